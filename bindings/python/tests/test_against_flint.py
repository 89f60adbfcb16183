import random

import flint
import pytest
from splitfield import Field, from_flint, to_flint

ORDERS = [2, 3, 65537, 998244353, 2**50 - 27, 2**64 - 59, 2**127 - 1, 2**8, 3**5, 2**70, 1000003**2]


@pytest.fixture(params=ORDERS)
def polys(request):
    field, rng = Field(request.param), random.Random(request.param)
    scale = 300 if field.degree == 1 else 40
    degrees = (scale, scale // 2, 3, 1)
    return [field.random_poly(d, rng.getrandbits(64)) * field(field.order - 1) for d in degrees]


def test_factors_and_roots(polys):
    a, b, c, d = polys
    f = a * b**2 * c**6 * d
    unit, factors = f.factor()
    theirs = to_flint(f).factor()[1]
    assert unit == f[f.degree()]
    assert set(factors) == {(from_flint(g), times) for g, times in theirs}
    assert set(f.roots()) == {(-g[0], times) for g, times in factors if g.degree() == 1}
    assert all(g.is_irreducible() for g, _ in factors) and not f.is_irreducible()
    assert c.factor(algorithm="berlekamp") == c.factor()


def test_arithmetic(polys):
    a, b, c, _ = polys
    x, y, z = map(to_flint, (a, b, c))
    assert to_flint(a * b - c + a.field.multiple_of_one(2)) == x * y - z + 2
    assert tuple(map(to_flint, divmod(a, b))) == divmod(x, y) == (to_flint(a // b), to_flint(a % b))
    assert to_flint((a * c).gcd(b * c)) == (x * z).gcd(y * z)
    assert to_flint(pow(a, 1000, b)) == x.pow_mod(1000, y)
    g, u, v = a.xgcd(b)
    assert u * a + v * b == g
    if a.field.degree == 1:
        assert int(a.resultant(b)) == int(x.resultant(y))


@pytest.mark.parametrize("p", [2, 3, 5, 7, 31, 101, 1021])
def test_default_moduli_are_conway_polynomials(p):
    for k in (k for k in range(2, 21) if p**k <= 2**20):
        theirs = flint.fq_default_ctx(p, k).modulus()
        assert Field(p**k).modulus.coeffs() == [int(c) for c in theirs.coeffs()]
