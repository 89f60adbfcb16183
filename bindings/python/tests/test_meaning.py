"""Comparisons mean what operators do, and doubtful input gets a warning."""

import numpy
import pytest
import splitfield
from splitfield import Field


@pytest.mark.parametrize("order", [2, 7, 9, 256, 2**61 - 1, 2**64 - 59, 2**127 - 1])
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


def test_an_integer_is_a_multiple_of_one_in_an_extension():
    field = Field(9)
    assert field(5) != 5 and field(2) == 5 and field(5) - 5 != 0
    assert {field(5): "found"}[field.poly([5])] == "found"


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
