"""Fields, elements and polynomials as Python objects."""

import array
import itertools
import operator
import random
import tracemalloc
from types import SimpleNamespace

import flint
import numpy
import pytest
import splitfield
from splitfield import Field, from_galois, to_flint, to_galois, to_numpy


def test_ways_to_name_a_field():
    aes = Field(256, "a^8 + a^4 + a^3 + a + 1")
    assert Field(2, 8) == Field(2, degree=numpy.int64(8)) == Field(256) != aes
    assert Field(256, 0x11B) == Field(2, 8, 0x11B) == Field(order=256, modulus=0x11B) == aes
    assert Field(3, 2, [1, 0, 1]) == Field(9, 10) == Field(9, numpy.array([1, 0, 1]))
    assert Field(7, 1) == Field(7) and Field(7, modulus=8) == Field(7, [1, 1])


@pytest.mark.parametrize(
    "error, message, call",
    [
        (ValueError, "at least 1", lambda: Field(2, 0)),
        (ValueError, "no modulus", lambda: Field(4, 2)),
        (ValueError, "no modulus", lambda: Field(256, 0x1B)),
        (ValueError, "reducible", lambda: Field(256, 0x101)),
        (ValueError, "prime, degree", lambda: Field(4, 2, [1, 1, 1])),
        (ValueError, "another order", lambda: Field(2, 3, [1, 1, 1])),
        (OverflowError, "limit", lambda: Field(3, 10**30)),
        (ValueError, "'auto', .*'berlekamp'", lambda: Field(2).x.factor(algorithm="best")),
        (ValueError, "'crc', .*'koopman'", lambda: Field(2).poly("1", format="CRC")),
        (ValueError, "'pari', .*'latex'", lambda: Field(2).x.to_text("tex")),
        (ValueError, "remainder", lambda: Field(7).x / (Field(7).x + 1)),
        (ZeroDivisionError, "zero", lambda: Field(7).x / 7),
        (ValueError, "negative", lambda: Field(7).x << -1),
        (OverflowError, "limit", lambda: Field(7).x << 2**62),
        (ValueError, "different fields", lambda: Field(7)(1) < Field(5)(1)),
        (ValueError, "different fields", lambda: Field(7).x < Field(5).x),
        (TypeError, "not supported", lambda: Field(7)(1) < 2),
        (TypeError, "not an element", lambda: Field(7)(3) ** Field(7)(2)),
        (TypeError, "need a field", lambda: splitfield.factor([1, 1])),
        (TypeError, "galois", lambda: from_galois([1, 1])),
    ],
)
def test_errors_name_the_cause(error, message, call):
    with pytest.raises(error, match=message):
        call()


def test_a_polynomial_is_like_its_list(field):
    f = field.random_poly(70) * field(field.order - 1)
    coeffs, theirs = f.coeffs(), to_flint(f)
    assert len(f) == len(theirs) and len(f - f) == 0 and f.leading_coefficient() == f[70]
    assert list(map(int, f)) == coeffs == list(map(int, reversed(f)))[::-1]
    assert list(f - f) == list(reversed(f - f)) == []
    for bounds in itertools.product((None, 3, -5, 99), (None, 0, 66, -9), (None, 2, -1)):
        assert f[slice(*bounds)] == field.poly(coeffs[slice(*bounds)])
    for count in (0, 1, 64, 71, 200):
        assert to_flint(f << count) == theirs.left_shift(count)
        assert to_flint(f >> count) == theirs.right_shift(count)
    assert (f - f) << 2**62 == 0
    for g in (f, f - f, f // f, f.monic()):
        assert (g.is_zero(), g.is_one()) == (to_flint(g).is_zero(), to_flint(g).is_one())
        assert g.is_monic() == (to_flint(g).leading_coefficient() == 1)


def test_division(field):
    f, g, c = field.random_poly(9), field.random_poly(4, 1), field(field.order - 1)
    assert f * g / g == f == f * c / c == f / 1 and 1 / field.poly([c]) == 1 / c
    assert divmod(f, c) == (f / c, 0) and divmod(f, -1) == (-f, 0) and divmod(c, f) == (0, c)


def test_order(field):
    f = field.poly_from_roots(field.random_element(seed) for seed in range(9))
    roots, factors = f.roots(), (f * field.random_poly(30)).factor()[1]
    assert sorted(reversed(roots)) == roots and sorted(reversed(factors)) == factors
    for test in (operator.lt, operator.le, operator.gt, operator.ge, operator.ne):
        for (a, _), (b, _) in itertools.product(roots, roots):
            assert test(a, b) == test(int(a), int(b)) == test(field.x + a, field.x + b)
    assert splitfield.factor(f) == f.factor() and splitfield.roots(f) == roots
    assert not splitfield.is_irreducible(f)


def test_iteration_is_lazy():
    f, large = Field(7).random_poly(10**6), Field(2**127 - 1)
    tracemalloc.start()
    first, peak = next(iter(f)), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert first == f[0] and peak < 10**5
    assert list(itertools.islice(large, 3)) == [0, 1, 2]
    assert large(-1) in large and Field(7)(1) not in large and "1" not in large
    assert [int(c) for c in Field(9)] == list(range(9))


def test_an_elements_integer():
    c = Field(256)(0x0B)
    assert (hex(c), f"{c:02x}", f"{c}") == ("0xb", "0b", "a^3 + a + 1")
    assert not c.is_zero() and not c.is_one() and (c - c).is_zero() and (c / c).is_one()


def test_seeds():
    field = Field(2**127 - 1)
    draws = (
        field.random_element,
        lambda: field.random_poly(3, seed=None),
        lambda: field.find_irreducible(3, seed=None),
    )
    for draw in draws:
        random.seed(1)
        first, second = draw(), draw()
        random.seed(1)
        assert draw() == first != second
    assert field.random_element(3) == field.random_element(3) != field.random_element(4)
    assert field.random_poly(3) == field.random_poly(3, 0)
    assert {Field(4).random_element(seed) for seed in range(50)} == set(Field(4))


@pytest.mark.parametrize("p", [2, 998244353, 2**63 + 29, 2**64 - 59, 2**127 - 1])
def test_lists_at_the_edges_of_a_word(p):
    edges = [0, 1, -1, p - 1, p, 2**63 - 1, 2**63, -(2**63), -(2**63) - 1, 2**64 - 1, 2**64, 2**128]
    for edge, kind in itertools.product([*edges, True, numpy.int8(-3)], (list, tuple, iter)):
        assert Field(p).poly(kind([5, edge, 1])).coeffs() == [5 % p, int(edge) % p, 1]


def test_lists_in_an_extension(field):
    values = [1, -1, field.order - 1, 1 - field.order, 1]
    assert list(field.poly(values)) == [field(value) for value in values]
    assert list(field.poly(values[::2])) == [field(value) for value in values[::2]]
    if field.degree > 1:
        with pytest.raises(ValueError, match="too large"):
            field.poly([1, field.order])


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", ">i4", ">u8"])
def test_arrays_of_each_width(dtype):
    limits = numpy.iinfo(dtype)
    values = numpy.array([limits.min, limits.max, 0, 7, 1] * 8000, dtype=dtype)
    for p in (2, 65537, 2**64 - 59):
        for view in (values, values[::-3], values[:0]):
            expected = [int(c) for c in flint.nmod_poly(view.tolist(), p).coeffs()]
            f = Field(p).poly(view)
            assert f.coeffs() == to_numpy(f).tolist() == expected


def test_arrays_in_each_field(field):
    f = field.random_poly(17000)
    values = to_numpy(f)
    assert values.tolist() == f.coeffs() == [int(c) for c in f] and values.flags.writeable
    assert field.poly(values) == f and field.poly(array.array("b", [-1, 1])) == field.x - 1
    g, points = f[:9], values[:20]
    assert g(points).tolist() == [int(g(field(point))) for point in points]
    assert g(points).dtype == values.dtype and g(numpy.array(1)) == g(1)


def test_arrays_are_not_read_entry_by_entry():
    class Opaque(numpy.ndarray):
        __iter__ = __getitem__ = tolist = None

    field, values = Field(65537), numpy.arange(1, 50).view(Opaque)
    assert field.poly(values) == field.poly(range(1, 50))
    assert field.interpolate(values, values) == field.x


def test_doubtful_arrays_are_refused():
    for bad in (numpy.ones((2, 2), int), numpy.ma.array([1, 2], mask=[0, 1]), b"\x01"):
        with pytest.raises(TypeError):
            Field(7).poly(bad)
    with pytest.raises(ValueError, match="too large"):
        Field(9).poly(numpy.array([9]))


def test_numpy_still_takes_a_polynomial_for_a_scalar():
    f = Field(7).poly("x^2 + 3")
    assert numpy.int64(2) * f == 2 * f and numpy.array([f, f]).shape == (2,)
    assert numpy.int64(2) * Field(9)(5) == 2 * Field(9)(5)
    assert isinstance(numpy.int64(2) * Field(9)(5), splitfield.Element)


@pytest.mark.parametrize("field", [Field(2), Field(7), Field(256, 0x11B)], ids=str)
def test_galois(field):
    f, c = field.random_poly(6) * field(field.order - 1), field.random_element(1)
    theirs = to_galois(f)
    assert from_galois(theirs * theirs) == f * f and from_galois(to_galois(f - f)) == 0
    assert from_galois(to_galois(c) ** 2) == c * c and from_galois(theirs.field) == field
    assert from_galois(theirs.coeffs) == list(reversed(f))


def shown(value):
    pieces = []
    value._repr_pretty_(SimpleNamespace(text=pieces.append), False)
    return "".join(pieces)


def test_a_notebook_shows_short_values_whole(field):
    for f in (field.random_poly(9), field.poly([]), field.x**100000 + 1):
        if field.degree <= 15 or len(f) != 10:
            assert f._repr_latex_() == f"${f.to_text('latex')}$" and shown(f) == repr(f)
    assert Field(256)(0x83)._repr_latex_() == "$a^{7} + a + 1$"
    assert Field(256)._repr_latex_() == r"$\mathrm{GF}(2^{8})$"


def test_a_notebook_abbreviates_long_values():
    f = Field(7).poly([2] * 100001)
    assert shown(f).startswith("<Poly over GF(7): 2*x^100000 + 2*x^99999 + ")
    assert shown(f).endswith("2*x^99991 + ... + 2*x^4 + 2*x^3 + 2*x^2 + 2*x + 2>")
    assert r"2 x^{99991} + \cdots + 2 x^{4}" in f._repr_latex_() and len(repr(f)) > 10**6
    for field in (Field(2**4423 - 1), Field(2, 1000)):
        g = field.random_poly(100)
        assert len(shown(g)) < 3000 and len(g._repr_latex_()) < 3000
