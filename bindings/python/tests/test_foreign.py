"""Other packages' objects are converted rightly, or refused."""

import operator
from collections import ChainMap, Counter, UserDict
from types import MappingProxyType

import flint
import galois
import numpy
import pandas
import pytest
import splitfield
import sympy
from splitfield import BivariatePoly, Embedding, Field, IntegersModulo, from_sympy, to_flint

AES, SEVEN = Field(256, 0x11B), Field(7)
GALOIS_AES = galois.GF(2, 8, irreducible_poly=0x11B, compile="python-calculate")
GALOIS_CONWAY = galois.GF(2, 8, compile="python-calculate")
GALOIS_FIVE = galois.GF(5, compile="python-calculate")
GALOIS_SEVEN = galois.GF(7, compile="python-calculate")
STRANGERS = [(AES, GALOIS_CONWAY), (AES, GALOIS_SEVEN), (SEVEN, GALOIS_FIVE), (SEVEN, GALOIS_AES)]


@pytest.mark.parametrize("name", ["add", "sub", "mul", "truediv", "eq", "ne"])
def test_a_galois_scalar_is_its_element(name):
    operation, theirs = getattr(operator, name), GALOIS_AES(3)
    for n in (3, 0x53):
        expected = AES(int(operation(GALOIS_AES(n), theirs)))
        for operand in (theirs, galois.Poly([3], GALOIS_AES)):
            assert operation(AES(n), operand) == operation(AES.poly([n]), operand) == expected
    assert operation(AES(3), galois.GF2(1)) == operation(AES(3), AES(1))


def test_galois_on_the_left():
    for ours in (AES(3), AES.poly([3])):
        assert GALOIS_AES(3) == ours and GALOIS_AES(3) != ours - ours + 1
        for compared in (GALOIS_AES([3, 1]) == ours, ours == GALOIS_AES([3, 1])):
            assert compared.tolist() == [True, False]
        for operation in (operator.add, operator.sub, operator.mul, operator.truediv):
            expected = [AES(int(c)) for c in operation(GALOIS_AES([3, 1]), GALOIS_AES(3))]
            assert operation(GALOIS_AES(3), ours) == expected[0]
            assert operation(GALOIS_AES([3, 1]), ours).tolist() == expected
        for theirs in (GALOIS_AES(3), GALOIS_AES([3, 1])):
            with pytest.raises(TypeError):
                theirs**ours
        for theirs in (GALOIS_CONWAY(3), GALOIS_SEVEN([3, 1]), galois.Poly([3, 1], GALOIS_AES)):
            for operation in (operator.add, operator.mul, operator.pow):
                with pytest.raises(TypeError):
                    operation(theirs, ours)


def test_galois_points():
    f = AES.poly([3, 1])
    assert f(GALOIS_AES(3)) == 0 and f(GALOIS_AES([3, 1])).tolist() == [0, 2]
    assert AES.poly_from_roots(GALOIS_AES([3])) == f == AES.poly([GALOIS_AES(3), galois.GF2(1)])
    assert AES(galois.Poly([1, 1, 0])) == AES(6)


@pytest.mark.parametrize("field, theirs", STRANGERS)
def test_galois_values_of_another_field(field, theirs):
    c, f, scalar, array = field(3), field.x + 1, theirs(3), theirs([3, 1])
    for call in (
        lambda: c * scalar,
        lambda: f - scalar,
        lambda: c == scalar,
        lambda: scalar == c,
        lambda: array != f,
        lambda: field(scalar),
        lambda: field.poly([scalar]),
        lambda: field.poly(array),
        lambda: field.poly_from_roots(array),
        lambda: field.berlekamp_massey(array),
        lambda: f(scalar),
        lambda: f(array),
        lambda: Embedding(field, field)(scalar),
    ):
        with pytest.raises(TypeError, match="from_galois"):
            call()


def test_a_galois_polynomial_is_no_integer():
    f, theirs = SEVEN.x + 1, galois.Poly([1, 3], GALOIS_SEVEN)
    for call in (f.__mul__, f.__mod__, f.__eq__, f.__pow__, f, SEVEN(2).__add__, SEVEN.poly):
        with pytest.raises(TypeError, match="from_galois"):
            call(theirs)
    with pytest.raises(ValueError, match="2 coefficients"):
        SEVEN(theirs)


def test_an_element_of_a_galois_extension_is_no_integer():
    ring = IntegersModulo(49)
    for call in (AES(3).__pow__, Field, ring.sqrt, ring.sqrt(4).__contains__):
        with pytest.raises(TypeError, match="not an element"):
            call(GALOIS_AES(2))


@pytest.mark.filterwarnings("ignore:Operation with Poly")
def test_numpy_and_pandas_apply_operators_to_each_entry():
    for ours in (SEVEN(3), SEVEN.x + 3):
        for make in (numpy.array, numpy.ma.array, pandas.Series):
            assert list(make([2, 4]) * ours) == list(ours * make([2, 4])) == [2 * ours, 4 * ours]
        entries = numpy.array([2, 4], object)
        entries -= ours
        assert list(entries) == [2 - ours, 4 - ours] and numpy.negative(ours) == -ours
        assert numpy.multiply(pandas.Series([2]), ours).tolist() == [2 * ours]
    assert (numpy.int8(3) == SEVEN(3)) is True
    with pytest.warns(splitfield.AmbiguousIntegerWarning) as caught:
        assert list(numpy.array([3]) * AES(5)) == [AES(5)]
    assert [warning.filename for warning in caught] == [__file__]


ORDERED_CALLS = [
    SEVEN.poly,
    SEVEN.berlekamp_massey,
    SEVEN.x.evaluate_many,
    lambda values: SEVEN.interpolate(values, values),
    lambda values: (SEVEN.x**2).recurrence_term(values, 1),
    lambda values: BivariatePoly(SEVEN, values),
    lambda values: BivariatePoly(SEVEN, [values]),
    lambda values: Field(49, values),
    IntegersModulo(49).roots,
]


@pytest.mark.parametrize(
    "values, cause",
    [
        *((kind({1: 2, 3: 4}), "mapping") for kind in (dict, Counter, ChainMap, UserDict)),
        (MappingProxyType({1: 2, 3: 4}), "mapping"),
        (pandas.DataFrame([[5, 6], [4, 3]]), "DataFrame"),
        (sympy.Matrix([[1, 2], [3, 4]]), "matrix"),
        (flint.fmpz_mat([[1, 2], [3, 4]]), "matrix"),
        (flint.nmod_poly([1, 2], 7), "from_flint"),
        (sympy.Poly(sympy.Symbol("x"), modulus=7), "from_sympy"),
        (b"12", "bytes"),
    ],
)
def test_what_is_no_sequence(values, cause):
    for call in (*ORDERED_CALLS, SEVEN.poly_from_roots, SEVEN.product):
        with pytest.raises(TypeError, match=cause):
            call(values)


def test_what_is_no_array_of_points():
    for values in (pandas.DataFrame([[5, 6]]), numpy.poly1d([1, 2]), sympy.eye(2)):
        with pytest.raises(TypeError, match="expected a sequence"):
            SEVEN.x(values)


def test_a_set_will_do_only_where_order_does_not_matter():
    for values in ({1, 3}, frozenset({1, 3}), sympy.FiniteSet(1, 3)):
        assert SEVEN.poly_from_roots(values) == (SEVEN.x - 1) * (SEVEN.x - 3)
        for call in ORDERED_CALLS:
            with pytest.raises(TypeError, match="no order"):
                call(values)
    table = {3: 4, 1: 2}
    assert SEVEN.interpolate(table.keys(), table.values()) == SEVEN.x + 1
    assert SEVEN.product({SEVEN.x, SEVEN.x + 1}) == SEVEN.x**2 + SEVEN.x


def test_one_row_or_column():
    frame = pandas.DataFrame({"a": [5, 4], "b": [4, 3]})
    for values in (frame["a"], frame.iloc[0], sympy.Matrix([5, 4]), flint.fmpz_mat([[5, 4]])):
        assert SEVEN.poly(values) == 4 * SEVEN.x + 5
    labelled = pandas.Series([5, 4], index=[2, 0])
    assert SEVEN.x(labelled).tolist() == [5, 4]
    with pytest.warns(UserWarning, match="index is ignored"):
        assert SEVEN.poly(labelled) == 4 * SEVEN.x + 5


def test_polynomials_over_the_integers_are_reduced():
    x = sympy.Symbol("x")
    assert AES.poly(flint.fmpz_poly([2, 3])) == AES.x == from_sympy(3 * x + 2, AES)


@pytest.mark.parametrize("c", [SEVEN(5), AES(7)], ids=repr)
def test_sympy_takes_no_element_for_an_integer(c):
    x, one = sympy.Symbol("x"), sympy.Integer(1)
    for call in (
        lambda: sympy.sympify(c),
        lambda: x * c,
        lambda: c + x,
        lambda: x**c,
        lambda: sympy.Rational(1, 2) * c,
        lambda: (x + 1).subs(x, c),
        lambda: sympy.Poly([c, c], x),
        lambda: sympy.Poly(c.field.x + c, x),
        lambda: from_sympy(c, c.field),
    ):
        with pytest.raises(TypeError):
            call()
    assert isinstance(one + c, splitfield.Element) and one + c == c + one == c + 1
    assert x != c != x and one == c / c


def test_from_sympy_drops_no_modulus():
    for residue in (sympy.GF(5)(3), flint.nmod(3, 5), flint.fmpz_mod_ctx(5)(3), GALOIS_FIVE(3)):
        with pytest.raises(TypeError, match="sympy.Poly"):
            from_sympy(residue, SEVEN)


def test_to_flint_keeps_an_element_an_element(field):
    for c in (field(0), field(field.order - 1), field.random_element(1)):
        theirs, f = to_flint(c), field.random_poly(5)
        assert isinstance(theirs, flint.nmod | flint.fmpz_mod | flint.fq_default)
        assert to_flint(f)(theirs) == to_flint(f(c))
        assert field(theirs.to_list() if field.modulus else int(theirs)) == c


@pytest.mark.parametrize("name", ["to_flint", "to_galois", "to_numpy", "to_sympy"])
def test_a_conversion_names_what_it_takes(name):
    for bad in (3, flint.nmod_poly([1, 2], 7), BivariatePoly(SEVEN, "x y")):
        with pytest.raises(TypeError, match="expected splitfield's"):
            getattr(splitfield, name)(bad)
