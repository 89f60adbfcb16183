import random

import flint
import pytest
import splitfield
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


CARRIED_OVER = [
    "+f",
    "+f[1]",
    "f([1, 2])",
    "f((1, fmpz(2)))",
    "f([])",
    "three**-2",
    "pow(f, 2, 3)",
    "f.pow_mod(2, f[0])",
    "f.compose_mod(2, f)",
    "f.compose_mod(f, 2)",
    *(
        f"f.{method}({scalar})"
        for method in ("gcd", "xgcd", "resultant", "compose")
        for scalar in ("2", "0", "-9", "fmpz(2)", "f[1]")
    ),
]


def converted(value):
    if isinstance(value, list | tuple):
        return [converted(item) for item in value]
    return to_flint(value)


@pytest.mark.parametrize("call", CARRIED_OVER)
def test_calls_that_carry_over(call):
    field = Field(2**127 - 1)
    ours = {"f": field.poly([3, 1, 4, 2]), "three": field.poly([3])}
    theirs = {name: to_flint(poly) for name, poly in ours.items()}
    found, expected = (eval(call, {"fmpz": flint.fmpz, **names}) for names in (ours, theirs))
    assert converted(found) == (list(expected) if isinstance(expected, tuple) else expected)


def test_a_scalar_for_a_polynomial():
    field = Field(9)
    f, a = field.x**2 + 1, field.generator
    assert f.gcd(a) == 1 and f.compose(a) == f(a) and f.resultant_cofactors(a)[0] == a * a
    with pytest.warns(splitfield.AmbiguousIntegerWarning):
        assert f.gcd(3) == f
    with pytest.raises(TypeError, match="expected a Poly"):
        f.gcd([1, 2])
    assert f.gcd(Field(3)(1)) == 1
    with pytest.raises(ValueError, match="different fields"):
        f.gcd(Field(5)(1))


def test_an_fmpz_names_a_field():
    two, eight, word = map(flint.fmpz, (2, 8, 0x11B))
    assert Field(two, eight) == Field(256)
    assert Field(two, eight, word) == Field(256, word) == Field(256, 0x11B)
