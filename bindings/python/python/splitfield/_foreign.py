"""Other packages' objects that pass for integers or sequences, but mean something else.

They are known by the names of their classes, so that no other package is imported.
"""

import inspect
from collections.abc import Iterable, KeysView, Mapping, Sequence, Set
from functools import cache, lru_cache
from typing import Any

from ._native import Element, Field, Poly
from ._notes import warn

_DESCENDING = {
    "numpy.poly1d": (
        "a numpy.poly1d starts at its highest term, but is read constant term first; "
        "pass f.coeffs[::-1]"
    ),
    "galois.FieldArray": (
        "galois lists coefficients from the highest term, but they are read constant term first; "
        "use from_galois(f), or array.tolist() if they ascend"
    ),
}
_CONVERTERS = {
    "galois.Poly": "from_galois",
    "sympy.Poly": "from_sympy",
    "flint.nmod_poly": "from_flint",
    "flint.fmpz_mod_poly": "from_flint",
    "flint.fq_default_poly": "from_flint",
}


@lru_cache(maxsize=64)
def _names(kind: type) -> frozenset[str]:
    return frozenset(f"{k.__module__.partition('.')[0]}.{k.__name__}" for k in kind.__mro__)


def classes(value: object) -> frozenset[str]:
    """Its class and that one's bases, each as "package.Class"."""
    kind: type = type(value)
    return _names(kind)


def check_collection(values: Any) -> None:
    """Refuses what does not yield its entries when it is iterated, or not as one row."""
    names = classes(values)
    for name in names & _CONVERTERS.keys():
        raise TypeError(f"expected a sequence, not a {name}; {_CONVERTERS[name]} converts it")
    if isinstance(values, Mapping):
        raise TypeError("expected a sequence, not a mapping, of which only the keys would be read")
    if any(name.endswith(".DataFrame") for name in names):
        raise TypeError("expected a sequence, not a DataFrame; pass one of its columns or rows")
    if isinstance(values, bytes):
        raise TypeError("expected a sequence of integers, not bytes; list() converts them")
    if ("sympy.MatrixBase" in names and min(values.shape) > 1) or (
        "flint.flint_mat" in names and min(values.nrows(), values.ncols()) > 1
    ):
        raise TypeError("expected a sequence, not a matrix; pass one of its columns or rows")


def check_sequence(values: object) -> None:
    """Also refuses what has no order of its own."""
    check_collection(values)
    is_set = isinstance(values, Set) and not isinstance(values, KeysView | Sequence)
    if is_set or "sympy.Set" in classes(values):
        raise TypeError("expected a sequence, not a set, which has no order")


def check_elements(values: object, field: Field, ordered: bool) -> None:
    """For points, roots or terms."""
    (check_sequence if ordered else check_collection)(values)
    names = classes(values)
    if "numpy.poly1d" in names:
        raise TypeError("expected a sequence of elements, not a numpy.poly1d")
    if "galois.FieldArray" in names:
        _check_galois_field(type(values), field)


def coefficients(values: Any, field: Field | None) -> Iterable[Any]:
    """What to read for the coefficients of a polynomial over `field`, or else over the integers."""
    check_sequence(values)
    names = classes(values)
    if field is not None and "galois.FieldArray" in names:
        _check_galois_field(type(values), field)
    for name in names & _DESCENDING.keys():
        warn(_DESCENDING[name])
    if "pandas.Series" in names and _may_be_degrees(values.index):
        warn(
            "this Series is read by position, constant term first, and its index is ignored; "
            "pass series.tolist() if that is meant"
        )
    entries: Iterable[Any] = values
    if field is not None and "flint.fmpz_poly" in names:
        # Its coefficients are numbers, and not the digits of elements.
        return map(field.multiple_of_one, entries)
    return entries


def _may_be_degrees(index: Any) -> bool:
    """Whether the labels are integers other than the positions."""
    return index.dtype.kind in "iu" and index.tolist() != list(range(len(index)))


def _check_galois_field(theirs: Any, field: Field) -> None:
    """Refuses a field whose integers name other elements than they do in `field`."""
    agrees = theirs.characteristic == field.characteristic
    if agrees and theirs.degree > 1:
        modulus = theirs.irreducible_poly.coeffs.tolist()[::-1]
        agrees = [step.coeffs() for _, step in field.steps] == [modulus]
    if not agrees:
        raise TypeError(
            f"this value lies in galois's {theirs.name}, which differs from {field!r} in its order "
            "or its modulus; from_galois converts it with its field"
        )


def check_galois_scalar(value: Any, field: Field | None) -> None:
    """Refuses a value of galois's whose integer is no name in `field`, or else no plain number."""
    is_poly = "galois.Poly" in classes(value)
    if is_poly and value.degree > 0:
        raise TypeError("expected a scalar, not a galois.Poly; from_galois converts it")
    theirs: Any = value.field if is_poly else type(value)
    if "galois.FieldArray" not in _names(theirs):
        raise TypeError(f"expected a scalar, not galois's {type(value).__name__}")
    if field is not None:
        _check_galois_field(theirs, field)
    elif theirs.degree > 1:
        raise TypeError(f"expected an integer, not an element of {theirs.name}; int() converts it")


def galois_digits(value: Any, field: Field) -> list[Any] | None:
    """The coefficients of a galois.Poly over GF(p), which `field` takes for one in a."""
    if "galois.Poly" in classes(value) and value.field.order == field.characteristic:
        return list(value.coeffs.tolist()[::-1])
    return None


def apply_ufunc(
    ours: Element | Poly, ufunc: Any, method: str, inputs: tuple[Any, ...], options: Any
) -> Any:
    """As NumPy treats any object, except that galois's entries would arrive as bare integers."""
    import numpy

    def operand(value: Any) -> Any:
        if "galois.FieldArray" in classes(value):
            _check_galois_field(type(value), ours.field)
            value = numpy.frompyfunc(ours.field, 1, 1)(value.view(numpy.ndarray))
        if not isinstance(value, Element | Poly):
            return value
        # Inside an array, it does not call this function again.
        cell = numpy.empty((), object)
        cell[()] = value
        return cell

    if ufunc is numpy.divmod and isinstance(inputs[0], numpy.integer):
        # NumPy has no divmod for objects.
        return divmod(int(inputs[0]), inputs[1])
    result = getattr(ufunc, method)(*map(operand, inputs), **(options or {}))
    return bool(result) if isinstance(result, numpy.bool_) else result


def refuse_sympy(element: Element) -> None:
    """SymPy would take its integer, and then compute in the integers."""
    frame = inspect.currentframe()
    if frame and frame.f_back and frame.f_back.f_code.co_name == "_do_eq_sympify":
        # SymPy's == catches no error, and finds None unequal to every expression.
        return
    raise _sympify_error()(element)


@cache
def _sympify_error() -> type[Exception]:
    import sympy

    # For a SympifyError, SymPy's operators give way to ours.
    class ElementError(sympy.SympifyError, TypeError):  # type: ignore[misc]
        def __str__(self) -> str:
            return f"SymPy has no element of {self.expr.field}; int() gives its integer"

    return ElementError
