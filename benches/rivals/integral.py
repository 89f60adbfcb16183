"""The cases over the rationals, and modulo ranges of primes."""

from collections.abc import Callable, Iterable
from math import prod
from random import Random
from typing import Any

from flint import fmpz_poly
from rings import Race

X = fmpz_poly([0, 1])


def random_poly(rng: Random, degree: int, bits: int) -> Any:
    return fmpz_poly([rng.randint(-(1 << bits), 1 << bits) or 1 for _ in range(degree + 1)])


def as_rows(polys: Iterable[Any]) -> str:
    return "".join(" ".join(map(str, f.coeffs())) + "\n" for f in polys)


def rational(make: Callable[[Random], Any], count: int = 1) -> Callable[[Random], Race]:
    ours: list[object] = ["factor", "--over", "Q", "--from", "ascending", "--to", "degrees"]
    return lambda rng: Race(["rational"], ours, as_rows(make(rng) for _ in range(count)))


def product(factors: int, degree: int, bits: int, count: int = 1) -> Callable[[Random], Race]:
    return rational(lambda rng: prod(random_poly(rng, degree, bits) for _ in range(factors)), count)


def sweep(job: str, degree: int, first: int, width: int) -> Callable[[Random], Race]:
    ours = ["roots", "--to", "json"] if job == "roots" else ["factor", "--to", "degrees"]
    ours += ["--from", "ascending", "--primes", f"{first}..{first + width}"]

    def race(rng: Random) -> Race:
        f = X**degree + random_poly(rng, degree - 1, 32)
        return Race([job, first, first + width], [*ours], as_rows([f]))

    return race


RATIONALS = {
    "irreducible/1500": product(1, 1500, 50),
    "product/2x400": product(2, 400, 50),
    "product/30x25": product(30, 25, 30),
    "product/150x1": product(150, 1, 50),
    "long/2x80": product(2, 80, 4000),
    "long/2x5": product(2, 5, 50000),
    "batch/2x3": product(2, 3, 8, 5000),
    "batch/2x15": product(2, 15, 20, 300),
    "square/2x250": rational(lambda r: random_poly(r, 250, 200) ** 2 * random_poly(r, 250, 200)),
    "inflated/1000": rational(lambda rng: random_poly(rng, 10, 20)(X**100)),
    "unity/1260": rational(lambda _: X**1260 - 1),
    "shifted-unity/420": rational(lambda _: (X + 3) ** 420 - 1),
    "chebyshev/720": rational(lambda _: fmpz_poly.chebyshev_t(720)),
    "swinnerton-dyer/256": rational(lambda _: fmpz_poly.swinnerton_dyer(8)(X - 1)),
    "swinnerton-dyer/512": rational(lambda _: fmpz_poly.swinnerton_dyer(9)(X - 1)),
}
PRIMES = {
    "roots/2-from-2": sweep("roots", 2, 2, 2 * 10**6),
    "roots/5-from-2^30": sweep("roots", 5, 2**30, 10**6),
    "roots/5-from-2^50": sweep("roots", 5, 2**50, 10**6),
    "roots/100-from-2^20": sweep("roots", 100, 2**20, 10**4),
    "degrees/4-from-2": sweep("degrees", 4, 2, 10**6),
    "degrees/12-from-2^20": sweep("degrees", 12, 2**20, 3 * 10**5),
    "degrees/12-from-2^50": sweep("degrees", 12, 2**50, 2 * 10**5),
    "degrees/60-from-2^20": sweep("degrees", 60, 2**20, 10**4),
}
