"""PARI as a rival over other rings. It takes and prints what rings.cpp does."""

import sys
import time

import cypari2  # type: ignore[import-not-found, unused-ignore]
from runners import UNSUPPORTED

# Each gives a list of results, of which each lists [degree, multiplicity].
SHAPE = "m -> [[poldegree(m[i, 1]), m[i, 2]] | i <- [1..#m~]]"
JOBS = {
    "rational": ("f -> [factor(f)]", SHAPE),
    "roots": ("f -> [polrootsmod(f, p) | p <- primes([first, last])]", "v -> [[1, 1] | r <- v]"),
    "degrees": (
        "f -> [factormod(f, p, 1) | p <- primes([first, last])]",
        "m -> [m[i, ] | i <- [1..#m~]]",
    ),
}


def main() -> None:
    job, *bounds = sys.argv[1:]
    if job not in JOBS:
        sys.exit(UNSUPPORTED)
    pari = cypari2.Pari(size=1 << 30, sizemax=1 << 33)
    pari("default(debugmem, 0); default(nbthreads, 1)")
    for name, value in zip(("first", "last"), bounds, strict=False):
        pari(f"{name} = {value}")
    (solve, shape), seconds = map(pari, JOBS[job]), 0.0
    for line in sys.stdin:
        f = pari(f"Polrev([{','.join(line.split())}])")
        start = time.perf_counter()
        results = solve(f)
        seconds += time.perf_counter() - start
        for result in results:
            print(*(f"{degree}^{times}" for degree, times in shape(result)))
    print("seconds", seconds)


if __name__ == "__main__":
    main()
