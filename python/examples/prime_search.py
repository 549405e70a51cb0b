"""Lists the primes p at which a formula is 0 modulo a power of p, on a local Dask cluster.

By default it finds the Wolstenholme primes, for which C(2p-1, p-1) is 1 modulo p^4 and not only modulo p^3.
"""

import argparse
from dataclasses import dataclass

from distributed import Client, LocalCluster

import modcomb


@dataclass(frozen=True)
class Search:
    formula: str = "C(2p-1,p-1)-1"
    power: int = 4
    nonzero: bool = False  #: Lists the counterexamples instead.

    def among(self, candidates: range) -> list[int]:
        """One call with a modulus for each prime, so that they all share one remainder tree."""
        primes = [p for p, prime in zip(candidates, modcomb.is_prime(candidates), strict=True) if prime]
        residues = modcomb.evaluate(self.formula, [p**self.power for p in primes], p=primes)
        return [p for p, residue in zip(primes, residues, strict=True) if bool(residue) == self.nonzero]

    def run(self, client: Client, candidates: range, pieces: int) -> list[int]:
        """Each piece first needs the product of all the terms below its start, so few large ones cost least."""
        size = len(candidates) // pieces + 1
        ranges = [candidates[start : start + size] for start in range(0, len(candidates), size)]
        return [p for task in client.map(self.among, ranges) for p in task.result()]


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
    parser.add_argument("formula", nargs="?", default=Search.formula, help="in the variable p (default %(default)s)")
    parser.add_argument("--power", type=int, default=Search.power, help="of p, in the modulus (default %(default)s)")
    parser.add_argument("--first", type=int, default=5, help="the first number to try (default %(default)s)")
    parser.add_argument("--last", type=int, default=2200000, help="the last number to try (default %(default)s)")
    parser.add_argument("--nonzero", action="store_true", help="list the primes at which it is not 0")
    parser.add_argument("--workers", type=int, default=2, help="how many processes (default %(default)s)")
    arguments = parser.parse_args()
    search = Search(arguments.formula, arguments.power, arguments.nonzero)
    with local_cluster(arguments.workers) as cluster, Client(cluster) as client:
        for p in search.run(client, range(arguments.first, arguments.last + 1), arguments.workers):
            print(p)


if __name__ == "__main__":
    main()
