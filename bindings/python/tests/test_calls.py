"""The calls beyond factoring, against python-flint, or PARI/GP where that lacks them."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import flint
import pytest
from splitfield import BivariatePoly, Field, PreparedModulus, from_flint, to_flint


@pytest.fixture
def polys(field):
    scale = field(field.order - 1)
    return [field.random_poly(degree, seed) * scale for seed, degree in enumerate((37, 20, 5))]


def test_series(field, polys):
    f = polys[0] << 1
    unit = 1 + f
    assert to_flint(unit.series_inverse(50)) == to_flint(unit).inverse_series_trunc(50)
    assert to_flint(unit.series_pow(1001, 50)) == to_flint(unit).pow_trunc(1001, 50)
    assert (unit * unit).series_sqrt(50) ** 2 % field.x**50 == (unit * unit)[:50]
    assert field.x.series_sqrt(5) is None
    with pytest.raises(ZeroDivisionError, match="constant term"):
        f.series_inverse(5)


def test_logarithm_and_exponential():
    p = 998244353
    f = Field(p).random_poly(30) << 1
    for ours, theirs in (
        (f.series_exp(9), flint.fmpq_series(f.coeffs(), prec=9).exp()),
        ((1 + f).series_log(9), flint.fmpq_series((1 + f).coeffs(), prec=9).log()),
    ):
        assert ours.coeffs() == [int(c.p) * pow(int(c.q), -1, p) % p for c in theirs.coeffs()]


def test_composition(field, polys):
    zero = field.poly([])
    for outer in (*polys, zero, zero + 1, field.x, field.x**4):
        for inner in (polys[2], field.x + 1, zero + 1, zero):
            assert to_flint(outer(inner)) == to_flint(outer).compose(to_flint(inner))
    a, b, c = polys
    assert to_flint(a.compose_mod(c, b)) == to_flint(a).compose(to_flint(c)) % to_flint(b)
    assert a.compose_mod(c, zero + 1) == 0 and a.compose(c, timeout=60) == a(c)
    assert to_flint(a.taylor_shift(c[0])) == to_flint(a).compose(to_flint(field.x + c[0]))
    with pytest.raises(ValueError, match="different fields"):
        (zero + 1)(Field(5).x)


def test_a_prepared_modulus(field, polys):
    a, f, c = polys
    x, y, z = map(to_flint, polys)
    prepared = pickle.loads(pickle.dumps(PreparedModulus(f)))
    assert to_flint(prepared.reduce(a)) == x % y and to_flint(prepared.mul(a, c)) == x * z % y
    assert (
        to_flint(prepared.pow(a, 10**15)) == to_flint(a.pow_mod(10**15, f)) == x.pow_mod(10**15, y)
    )
    assert to_flint(prepared.frobenius(2)) == to_flint(field.x).pow_mod(field.order**2, y)
    table = prepared.composition(c, uses=8)
    with ThreadPoolExecutor(4) as pool:
        assert all(to_flint(g) == x.compose(z) % y for g in pool.map(table, 8 * [a]))
    with pytest.raises(ValueError, match="constant"):
        PreparedModulus(f[:0] + 1)


def test_inverses_and_cofactors(field, polys, pari):
    a, f = polys[0], field.find_irreducible(6)
    assert a.inverse_mod(f) == pari.poly("lift(1 / Mod(A, F))", A=a, F=f)
    r, u, v = a.resultant_cofactors(f)
    assert u * a + v * f == r == pari.element("polresultant(A, F)", A=a, F=f) != 0


def test_points_and_products(field, polys, pari):
    a, points = polys[0], list(polys[1])
    values = pari("[name(subst(A, x, c)) | c <- Vecrev(B)]", A=a, B=polys[1])
    assert [int(value) for value in a.evaluate_many(points)] == values
    assert field.poly_from_roots(points) == pari.poly(
        "vecprod([x - c | c <- Vecrev(B)])", B=polys[1]
    )
    assert field.poly_from_roots([]) == field.product([]) == 1 and a.evaluate_many([]) == []
    assert field.poly_from_roots({0, 1}) == field.x**2 - field.x
    x, y, z = map(to_flint, polys)
    assert to_flint(field.product(iter(polys))) == x * y * z


def test_recurrences(field, pari):
    f = field.find_irreducible(7)
    terms = list(f[::-1].series_inverse(30))[:14]
    terms += [field(0)] * (14 - len(terms))
    assert field.berlekamp_massey(terms) == f
    expected = pari.element(f"polcoef(lift(Mod(x, F)^{10**30 + 6}), 6)", F=f)
    assert f.recurrence_term(terms[:7], 10**30) == expected


def test_stages(field, polys):
    a, b, c = polys
    f = a * b**2 * c**3
    theirs = {from_flint(g) for g, _ in to_flint(f).factor()[1]}
    parts = [part for g, _ in f.squarefree()[1] for part in g.distinct_degree()]
    assert {g for part, degree in parts for g in part.equal_degree(degree)} == theirs
    assert f.factor_degrees() == [(g.degree(), times) for g, times in f.factor()[1]]
    assert not f.is_squarefree() and field.product(theirs).is_squarefree()
    assert not field.poly([]).is_squarefree()
    basis, y = b.berlekamp_basis(), to_flint(b)
    assert len(basis) == len(y.factor()[1])
    assert all(to_flint(g).pow_mod(field.order, y) == to_flint(g) for g in basis)
    rows = [to_flint(field.x).pow_mod(field.order * i, y) for i in range(b.degree())]
    assert [to_flint(row) for row in b.frobenius_matrix()] == rows


def test_bivariate_resultants(field, pari):
    rows = [field.random_poly(3, seed) for seed in range(5)]
    f, g = BivariatePoly(field, rows[:3]), BivariatePoly(field, rows[3:])
    expression = "polresultant(A + B*y + C*y^2, D + E*y, y)"
    r, u, v = f.resultant_cofactors(g)
    assert r == f.resultant(g) == pari.poly(expression, **dict(zip("ABCDE", rows, strict=True)))
    assert u.coeffs()[0] * rows[0] + v.coeffs()[0] * rows[3] == r
    assert BivariatePoly(field, "x t^2 + 1", "t") == BivariatePoly(field, [[1], [], "x"])
    assert eval(repr(f)) == pickle.loads(pickle.dumps(f)) == f != g and f.field == field


def test_elements(field, pari):
    c = field.random_element(seed=5) or field(1)
    assert c.inverse() == pari.element("1 / C", C=c)
    assert c.multiplicative_order() == pari("fforder(C)", C=c)
    assert c.legendre() == pari("2 * issquare(C) - 1", C=c) and field(0).legendre() == 0
    assert c.coeffs() == pari(f"Vecrev(C.pol, {field.degree})", C=c)
    assert field(c.coeffs()) == field(str(c)) == c
    assert c.trace().field == field.prime_field == Field(field.characteristic)
    with pytest.raises(ValueError, match="coefficients"):
        field([0] * (field.degree + 1))


def test_the_forms_of_other_systems():
    two, f = Field(2), Field(7).poly("3x^2 + 1")
    crc = two.poly("0x1021", format="crc", width=16)
    assert crc == two.poly("x^16 + x^12 + x^5 + 1") and crc.to_text("crc-reflected") == "0x8408"
    assert Field(7).poly("3, 0, 1", format="descending") == f and f.to_text("ntl") == "[1 0 3]"
    with pytest.raises(TypeError, match="for text"):
        two.poly([1, 0], format="descending")


@pytest.mark.parametrize("order", [2, 256, 998244353, 2**127 - 1])
def test_lists_of_polynomials(order):
    field = Field(order)
    polys = [field.random_poly(3 + seed % 2, seed) * field(order - 1) for seed in range(80)]
    found = field.factor_many(iter(polys))
    for f, (unit, factors) in zip(polys, found, strict=True):
        assert unit * field.product(g**times for g, times in factors) == f
        assert all(to_flint(g).factor()[1] == [(to_flint(g), 1)] for g, _ in factors)
    assert field.roots_many(polys) == [f.roots() for f in polys]
    assert field.is_irreducible_many(polys) == [f.is_irreducible() for f in polys]
    with pytest.raises(TypeError):
        field.factor_many(set(polys))
    with pytest.raises(ValueError, match="zero"):
        field.roots_many([*polys, field.poly([])])
