import doctest
import multiprocessing
import pickle

import cluster
import flint
import numpy
import pytest
import splitfield
import sympy
from splitfield import Field


def test_the_short_form():
    assert doctest.testmod(splitfield) == (0, 2)
    unit, factors = splitfield.factor("3x^2 - 3", 7)
    assert (int(unit), [(f.coeffs(), e) for f, e in factors]) == (3, [([1, 1], 1), ([6, 1], 1)])
    assert splitfield.is_irreducible([1, 1, 1], 2) and len(splitfield.roots([1, 1, 1], 4)) == 2


def test_integers_of_any_size_and_numpy():
    field = Field(2**255 - 19)
    assert field.poly([-1, 2**300]).coeffs() == [2**255 - 20, 2**300 % (2**255 - 19)]
    for dtype in (numpy.int8, numpy.int64, object):
        f = Field(numpy.int64(7)).poly(numpy.array([-1, 0, 8], dtype=dtype))
        assert splitfield.to_numpy(f).tolist() == [6, 0, 1]
    assert splitfield.to_numpy(f).dtype == numpy.uint64
    assert splitfield.to_numpy(field.x).dtype == object


def test_elements():
    field = Field(256, "a^8 + a^4 + a^3 + a + 1")
    a = field.generator
    assert 1 / field(0x53) == field(0xCA) == field(0x53) ** -1
    assert (a + a, a + 1, a.sqrt() ** 2) == (field(0), field(3), a)
    assert a.minimal_polynomial() == field.modulus
    assert list(a * field.x + 1) == [field(1), a]
    assert all(eval(repr(value)) == value for value in (field, a, a * field.x))


def test_sympy():
    x = sympy.Symbol("x")
    f = Field(7).poly("3x^2 + 6")
    assert splitfield.to_sympy(f) == sympy.Poly(3 * x**2 - 1, x, modulus=7)
    assert splitfield.from_sympy(splitfield.to_sympy(f)) == f
    assert splitfield.from_sympy(x**2 / 5 - 1, Field(7)) == f
    assert not splitfield.from_sympy(splitfield.to_sympy(f - f))
    for bad in (x * sympy.Symbol("y"), 0.5 * x, sympy.Poly(x, modulus=5)):
        with pytest.raises(ValueError):
            splitfield.from_sympy(bad, Field(7))


@pytest.mark.parametrize(
    "error, call",
    [
        (ValueError, lambda: Field(6)),
        (ValueError, lambda: Field(25, [1, 0, 1])),
        (ValueError, lambda: Field(27, [1, 0, 1])),
        (ValueError, lambda: splitfield.factor([7], 7)),
        (ValueError, lambda: splitfield.factor("x +", 7)),
        (ValueError, lambda: Field(5).x + Field(7).x),
        (ValueError, lambda: splitfield.from_flint(flint.nmod_poly([1], 9))),
        (ValueError, lambda: splitfield.configure(threads=0)),
        (TypeError, lambda: splitfield.factor([1.0, 1], 7)),
        (TypeError, lambda: splitfield.factor(numpy.ones(2), 7)),
        (TypeError, lambda: splitfield.factor({0: 1, 2: 1}, 7)),
        (TypeError, lambda: Field(7).x + "x"),
        (ZeroDivisionError, lambda: Field(7).x % 7),
        (OverflowError, lambda: Field(7).x ** 10**12),
        (MemoryError, lambda: splitfield.factor("x^30000000 + 1", 7)),
        (TimeoutError, lambda: Field(1000003).random_poly(50000).factor(timeout=0.1)),
    ],
)
def test_ordinary_exceptions(error, call):
    with pytest.raises(error):
        call()


def test_pickles():
    for field in (Field(2), Field(2**127 - 1), Field(9, [1, 0, 1])):
        for value in (field, field(1), field.random_poly(5)):
            assert pickle.loads(pickle.dumps(value)) == value


def test_a_stored_pickle_of_format_1():
    """These bytes are as format 1 wrote them. They must never be edited."""
    field = b"csplitfield\n_restore\n(I1\nVfield\nI9\n(lI1\naI0\naI1\natR"
    stored = b"csplitfield\n_restore\n(I1\nVpoly\n" + field + b"(lI5\naI1\natR."
    assert pickle.loads(stored) == Field(9, "a^2 + 1").poly("x + a + 2")
    with pytest.raises(pickle.UnpicklingError):
        pickle.loads(stored.replace(b"(I1\nVpoly", b"(I2\nVpoly"))


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_child_gets_threads_of_its_own():
    f = Field(1000003).random_poly(1500)
    expected = f.factor()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(cluster.factor, [f]).get(timeout=120) == expected


def test_two_dask_workers():
    field = Field(65537)
    polys = [field.random_poly(200, seed) for seed in range(6)]
    with cluster.local_cluster() as workers, cluster.Client(workers) as client:
        assert cluster.factor_all(client, polys) == [f.factor() for f in polys]
        found = cluster.find_irreducibles(client, field, 60, 3)
    assert len(found) == 3 and all(f.degree() == 60 and f.is_irreducible() for f in found)
