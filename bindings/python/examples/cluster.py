"""Spreads factorizations and a search for irreducibles over a Dask cluster.

    python cluster.py [SCHEDULER_ADDRESS]

Without an address it starts two workers on this machine.
"""

import itertools
import sys
from collections.abc import Iterable

import splitfield
from distributed import Client, LocalCluster, as_completed
from splitfield import Element, Field, Poly

CANDIDATES_PER_TASK = 50


def factor(poly: Poly) -> tuple[Element, list[tuple[Poly, int]]]:
    return poly.factor()


def factor_all(client: Client, polys: list[Poly]) -> list[tuple[Element, list[tuple[Poly, int]]]]:
    return list(client.gather(client.map(factor, polys)))


def first_irreducible(field: Field, degree: int, seeds: Iterable[int]) -> Poly | None:
    candidates = (field.random_poly(degree, seed) for seed in seeds)
    return next((f for f in candidates if f.is_irreducible()), None)


def find_irreducibles(client: Client, field: Field, degree: int, count: int) -> set[Poly]:
    """Keeps every worker busy with its own range of seeds until enough are found."""
    if count > field.count_irreducible(degree):
        raise ValueError(f"there are not {count} irreducibles of degree {degree}")
    starts = itertools.count(0, CANDIDATES_PER_TASK)
    ranges = (range(start, start + CANDIDATES_PER_TASK) for start in starts)
    tasks = (client.submit(first_irreducible, field, degree, seeds) for seeds in ranges)
    running = as_completed(list(itertools.islice(tasks, 2 * len(client.nthreads()))))
    found: set[Poly] = set()
    while len(found) < count:
        if (poly := next(running).result()) is not None:
            found.add(poly)
        running.add(next(tasks))
    client.cancel(list(running.futures))
    return found


def local_cluster() -> LocalCluster:
    return LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


def main() -> None:
    with Client(sys.argv[1] if len(sys.argv) > 1 else local_cluster()) as client:
        # Dask gives each core a task, so each task keeps to one thread.
        client.run(splitfield.configure, threads=1)
        field = Field(998244353)
        for _, factors in factor_all(client, [field.random_poly(2000, seed) for seed in range(8)]):
            print("factor degrees:", [f.degree() for f, _ in factors])
        for poly in find_irreducibles(client, field, 200, 3):
            print("irreducible with constant term", poly[0])


if __name__ == "__main__":
    main()
