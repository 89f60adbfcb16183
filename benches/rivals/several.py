"""The cases in several variables."""

from collections.abc import Callable
from itertools import combinations
from math import comb, prod
from random import Random
from typing import Any

from flint import nmod_mpoly_ctx
from rings import Race

PRIMES = {"2": 2, "3": 3, "p30": 10**9 + 7, "p64": 2**64 - 59}


class Draws:
    """Random polynomials in x1, x2, ..."""

    def __init__(self, p: int, count: int, rng: Random) -> None:
        self.names = [f"x{i + 1}" for i in range(count)]
        self.ring = nmod_mpoly_ctx.get(self.names, modulus=p, ordering="lex")
        self.x, self.p, self.rng = self.ring.gens(), p, rng

    def monomial(self, degree: int) -> tuple[int, ...]:
        """Any of those up to this total degree."""
        cuts = sorted(self.rng.sample(range(degree + len(self.x)), len(self.x)))
        return tuple(b - a - 1 for a, b in zip([-1, *cuts], cuts, strict=False))

    def sparse(self, degree: int, terms: int) -> Any:
        monomials = [(0,) * len(self.x), *(self.monomial(degree) for _ in range(terms))]
        return self.ring.from_dict({m: self.rng.randrange(1, self.p) for m in monomials})

    def dense(self, degree: int) -> Any:
        """With about half of all monomials."""
        return self.sparse(degree, 2 * comb(degree + len(self.x), degree) // 3)


Family = Callable[[Draws], list[Any]]


def product(factors: int, degree: int, terms: int = 0, count: int = 1) -> Family:
    def factor(draws: Draws) -> Any:
        return draws.sparse(degree, terms) if terms else draws.dense(degree)

    return lambda draws: [prod(factor(draws) for _ in range(factors)) for _ in range(count)]


def gcd(degree: int, terms: int = 0) -> Family:
    def operands(draws: Draws) -> list[Any]:
        common, a, b = product(1, degree, terms, 3)(draws)
        return [common * a, common * b]

    return operands


def powers(draws: Draws) -> list[Any]:
    return [draws.sparse(8, 10) * draws.sparse(8, 8) ** 2 * draws.sparse(8, 4) ** 3]


def vandermonde(draws: Draws) -> list[Any]:
    return [prod(a - b for a, b in combinations(draws.x, 2))]


FAMILIES: dict[str, tuple[str, Family]] = {
    "2/dense-150": ("2 3 p30 p64", product(2, 150)),
    "2/irreducible-300": ("3 p30", product(1, 300)),
    "2/ten-factors": ("2 p30", product(10, 12)),
    "2/sparse-200": ("3 p30", product(2, 200, 12)),
    "2/batch": ("2 p30", product(2, 4, 5, 1000)),
    "2/gcd-200": ("2 p30", gcd(200)),
    "3/dense-25": ("2 3 p30", product(2, 25)),
    "3/batch": ("3 p30", product(2, 4, 4, 1000)),
    "5/powers": ("3 p30", powers),
    "7/sparse-150": ("2 3 p30 p64", product(2, 18, 150)),
    "7/irreducible": ("p30", product(1, 30, 20000)),
    "7/gcd-300": ("3 p30", gcd(20, 300)),
    "8/vandermonde": ("p30", vandermonde),
}


def case(name: str, p: int, family: Family) -> Callable[[Random], Race]:
    count, job = int(name.split("/")[0]), "gcd" if "gcd" in name else "factor"

    def race(rng: Random) -> Race:
        draws = Draws(p, count, rng)
        ours: list[object] = [job, "-p", p, "--variables", ",".join(draws.names)]
        ours += ["--to", "json" if job == "gcd" else "degrees"]
        return Race([job, p, count], ours, "".join(f"{f}\n" for f in family(draws)))

    return race


CASES = {
    f"{name}-{field}": case(name, PRIMES[field], family)
    for name, (fields, family) in FAMILIES.items()
    for field in fields.split()
}
