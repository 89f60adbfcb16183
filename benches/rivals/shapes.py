"""Inputs: random ones, and those that codes, elliptic curves and number theory bring."""

from collections.abc import Callable
from random import Random
from typing import Any

from flint import fmpz, fmpz_mod_poly_ctx, fmpz_poly, fq_default_ctx, fq_default_poly_ctx, nmod_poly

Poly = list[int]
Inputs = Callable[[Random, int], list[Poly]]  # (generator, field size)


def coefficients(f: Any) -> Poly:
    return [int(c) for c in f.monic().coeffs()]


def product(level: list[Any]) -> Any:
    while len(level) > 1:
        pairs = zip(level[::2], level[1::2], strict=False)
        level = [a * b for a, b in pairs] + level[len(level) & ~1 :]
    return level[0]


def random_monic(rng: Random, p: int, degree: int) -> Any:
    return fmpz_mod_poly_ctx(p)([rng.randrange(p) for _ in range(degree)] + [1])


def dense(degree: int, count: int) -> Inputs:
    return lambda rng, q: [[rng.randrange(q) for _ in range(degree)] + [1] for _ in range(count)]


def distinct_elements(rng: Random, q: int, count: int) -> set[int]:
    elements: set[int] = set()
    while len(elements) < count:
        elements.add(rng.randrange(q))
    return elements


def split(degree: int) -> Inputs:
    """A product of distinct linear factors."""

    def make(rng: Random, p: int) -> list[Poly]:
        ring = fmpz_mod_poly_ctx(p)
        return [coefficients(product([ring([c, 1]) for c in distinct_elements(rng, p, degree)]))]

    return make


def with_a_root(degree: int) -> Inputs:
    """Random but for one planted root, as in an attack on an algebraic hash function."""
    return lambda rng, p: [coefficients(random_monic(rng, p, degree - 1) * random_monic(rng, p, 1))]


def with_common_factor(degree: int) -> Inputs:
    def make(rng: Random, p: int) -> list[Poly]:
        common, a, b = (random_monic(rng, p, d) for d in (50, degree - 50, degree - 51))
        return [coefficients(common * f) for f in (a, b)]

    return make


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


def sparse(p: int, *terms: tuple[int, int]) -> Inputs:
    """The sum of c x^e for each (e, c), highest first."""

    def make(rng: Random, q: int) -> list[Poly]:
        f = [0] * (terms[0][0] + 1)
        for exponent, c in terms:
            f[exponent] = c % p
        return [f]

    return make


def cyclotomic(n: int) -> Inputs:
    return lambda rng, p: [[int(c) % p for c in fmpz_poly.cyclotomic(n).coeffs()]]


def in_prime_field(p: int, degree: int) -> Inputs:
    return lambda rng, q: [coefficients(random_monic(rng, p, degree))]


def powers(count: int, degree: int) -> Inputs:
    """The product of f_i^i."""
    return lambda rng, p: [
        coefficients(product([random_monic(rng, p, degree) ** i for i in range(1, count + 1)]))
    ]


def inflated(degree: int, k: int) -> Inputs:
    """f(x^k)."""
    return lambda rng, p: [coefficients(random_monic(rng, p, degree).inflate(k))]


def many_short(count: int, degree: int) -> Inputs:
    return lambda rng, p: [
        coefficients(product([random_monic(rng, p, degree) for _ in range(count)]))
    ]


def hasse(rng: Random, p: int) -> list[Poly]:
    """Its roots give the supersingular curves, and lie in GF(p^2)."""
    m, row = p // 2, [1]
    for i in range(m):
        row.append(row[-1] * (m - i) * pow(i + 1, -1, p) % p)
    return [[c * c % p for c in row]]


def chebyshev(n: int) -> Inputs:
    def make(rng: Random, p: int) -> list[Poly]:
        x = fmpz_mod_poly_ctx(p).gen()
        low, high = x**0 * 2, x
        for bit in bin(n)[2:]:
            low, high = (
                (low * high - x, high**2 - 2) if bit == "1" else (low**2 - 2, low * high - x)
            )
        return [coefficients(low)]

    return make


def division(n: int, count: int) -> Inputs:
    """The n-division polynomials, n odd, of random elliptic curves."""

    def one(rng: Random, p: int) -> Poly:
        ring, a, b = fmpz_mod_poly_ctx(p), rng.randrange(p), rng.randrange(p)
        square = ring([4 * b, 4 * a, 0, 4]) ** 2
        f = [
            ring(0),
            ring(1),
            ring(1),
            ring([-a * a, 12 * b, 6 * a, 0, 3]),
            ring([-8 * b * b - a**3, -4 * a * b, -5 * a * a, 20 * b, 5 * a, 0, 1]) * 2,
        ]
        for k in range(5, n + 1):
            m = k // 2
            if k % 2 == 0:
                f.append(f[m] * (f[m + 2] * f[m - 1] ** 2 - f[m - 2] * f[m + 1] ** 2))
            else:
                first, second = f[m + 2] * f[m] ** 3, f[m - 1] * f[m + 1] ** 3
                f.append(first - second * square if m % 2 else first * square - second)
        return coefficients(f[n])

    return lambda rng, p: [one(rng, p) for _ in range(count)]


def locator(p: int, modulus: Poly, degree: int, count: int) -> Inputs:
    """Products of distinct linear factors over an extension, as a decoder has them."""

    def make(rng: Random, q: int) -> list[Poly]:
        field = fq_default_ctx(modulus=fmpz_mod_poly_ctx(p)(modulus))
        ring, digits = fq_default_poly_ctx(field), range(len(modulus) - 1)
        polys = []
        for _ in range(count):
            roots = distinct_elements(rng, q, degree)
            f = product([ring([field([r // p**i % p for i in digits]), 1]) for r in roots])
            polys.append(
                [sum(int(d) * p**i for i, d in enumerate(c.to_list())) for c in f.coeffs()]
            )
        return polys

    return make
