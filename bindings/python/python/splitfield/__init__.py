"""Fast factoring of polynomials over finite fields.

>>> unit, factors = factor([1, 0, 1], 5)
>>> [(str(f), multiplicity) for f, multiplicity in factors]
[('x + 2', 1), ('x + 3', 1)]
"""

import pickle
from collections.abc import Iterable
from typing import Any, SupportsIndex

from ._convert import from_flint, from_sympy, to_flint, to_numpy, to_sympy
from ._native import Element, Field, Poly, __version__, backend, configure

__all__ = [
    "Element",
    "Field",
    "Poly",
    "__version__",
    "backend",
    "configure",
    "factor",
    "from_flint",
    "from_sympy",
    "is_irreducible",
    "roots",
    "to_flint",
    "to_numpy",
    "to_sympy",
]

_Source = str | Iterable[Element | SupportsIndex]


def _poly(source: _Source, field: Field | SupportsIndex) -> Poly:
    return (field if isinstance(field, Field) else Field(field)).poly(source)


def factor(poly: _Source, field: Field | SupportsIndex) -> tuple[Element, list[tuple[Poly, int]]]:
    """(unit, [(factor, multiplicity), ...]) of text or ascending coefficients.

    `field` is a Field or its order.
    """
    return _poly(poly, field).factor()


def roots(poly: _Source, field: Field | SupportsIndex) -> list[tuple[Element, int]]:
    """[(root, multiplicity), ...], for arguments as in `factor`."""
    return _poly(poly, field).roots()


def is_irreducible(poly: _Source, field: Field | SupportsIndex) -> bool:
    """Whether it is irreducible, for arguments as in `factor`."""
    return _poly(poly, field).is_irreducible()


def _restore(version: int, kind: str, first: Any, second: Any) -> Field | Element | Poly:
    """Stored pickles call this by name, so its name and the meaning of version 1 are fixed."""
    if version != 1:
        raise pickle.UnpicklingError(f"splitfield pickle format {version} needs a later release")
    if kind == "field":
        return Field(first, second)
    field: Field = first
    return field(second) if kind == "element" else field.poly(second)
