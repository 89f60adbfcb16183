"""Polynomials in several variables."""

import pickle
from math import prod
from random import Random

import flint
import pytest
from splitfield import Field, MultivariatePoly


@pytest.mark.parametrize("p", [2, 3, 65521])
@pytest.mark.parametrize("count", [2, 4])
def test_factors_and_gcds_agree_with_flint(p, count):
    rng, names = Random(p + count), [f"x{i}" for i in range(count)]
    ring = flint.nmod_mpoly_ctx.get(names, modulus=p, ordering="lex")

    def draw():
        monomials = [tuple(rng.randrange(4) for _ in names) for _ in range(5)]
        return ring.from_dict({exponents: rng.randrange(1, p) for exponents in monomials})

    def ours(f):
        return MultivariatePoly(Field(p), f.to_dict(), names)

    for _ in range(10):
        parts = [draw() for _ in range(3)]
        f, g = prod(parts) * parts[0], parts[1] * draw()
        (unit, factors), (their_unit, expected) = ours(f).factor(), f.factor()
        assert (unit, dict(factors)) == (int(their_unit), {ours(h): e for h, e in expected})
        assert ours(f).gcd(ours(g)) == ours(f.gcd(g))


def test_arithmetic_and_the_ways_in_and_out(field):
    x, y = (MultivariatePoly(field, name, "y, x") for name in "xy")
    c = field.random_element(1) or field(1)
    f = c * (x * y - 1) ** 2 * (1 + x + y)
    assert f / c / (x + y + 1) == -(1 - x * y) * (x * y - 1)
    assert (f.variables, f.degrees(), f.total_degree(), f.field) == (("y", "x"), (3, 3), 5, field)
    assert f.factor() == f.squarefree() == (c, [(y + x + 1, 1), (x * y - 1, 2)])
    assert next(iter(f.terms().items())) == ((3, 2), int(c)) and not f.is_irreducible()
    assert eval(repr(f)) == pickle.loads(pickle.dumps(f)) == f and f in {f}
    assert not f - f and (f - f).total_degree() == -1
    assert (x**2 * y).to_text("latex") == "y x^{2}"
    assert MultivariatePoly(field, "z * x") * MultivariatePoly(field, "y") == MultivariatePoly(
        field, {(1, 1, 1): 1}, ["x", "y", "z"]
    )


def read(text):
    return MultivariatePoly(Field(1000003), text)


@pytest.mark.parametrize(
    "error, call",
    [
        (TypeError, lambda: read({(1, 2): 3})),
        (TypeError, lambda: read([1, 2])),
        (TypeError, lambda: read("x*y") + 0.5),
        (ValueError, lambda: MultivariatePoly(Field(7), {(1,): 3}, "x y")),
        (ValueError, lambda: MultivariatePoly(Field(7), "x*y") * read("x*y")),
        (ValueError, lambda: read("x*y") / read("x + y")),
        (ValueError, lambda: read("x*y") ** -1),
        (ValueError, lambda: read("x*y - y*x").factor()),
        (ZeroDivisionError, lambda: read("x*y") / 0),
        (OverflowError, lambda: read("x + y + z + t + u + v + 1") ** 1000),
        (TimeoutError, lambda: read("(x + y + 1)^900 + x").factor(timeout=0)),
    ],
)
def test_refusals(error, call):
    with pytest.raises(error):
        call()
