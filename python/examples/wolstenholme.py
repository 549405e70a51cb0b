"""Searches for Wolstenholme primes on a local Dask cluster.

C(2p-1, p-1) is 1 modulo p**3 for every prime p >= 5. A Wolstenholme prime is one for which that holds modulo p**4.
"""

import argparse

from distributed import Client, LocalCluster

import modcomb


def wolstenholme_primes(candidates: range) -> list[int]:
    """One call with a modulus for each prime, so that they all share one remainder tree."""
    primes = [p for p, prime in zip(candidates, modcomb.is_prime(candidates), strict=True) if prime]
    residues = modcomb.binom([2 * p - 1 for p in primes], [p - 1 for p in primes], mod=[p**4 for p in primes])
    return [p for p, residue in zip(primes, residues, strict=True) if residue == 1]


def search(client: Client, limit: int, pieces: int) -> list[int]:
    """Each piece first needs the factorial at its start, so few large ones cost least."""
    step = 2 * (limit // (2 * pieces) + 1)
    ranges = [range(start, min(start + step, limit + 1), 2) for start in range(5, limit + 1, step)]
    return [p for task in client.map(wolstenholme_primes, ranges) for p in task.result()]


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
    parser.add_argument("limit", type=int, nargs="?", default=2200000, help="the last number to try (default 2200000)")
    parser.add_argument("--workers", type=int, default=2, help="how many processes (default 2)")
    arguments = parser.parse_args()
    with local_cluster(arguments.workers) as cluster, Client(cluster) as client:
        for p in search(client, arguments.limit, arguments.workers):
            print(p)


if __name__ == "__main__":
    main()
