"""Searches for Wolstenholme primes on a local Dask cluster.

C(2p-1, p-1) is 1 modulo p**3 for every prime p >= 5. A Wolstenholme prime is one for which that holds modulo p**4.
"""

import argparse

from distributed import Client, LocalCluster

import modcomb


def wolstenholme_primes(candidates: range) -> list[int]:
    primes = (p for p in candidates if modcomb.is_prime(p))
    return [p for p in primes if modcomb.binom(2 * p - 1, p - 1, mod=p**4, factors=[p]) == 1]


def search(client: Client, limit: int, piece: int = 1000) -> list[int]:
    pieces = [range(start, min(start + piece, limit + 1)) for start in range(5, limit + 1, piece)]
    return [p for task in client.map(wolstenholme_primes, pieces) for p in task.result()]


def local_cluster(workers: int) -> LocalCluster:
    """Worker processes that listen on the loopback interface only."""
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("limit", type=int, nargs="?", default=20000, help="the last number to try (default 20000)")
    parser.add_argument("--workers", type=int, default=2, help="how many processes (default 2)")
    arguments = parser.parse_args()
    with local_cluster(arguments.workers) as cluster, Client(cluster) as client:
        for p in search(client, arguments.limit):
            print(p)


if __name__ == "__main__":
    main()
