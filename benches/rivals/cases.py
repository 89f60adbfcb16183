"""The workloads of the races."""

from dataclasses import dataclass
from random import Random

import shapes
from flint import arb, ctx, fmpz
from shapes import Inputs, Poly, dense, shifted_cyclotomic, split, with_a_root, with_common_factor

NTT30 = 998244353
P30 = 10**9 + 7
P50 = 2**50 - 27
P60 = 2**60 - 93
P64 = 2**64 - 59
P128 = 2**127 + 29
P255 = 2**255 - 19
BABYBEAR = 2**31 - 2**27 + 1
GOLDILOCKS = 2**64 - 2**32 + 1
BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617
AES = [1, 1, 0, 1, 1, 0, 0, 0, 1]
GHASH = [1, 1, 1, 0, 0, 0, 0, 1] + [0] * 120 + [1]
WORD = {"p3": 3, "p17bit": 65537, "ntt30": NTT30, "p30": P30, "p50": P50, "p60": P60, "p64": P64}


@dataclass(frozen=True)
class Case:
    name: str
    operation: str  # as peer.cpp names it
    p: int
    inputs: Inputs
    modulus: Poly | None = None
    heat: Inputs | None = None  # smaller inputs of the same kind, on which the rivals qualify
    rivals: tuple[str, ...] = ()  # in the order in which they run; all by default

    def running_order(self) -> tuple[str, ...]:
        """The likely winner first, which gets the others stopped sooner."""
        if self.rivals:
            return self.rivals
        if 2**59 < self.p < 2**64:
            return "flint", "ntl", "pari", "ntl-avx"
        return "ntl-avx", "ntl", "pari", "flint"

    def polynomials(self, seed: int) -> list[Poly]:
        order = self.p ** (len(self.modulus) - 1 if self.modulus else 1)
        return self.inputs(Random(f"{seed} {self.name}"), order)


def binary(*exponents: int) -> Poly:
    return [int(i in exponents) for i in range(exponents[0] + 1)]


def long_random(name: str, p: int, degree: int, count: int, modulus: Poly | None = None) -> Case:
    return Case(
        f"{name}-{degree}", "factor", p, dense(degree, count), modulus, dense(degree // 4, 2)
    )


def all_roots(name: str, p: int, degree: int) -> Case:
    return Case(f"split/{name}-{degree}", "roots", p, split(degree), heat=split(degree // 8))


def few_roots(name: str, p: int, degree: int) -> Case:
    inputs, heat = with_a_root(degree), with_a_root(degree // 8)
    return Case(f"planted/{name}-{degree}", "roots-dense", p, inputs, heat=heat)


def equal_degree(name: str, operation: str, p: int, each: int, about: int) -> Case:
    inputs, heat = shifted_cyclotomic(each, about), shifted_cyclotomic(each // 4, about // 4)
    return Case(f"{name}-{about}", operation, p, inputs, heat=heat)


def von_zur_gathen(n: int) -> Case:
    """x^n + x + 1 modulo the first prime above pi * 2^n."""
    ctx.prec = n + 64
    p = int((arb.pi() * 2**n).ceil().unique_fmpz())
    while not fmpz(p).is_probable_prime():
        p += 1
    return sparse(f"big/gathen-{n}", "factor", p, (n, 1), (1, 1), (0, 1))


def sparse(
    name: str, operation: str, p: int, *terms: tuple[int, int], modulus: Poly | None = None
) -> Case:
    return Case(name, operation, p, shapes.sparse(p, *terms), modulus)


def locator(name: str, p: int, modulus: Poly, degree: int, count: int) -> Case:
    return Case(name, "roots", p, shapes.locator(p, modulus, degree, count), modulus)


ARITHMETIC = [
    *(
        Case(f"mul/{name}-{n}", "mul", WORD[name], dense(n - 1, count))
        for name in ("ntt30", "p30", "p64")
        for n, count in ((1000, 400), (500_000, 4))
    ),
    *(
        Case(f"gcd/{name}-50000", "gcd", WORD[name], with_common_factor(50_000))
        for name in ("ntt30", "p64")
    ),
]

FACTORING = [
    *(
        Case(f"batch/{name}-{n}", "factor", WORD[name], dense(n, count))
        for name in ("p3", "p30", "p64")
        for n, count in ((8, 10_000), (100, 100))
    ),
    *(Case(f"word/{name}-1000", "factor", p, dense(1000, 6)) for name, p in WORD.items()),
    *(long_random(f"word/{name}", WORD[name], 10_000, 2) for name in ("p3", "ntt30", "p30")),
    long_random("word/p64", P64, 10_000, 1),
    long_random("word/babybear", BABYBEAR, 10_000, 1),
    Case("binary/2-1000", "factor", 2, dense(1000, 200)),
    Case("binary/2-10000", "factor", 2, dense(10_000, 6)),
    long_random("binary/2", 2, 50_000, 2),
    long_random("extension/2^8", 2, 1000, 3, AES),
    long_random("extension/2^128", 2, 300, 3, GHASH),
    long_random("extension/3^5", 3, 1000, 3, [1, 2, 0, 0, 0, 1]),
    long_random("extension/p30^2", P30, 1000, 2, [1, 0, 1]),
    long_random("big/p128", P128, 1000, 3),
    long_random("big/p255", P255, 2000, 1),
    von_zur_gathen(500),
    equal_degree("equal/ntt30", "factor", NTT30, 200, 8000),
    equal_degree("equal/p60", "factor", P60, 200, 8000),
    equal_degree("irreducible/p30", "irreducible", P30, 10_000, 10_000),
]

ROOTS = [
    all_roots("ntt30", NTT30, 100_000),
    all_roots("p60", P60, 20_000),
    all_roots("goldilocks", GOLDILOCKS, 30_000),
    all_roots("p255", P255, 2000),
    few_roots("babybear", BABYBEAR, 300_000),
    few_roots("goldilocks", GOLDILOCKS, 150_000),
    few_roots("bn254", BN254, 10_000),
]

SHAPES = [
    sparse("cyclic-2-65535", "factor", 2, (65535, 1), (0, 1)),
    sparse("cyclic-2-10001", "factor", 2, (10001, 1), (0, 1)),
    sparse("cyclic-3-6560", "factor", 3, (6560, 1), (0, -1)),
    sparse("cyclic-4-4095", "factor", 2, (4095, 1), (0, 1), modulus=[1, 1, 1]),
    sparse("cyclic-p30-5040", "factor", P30, (5040, 1), (0, -1)),
    sparse("cyclic-p30-4999", "factor", P30, (4999, 1), (0, -1)),
    sparse("negacyclic-3329-4096", "factor", 3329, (4096, 1), (0, 1)),
    sparse("negacyclic-p64-4096", "factor", P64, (4096, 1), (0, 1)),
    sparse("binomial-p30-3000", "factor", P30, (3000, 1), (0, -5)),
    sparse("all-irreducibles-2^14", "factor", 2, (2**14, 1), (1, 1)),
    sparse("trinomial-2-30000", "factor", 2, (30_000, 1), (17, 1), (0, 1)),
    sparse("trinomial-2-44497", "irreducible", 2, (44497, 1), (8575, 1), (0, 1)),
    sparse("trinomial-3-5000", "factor", 3, (5000, 1), (7, 1), (0, 2)),
    sparse("artin-schreier-3001", "factor", 3001, (3001, 1), (1, -1), (0, -1)),
    sparse("sparse-roots-1009", "roots-dense", 1009, (10**6, 1), (12_345, 3), (0, 5)),
    sparse("sparse-roots-p64", "roots-dense", P64, (65537, 1), (3, 1), (0, 5)),
    # Beside PARI's routine for cyclotomic polynomials, which is told n.
    *(
        Case(
            f"cyclotomic-{p}-{n}",
            f"factor-cyclotomic:{n}",
            p,
            shapes.cyclotomic(n),
            rivals=("pari",),
        )
        for p, n in ((257, 65536), (4513, 27893), (11311, 12345), (2, 21845))
    ),
    sparse("binomial-roots-p127", "roots", 2**127 - 1, (5419, 1), (0, -1)),
    Case("subfield-p30^2", "factor", P30, shapes.in_prime_field(P30, 2000), [1, 0, 1]),
    Case("powers-p30", "factor", P30, shapes.powers(60, 10)),
    Case("powers-3", "factor", 3, shapes.powers(100, 10)),
    Case("inflated-p30", "factor", P30, shapes.inflated(30, 120)),
    Case("many-short-p60", "factor", P60, shapes.many_short(1000, 6)),
    Case("many-short-251", "factor", 251, shapes.many_short(1000, 12)),
    Case("hasse-20011", "factor", 20011, shapes.hasse),
    Case("chebyshev-p30", "factor", P30, shapes.chebyshev(3003)),
    Case("division-p255", "factor", P255, shapes.division(29, 4)),
    locator("locator-2^8", 2, AES, 16, 3000),
    locator("locator-2^13", 2, binary(13, 4, 3, 1, 0), 128, 60),
    locator("locator-2^32", 2, binary(32, 7, 3, 2, 0), 200, 10),
    locator("locator-2^64", 2, binary(64, 4, 3, 1, 0), 2000, 1),
    locator("locator-p30^2", P30, [1, 0, 1], 2000, 1),
]
