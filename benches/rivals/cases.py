"""The workloads of the race, and the lead over the fastest rival that each must show."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from flint import arb, ctx, fmpz, fmpz_mod_poly_ctx, nmod_poly

Poly = list[int]
Inputs = Callable[[Random, int], list[Poly]]  # (generator, field size)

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


@dataclass(frozen=True)
class Case:
    name: str
    operation: str
    p: int
    inputs: Inputs
    target: float
    modulus: Poly | None = None
    rivals: tuple[str, ...] = ("flint", "ntl-avx", "ntl")  # the likely winner first

    @property
    def order(self) -> int:
        return int(self.p ** (len(self.modulus) - 1 if self.modulus else 1))


def dense(degree: int, count: int) -> Inputs:
    return lambda rng, q: [[rng.randrange(q) for _ in range(degree)] + [1] for _ in range(count)]


def shifted_cyclotomic(degree: int, about: int) -> Inputs:
    """1 + y + ... + y^(r-1) at y = x + c: dense, with every factor of one degree near `degree`."""

    def make(rng: Random, p: int) -> list[Poly]:
        def order(r: int) -> int:
            return next(d for d in range(1, r) if (r - 1) % d == 0 and pow(p, d, r) == 1)

        r = next(
            r
            for r in range(about, 9 * about)
            if fmpz(r).is_prime() and degree <= order(r) <= 1.5 * degree
        )
        shifted = nmod_poly([1] * r, p).compose(nmod_poly([rng.randrange(1, p), 1], p))
        return [[int(c) for c in shifted.coeffs()]]

    return make


def split(degree: int) -> Inputs:
    """A product of distinct linear factors."""

    def make(rng: Random, p: int) -> list[Poly]:
        ring = (lambda c: nmod_poly(c, p)) if p < 2**64 else fmpz_mod_poly_ctx(p)
        roots: set[int] = set()
        while len(roots) < degree:
            roots.add(rng.randrange(p))
        level = [ring([root, 1]) for root in roots]
        while len(level) > 1:
            level = [a * b for a, b in zip(level[::2], level[1::2], strict=False)] + level[
                len(level) & ~1 :
            ]
        return [[int(c) for c in level[0].coeffs()]]

    return make


def with_a_root(degree: int) -> Inputs:
    """Random but for one planted root, as in an attack on an algebraic hash function."""

    def make(rng: Random, p: int) -> list[Poly]:
        ring = fmpz_mod_poly_ctx(p)
        product = ring(dense(degree - 1, 1)(rng, p)[0]) * ring([rng.randrange(p), 1])
        return [[int(c) for c in product.coeffs()]]

    return make


def with_common_factor(degree: int) -> Inputs:
    def make(rng: Random, p: int) -> list[Poly]:
        common, a, b = (
            nmod_poly(dense(d, 1)(rng, p)[0], p) for d in (50, degree - 50, degree - 51)
        )
        return [[int(c) for c in (common * f).coeffs()] for f in (a, b)]

    return make


def von_zur_gathen(n: int) -> Case:
    """x^n + x + 1 modulo the first prime above pi * 2^n."""
    ctx.prec = n + 64
    p = int((arb.pi() * 2**n).ceil().unique_fmpz())
    while not fmpz(p).is_probable_prime():
        p += 1
    return Case(
        f"big/gathen-{n}", "factor", p, lambda rng, q: [[1, 1] + [0] * (n - 2) + [1]], 2, rivals=NTL
    )


NTL = ("ntl", "flint")
AVX = ("ntl-avx", "ntl", "flint")
CARRYLESS = ("ntl-avx", "ntl")  # NTL's own PCLMUL code, and gf2x's
LONG = ("flint", "ntl-avx")  # NTL's scalar FFT is 1.4 to 3.6 times behind these at degree 10000
WORD = {"p3": 3, "p17bit": 65537, "ntt30": NTT30, "p30": P30, "p50": P50, "p60": P60, "p64": P64}

CASES = [
    *(
        Case(
            f"kernel/mul-{name}-{n}",
            "mul",
            WORD[name],
            dense(n - 1, count),
            2.5 if name == "ntt30" else 1.5,
        )
        for name in ("ntt30", "p30", "p64")
        for n, count in ((1000, 400), (500_000, 4))
    ),
    *(
        Case(f"kernel/gcd-{name}-50000", "gcd", WORD[name], with_common_factor(50_000), 2)
        for name in ("ntt30", "p64")
    ),
    *(
        Case(f"small/{name}-{n}", "factor", WORD[name], dense(n, count), 1.5)
        for name in ("p3", "p30", "p64")
        for n, count in ((8, 20_000), (100, 200))
    ),
    *(Case(f"factor/{name}-1000", "factor", p, dense(1000, 10), 2.5) for name, p in WORD.items()),
    *(
        Case(
            f"factor/{name}-10000",
            "factor",
            p,
            dense(10_000, 2),
            4 if p < 2**32 else 3,
            rivals=LONG,
        )
        for name, p in WORD.items()
    ),
    *(
        Case(f"large/{name}-30000", "factor", WORD[name], dense(30_000, 1), target, rivals=LONG)
        for name, target in (("ntt30", 5), ("p60", 4))
    ),
    Case("equal/ntt30-8000", "factor", NTT30, shifted_cyclotomic(200, 8000), 3, rivals=AVX),
    Case("equal/p60-8000", "factor", P60, shifted_cyclotomic(200, 8000), 3, rivals=NTL),
    Case(
        "irreducible/p30-10000",
        "irreducible",
        P30,
        shifted_cyclotomic(10_000, 10_000),
        3,
        rivals=AVX,
    ),
    Case("roots/ntt30-100000", "roots", NTT30, split(100_000), 10, rivals=AVX),
    Case("roots/p60-20000", "roots", P60, split(20_000), 2.5),
    Case("binary/1000", "factor", 2, dense(1000, 200), 2.5, rivals=CARRYLESS),
    Case("binary/10000", "factor", 2, dense(10_000, 6), 5, rivals=CARRYLESS),
    Case("binary/50000", "factor", 2, dense(50_000, 1), 8, rivals=CARRYLESS),
    Case("extension/2^8-2000", "factor", 2, dense(2000, 2), 5, AES, CARRYLESS),
    Case("extension/2^128-300", "factor", 2, dense(300, 2), 4, GHASH, CARRYLESS),
    Case("extension/3^5-2000", "factor", 3, dense(2000, 1), 5, [1, 2, 0, 0, 0, 1], LONG),
    Case("extension/p30^2-1000", "factor", P30, dense(1000, 2), 4, [1, 0, 1], AVX),
    Case("big/p128-1000", "factor", P128, dense(1000, 3), 2.5, rivals=NTL),
    Case("big/p255-2000", "factor", P255, dense(2000, 1), 2.5, rivals=NTL),
    Case("big/roots-p255-2000", "roots", P255, split(2000), 2.5, rivals=NTL),
    von_zur_gathen(500),
    Case(
        "proof/babybear-10000", "factor", BABYBEAR, dense(10_000, 1), 7, rivals=("ntl-avx", "flint")
    ),
    Case("proof/babybear-roots", "roots-dense", BABYBEAR, with_a_root(300_000), 4, rivals=AVX),
    Case(
        "proof/goldilocks-roots",
        "roots-dense",
        GOLDILOCKS,
        with_a_root(300_000),
        8,
        rivals=("flint", "ntl"),
    ),
    Case("proof/goldilocks-split", "roots", GOLDILOCKS, split(30_000), 15, rivals=("flint", "ntl")),
    Case("proof/bn254-roots", "roots-dense", BN254, with_a_root(10_000), 5, rivals=NTL),
]
