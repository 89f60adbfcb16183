"""Comparisons mean what operators do, and doubtful input gets a warning."""

import operator
import warnings

import numpy
import pytest
import splitfield
from splitfield import Field


@pytest.mark.parametrize("order", [2, 7, 9, 256, 2**61 - 1, 2**64 - 59, 2**127 - 1])
@pytest.mark.filterwarnings("ignore::splitfield.AmbiguousIntegerWarning")
def test_equality_and_hashes(order):
    field = Field(order)
    p, x = field.characteristic, field.x
    f = (x - 1) * x
    assert f % f == 0 and f(1) == 0 and f.gcd(f + 1) == 1 and 1 == f // f == field(1)
    assert f != 0 and f(1) != 1 and not f % f != 0 and x != field(1) and field(1) != x
    for n in (0, 1, p - 1):
        equals = (n, field(n), field.poly([n]))
        assert all(a == b for a in equals for b in equals) and len(set(equals)) == 1
        assert field(n) == n - p == field.poly([n]) and field(n) == n + p**9
    assert field(1) == numpy.int8(1)
    assert all(
        field(1) != other != x**0 for other in ("1", None, [1], Field(5)(1), Field(5).x ** 0)
    )


ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.truediv, operator.eq, operator.ne]
IN_PLACE = [operator.iadd, operator.isub, operator.imul, operator.itruediv]
DIVISIONS = [operator.floordiv, operator.mod, divmod, operator.ifloordiv, operator.imod]


def warned(call, *arguments):
    """The result of a call that must warn of an integer once, and blame this file."""
    with pytest.warns(splitfield.AmbiguousIntegerWarning, match="multiple_of_one") as caught:
        result = call(*arguments)
    assert [warning.filename for warning in caught] == [__file__]
    return result


def test_an_integer_is_a_multiple_of_one_in_an_extension():
    field = Field(256)
    g = field.poly([1, 3])
    assert warned(lambda: g / g.coeffs()[-1]) == g != g / field(3) == g.monic()
    assert warned(lambda: field.x - 7)(field(7)) == field(6)
    assert warned(operator.ne, field(5), 5) and warned(operator.eq, field(1), 5)
    assert warned(operator.contains, field.x, 2)
    assert {field(5): "found"}[field.poly([5])] == "found"


@pytest.mark.parametrize("order", [9, 256, 2**70, 1000003**2])
def test_each_operator_warns_where_the_readings_differ(order):
    field = Field(order)
    p, a = field.characteristic, field.generator
    for ours, operations in ((a, []), (field.poly([a]), DIVISIONS)):
        for operation in ARITHMETIC + IN_PLACE + operations:
            for n in (p + 1, -p - 1, order - 1, numpy.int64(p + 1)):
                meant = field(n % p)
                assert warned(operation, ours, n) == operation(ours, meant)
                assert warned(operation, n, ours) == operation(meant, ours)
            for n in (True, p - 1, 1 - p, order + 1, -order - 1):
                assert operation(ours, n) == operation(ours, field(n % p))
    assert warned(operator.mul, p, a) == 0 == order * a


def test_a_point_is_read_by_its_digits_and_warns():
    field = Field(256)
    f = field.poly([7, 1])
    assert warned(f, 7) == 0 == f(field(7)) and f(1) == field(6)
    assert warned(f.taylor_shift, 7) == field.x == f.taylor_shift(field(7))
    assert f.evaluate_many([7]) == [0] and f(numpy.array([7])).tolist() == [0]
    assert f**2 == f * f and pow(f, 2, field.x) == field(7) ** 2 and (f << 2) >> 2 == f


def test_the_warning_has_a_filter_of_its_own():
    field = Field(256)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        assert [field(1) * n for n in range(256)] == [0, 1] * 128 and len(caught) == 1
        warnings.filterwarnings("ignore", category=splitfield.AmbiguousIntegerWarning)
        assert field(1) * 3 == 1 and len(caught) == 1
        assert field.poly("3x2+1", format="expr") and len(caught) > 1
        warnings.filterwarnings("error", category=splitfield.AmbiguousIntegerWarning)
        with pytest.raises(splitfield.AmbiguousIntegerWarning):
            field(1) * 3


def test_octal():
    f = Field(2).poly("721", format="octal")
    assert (str(f), f.to_text("octal")) == ("x^8 + x^7 + x^6 + x^4 + 1", "0o721")


def test_multiples_of_one(field):
    p = field.characteristic
    for n in (0, -1, p, p + 1, -p - 1, field.order, 10**50, numpy.int8(-100)):
        assert field.multiple_of_one(n) == field(int(n) % p)
    for bad in (1.0, "1", [1]):
        with pytest.raises(TypeError):
            field.multiple_of_one(bad)


@pytest.mark.parametrize(
    "call, message, expected",
    [
        (lambda: Field(7).poly("3x2+1"), "x2", Field(7).poly([1, 3])),
        (lambda: Field(256).poly("0x53"), "instead .as entries of a list", Field(256).poly([1])),
        (lambda: splitfield.roots(numpy.poly1d([1, 2]), 7), "poly1d", [(3, 1)]),
        (lambda: Field(7).poly([3]).is_primitive(), "constant", False),
        (lambda: Field(7).poly([3]).order(), "constant", 1),
    ],
)
def test_a_warning_changes_no_result_and_blames_the_caller(call, message, expected):
    with pytest.warns(UserWarning, match=message) as caught:
        result = call()
    assert [warning.filename for warning in caught] == [__file__]
    assert result == expected


def test_galois_arrays_descend():
    import galois

    coeffs = galois.Poly([1, 0, 1, 1], galois.GF2).coeffs
    with pytest.warns(UserWarning, match="galois"):
        assert Field(2).poly(coeffs) == Field(2).poly("x^3 + x^2 + 1")
    assert Field(2).poly(coeffs.tolist()[::-1]) == Field(2).poly("x^3 + x + 1")
