"""Over the rationals, modulo any integer, and modulo many primes."""

import pickle
from decimal import Decimal
from fractions import Fraction
from math import prod
from random import Random

import flint
import numpy
import pytest
import splitfield
import sympy
from splitfield import Field, RationalPoly, ResidueRing, ZeroDivisorError


def random_fmpz_poly(rng, degree, bits):
    return flint.fmpz_poly([rng.randint(-(2**bits), 2**bits) or 1 for _ in range(degree + 1)])


@pytest.mark.parametrize("bits", [2, 40, 300])
def test_factors_and_gcds_agree_with_flint(bits):
    rng = Random(bits)
    for _ in range(10):
        parts = [random_fmpz_poly(rng, rng.randint(1, 12), bits) for _ in range(4)]
        f, g = prod(parts) * parts[0], parts[1] * random_fmpz_poly(rng, 9, bits)
        unit, factors = RationalPoly(f).factor()
        content, expected = f.factor()
        assert unit == content
        assert sorted((h.coeffs(), e) for h, e in factors) == sorted(
            (h.coeffs(), e) for h, e in expected
        )
        assert RationalPoly(f).gcd(RationalPoly(g)) == RationalPoly(f.gcd(g)).primitive_part()


def test_fractions_go_in_and_come_out():
    f = RationalPoly([Fraction(3, 8), numpy.int8(0), sympy.Rational(-3, 2), flint.fmpq(0)])
    assert f == RationalPoly("3/8 - 3x^2/2") == RationalPoly("-3/2, 0, 3/8", format="descending")
    assert (f.degree(), f.coeffs()) == (2, [Fraction(3, 8), 0, Fraction(-3, 2)])
    assert (f.content(), str(f.primitive_part())) == (Fraction(-3, 8), "4*x^2 - 1")
    assert f.roots() == [(Fraction(-1, 2), 1), (Fraction(1, 2), 1)] and not f.is_irreducible()
    assert f.squarefree() == (Fraction(-3, 8), [(f.primitive_part(), 1)])
    assert f.to_text("latex") == r"-\frac{3}{2} x^{2} + \frac{3}{8}"
    assert type(RationalPoly([Fraction(4, 2)]).factor()[0]) is int
    assert eval(repr(f)) == pickle.loads(pickle.dumps(f)) == RationalPoly(f) and f in {f}
    assert not RationalPoly([]) and RationalPoly([0]).degree() == -1


@pytest.mark.parametrize(
    "error, call",
    [
        (TypeError, lambda: RationalPoly([0.5, 1])),
        (TypeError, lambda: RationalPoly([Decimal("0.5"), 1])),
        (TypeError, lambda: RationalPoly(Field(7).x)),
        (TypeError, lambda: RationalPoly({0: 1})),
        (ValueError, lambda: RationalPoly("x + 0.5")),
        (ValueError, lambda: RationalPoly("x + 1/0")),
        (ValueError, lambda: RationalPoly([]).factor()),
        (ValueError, lambda: RationalPoly("x/2 + 1").sweep_roots(range(9))),
        (ValueError, lambda: RationalPoly("x + 1").sweep_roots(range(1, 9, 2))),
        (ValueError, lambda: ResidueRing(1)),
        (OverflowError, lambda: RationalPoly("x + 1").sweep_roots(range(2**64 + 1))),
        (OverflowError, lambda: RationalPoly([1 << 2**21])),
        (ZeroDivisionError, lambda: ResidueRing(15).divmod("x", [15])),
        (TimeoutError, lambda: RationalPoly("x^30000 - x - 1").factor(timeout=0.05)),
    ],
)
def test_refusals(error, call):
    with pytest.raises(error):
        call()


def test_sweeps_agree_with_each_field():
    f, primes = RationalPoly("6x^4 - 6x + 12"), range(-5, 400)
    answers = list(
        zip(f.sweep_roots(primes), f.sweep_degrees(primes), f.sweep_factors(primes), strict=True)
    )
    assert [answer[0][0] for answer in answers] == list(sympy.primerange(400))
    assert answers[:2] == [((p, None),) * 3 for p in (2, 3)]
    for (p, roots), (_, degrees), (_, factors) in answers[2:]:
        g = Field(p).poly(f.coeffs())
        assert (roots, degrees, factors) == (g.roots(), g.factor_degrees(), g.factor())
    assert [p for p, _ in f.sweep_roots(range(2**64 - 60, 2**64))] == [2**64 - 59]


def test_a_stopped_sweep_goes_on():
    sweep = RationalPoly("x^2 + 1").sweep_roots(range(6))
    with pytest.raises(TimeoutError), splitfield.time_limit(0):
        next(sweep)
    assert list(sweep) == [(2, [(1, 2)]), (3, []), (5, [(2, 1), (3, 1)])]


def test_polynomials_modulo_a_number_that_is_not_factored():
    n = (2**521 - 1) * (2**607 - 1)
    ring = pickle.loads(pickle.dumps(ResidueRing(n)))
    a, b = ring.mul([-5, 1], "x^2 + 3"), ring.mul([-5, 1], [7, 2])
    assert (ring.modulus, a, ring.gcd(a, b)) == (n, [n - 15, 3, n - 5, 1], [n - 5, 1])
    assert ring.divmod(a, "x^2 + 3") == ([n - 5, 1], [])
    g, u, v = ring.xgcd(a, b)
    total = flint.fmpz_poly(ring.mul(u, a)) + flint.fmpz_poly(ring.mul(v, b))
    assert ring.mul(total, [1]) == g == [n - 5, 1]
    assert ring.pow_mod("x", -1, "x^2 + 1") == ring.inverse_mod("x", "x^2 + 1") == [0, n - 1]
    assert ring.pow_mod("x", 2**70 + 2, "x^2 + 1") == [n - 1]
    assert ring.inverse(-3) == pow(-3, -1, n)
    with pytest.raises(ZeroDivisorError, match="^there is no inverse") as raised:
        ring.gcd("x^2", [1, 2**521 - 1])
    assert pickle.loads(pickle.dumps(raised.value)).factor == 2**521 - 1


def test_units():
    ring = ResidueRing(2 * 7**5)
    assert (ring.primitive_root(), ring.multiplicative_order(3)) == (3, 6 * 7**4)
    a = pow(3, 1234, ring.modulus)
    assert (ring.log(a, 3), ring.log(a, 3, below=1234), ring.log(7, 3)) == (1234, None, None)
    assert ResidueRing(8).primitive_root() is None
