"""Times the Python package beside python-flint, on one thread, where the calls' overhead counts.

    python bindings/python/benches/calls.py [PRIME ...]

Each figure is the least CPU time of several runs, in which the two sides take turns.
"""

import random
import sys
import time
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import flint
import numpy
import splitfield

PRIMES = [998244353, 2**64 - 2**32 + 1, 2**255 - 19]
SHORT_CASES, LONG_TERMS, ROUNDS = 100, 10**6, 15

Call = Callable[[], object]
Row = tuple[str, int, Call, Call]
"""A name, the operations in one call, our call and theirs."""


def their_constructor(p: int) -> Callable[[list[int]], Any]:
    if p < 2**64:
        return lambda coefficients: flint.nmod_poly(coefficients, p)
    context: Callable[[list[int]], Any] = flint.fmpz_mod_poly_ctx(p)
    return context


def short_rows(p: int, rng: random.Random) -> Iterator[Row]:
    field, theirs = splitfield.Field(p), their_constructor(p)
    lists = [[rng.randrange(p) for _ in range(8)] + [1] for _ in range(SHORT_CASES)]
    sides: list[list[Any]] = [[field.poly(c) for c in lists], [theirs(c) for c in lists]]

    def make_theirs() -> object:
        # Without the wrapper, which would count against them.
        return [flint.nmod_poly(c, p) for c in lists] if p < 2**64 else [theirs(c) for c in lists]

    yield "Make, degree 8", SHORT_CASES, lambda: [field.poly(c) for c in lists], make_theirs
    operations: dict[str, Callable[[list[Any]], object]] = {
        "gcd": lambda polys: [f.gcd(g) for f, g in zip(polys, reversed(polys), strict=True)],
        "Roots": lambda polys: [f.roots() for f in polys],
        "Factors": lambda polys: [f.factor() for f in polys],
    }
    for name, operation in operations.items():
        ours, flints = (partial(operation, polys) for polys in sides)
        yield f"{name}, degree 8", SHORT_CASES, ours, flints


def long_rows(p: int, rng: random.Random) -> Iterator[Row]:
    field, theirs = splitfield.Field(p), their_constructor(p)
    values = [rng.randrange(1, p) for _ in range(LONG_TERMS)]
    f, g = field.poly(values), theirs(values)
    if list(map(int, g.coeffs())) != f.coeffs():
        raise SystemExit("the two sides disagree")
    yield "From a list of 10^6", 1, lambda: field.poly(values), lambda: theirs(values)
    yield "To a list of 10^6", 1, f.coeffs, g.coeffs
    if p < 2**64:
        array = numpy.array(values, dtype=numpy.uint64)
        yield "From NumPy, 10^6", 1, lambda: field.poly(array), lambda: theirs(array.tolist())
        yield (
            "To NumPy, 10^6",
            1,
            lambda: splitfield.to_numpy(f),
            lambda: numpy.fromiter(map(int, g.coeffs()), numpy.uint64),
        )
        yield "Product, 10^6", 1, partial(f.__mul__, f + 1), partial(g.__mul__, g + 1)


def report(rows: Iterator[Row], rounds: int) -> None:
    for name, count, *calls in rows:
        runs = [
            [timeit.timeit(call, number=1, timer=time.process_time) for call in calls]
            for _ in range(rounds)
        ]
        ours, theirs = (1e6 * min(side) / count for side in zip(*runs, strict=True))
        print(f"{name:22}{ours:14.2f}{theirs:14.2f}{theirs / ours:8.2f}x", flush=True)


def main() -> None:
    splitfield.configure(threads=1)
    for p in [int(argument) for argument in sys.argv[1:]] or PRIMES:
        print(f"\np = {p}\n{'Microseconds':22}{'splitfield':>14}{'python-flint':>14}{'Lead':>9}")
        report(short_rows(p, random.Random(p)), ROUNDS)
        report(long_rows(p, random.Random(p)), ROUNDS // 5)


if __name__ == "__main__":
    main()
