"""Towers, subfields, stopped gcds and series, through the binding."""

import pickle

import pytest
import splitfield
from splitfield import Embedding, Field, PreparedModulus, to_flint, to_galois


@pytest.fixture
def tower():
    return Field(7).extension("u^2 + 1").extension("v^3 - u - 1")


def test_a_tower_shows_and_stores_its_steps(tower):
    u, v = tower.generators
    assert v**3 == u + 1 and str(u * v + 2) == "u*v + 2" and tower("u v") == u * v
    assert [(letter, str(modulus)) for letter, modulus in tower.steps] == [
        ("u", "x^2 + 1"),
        ("v", "x^3 + 6*u + 6"),
    ]
    assert (u * v).coeffs() == [0, 0, 0, 1, 0, 0] and tower([0, 0, 1]) == v
    assert ((u + 1) * v**2)._repr_latex_() == "$(u + 1) v^{2}$"
    embedding = Embedding(tower, Field(7**6))
    for value in (tower, tower.steps[1][1], u * v, tower.random_poly(3), embedding):
        for copy in (pickle.loads(pickle.dumps(value)), eval(repr(value), vars(splitfield))):
            assert copy == value and repr(copy) == repr(value)
    assert Field(4).extension([2, 1, 1]).steps[1][0] == "b"
    assert Field(2).extension("x^2 + x + 1") == Field(4)


def test_a_tower_is_refused_where_its_digits_would_be_misread(tower):
    for convert in (to_flint, to_galois):
        with pytest.raises(ValueError, match="no towers"):
            convert(tower.x)
    with pytest.raises(ValueError, match="single letters"):
        tower.extension("xi^5 - 3")
    with pytest.raises(ValueError, match="reducible"):
        tower.extension("w^2 + 1")


def test_lower_fields_coerce_but_do_not_compare(tower):
    small, v = Field(7), tower.generators[1]
    f = small.poly("x^2 + 3")
    assert f(v) == v * v + small(3) and f * v == tower.poly(f) * v and (v - f).field == tower
    assert small(3) != tower(3)
    with pytest.raises(ValueError, match="different fields"):
        sorted([small(3), v])
    with pytest.raises(ValueError, match="different fields"):
        small.poly(tower.x)


def test_going_down_to_a_subfield(tower):
    below, v = tower.steps[1][1].field, tower.generators[1]
    assert v.minimal_polynomial(below) == tower.steps[1][1]
    assert (v.norm(below), (v + 1).trace(below)) == (below("u + 1"), below(3))
    assert v.norm(Embedding(below, tower, -tower.generators[0])) == below("1 - u")
    assert v.norm(Field(7)) == v.norm()
    with pytest.raises(ValueError, match="not a subfield"):
        v.trace(Field(7**4))


def test_series_against_flint(field):
    f, g = field.random_poly(30, 1), field.random_poly(20, 2) << 2
    assert to_flint(f.series_compose(g, 50)) == to_flint(f).compose(to_flint(g)).truncate(50)
    assert (g + field.x)((g + field.x).series_reversion(9))[:9] == field.x
    assert (field.x + 1).series_inverse(9).pade(3, 2) == (1, field.x + 1)
    assert field.x.pade(0, 1) is None


def test_the_rest(field):
    f = field.construct_irreducible(12)
    assert to_flint(f).factor()[1] == [(to_flint(f), 1)]
    a, modulus = field.random_poly(9, 1), PreparedModulus(f)
    assert modulus.sqrt(a * a) in (a, -a) and modulus.mul(modulus.inverse(a), a) == 1
    r, u, v = f.xgcd_below(a, 6)
    assert u * f + v * a == r and r.degree() < 6 and v.degree() <= 6
    c = field.random_element(3)
    assert field.shift_samples([1, 0], c, 2) == [1 - c, -c]
