"""Fast factoring of polynomials over finite fields and the rationals.

>>> unit, factors = factor([1, 0, 1], 5)
>>> [(str(f), multiplicity) for f, multiplicity in factors]
[('x + 2', 1), ('x + 3', 1)]
"""

import pickle
from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex

from ._convert import from_flint, from_galois, from_sympy, to_flint, to_galois, to_numpy, to_sympy
from ._errors import ZeroDivisorError
from ._jobs import Partial, Progress, time_limit
from ._native import (
    BivariatePoly,
    Composition,
    Element,
    Embedding,
    Field,
    IntegersModulo,
    MultivariatePoly,
    Poly,
    PreparedModulus,
    PrimeSweep,
    RationalPoly,
    ResidueRing,
    RootSet,
    __version__,
    backend,
    configure,
)
from ._notes import AmbiguousIntegerWarning

__all__ = [
    "AmbiguousIntegerWarning",
    "BivariatePoly",
    "Composition",
    "Element",
    "Embedding",
    "Field",
    "IntegersModulo",
    "MultivariatePoly",
    "Partial",
    "Poly",
    "PreparedModulus",
    "PrimeSweep",
    "Progress",
    "RationalPoly",
    "ResidueRing",
    "RootSet",
    "ZeroDivisorError",
    "__version__",
    "backend",
    "configure",
    "factor",
    "from_flint",
    "from_galois",
    "from_sympy",
    "is_irreducible",
    "roots",
    "time_limit",
    "to_flint",
    "to_galois",
    "to_numpy",
    "to_sympy",
]

# Pickles of these then name the package, and not a private module.
AmbiguousIntegerWarning.__module__ = Partial.__module__ = Progress.__module__ = __name__
ZeroDivisorError.__module__ = __name__

_Source = str | Poly | Iterable[Element | SupportsIndex]
_Field = Field | SupportsIndex | None


def _poly(source: _Source, field: _Field) -> Poly:
    if field is not None:
        return (field if isinstance(field, Field) else Field(field)).poly(source)
    if not isinstance(source, Poly):
        raise TypeError("text and coefficients need a field, or its order, as the second argument")
    return source


def factor(
    poly: _Source, field: _Field = None, **options: Any
) -> tuple[Element, list[tuple[Poly, int]]]:
    """(unit, [(factor, multiplicity), ...]) of a Poly, text or ascending coefficients.

    `field` is a Field or its order, which a Poly does not need. The options are Poly.factor's.
    """
    return _poly(poly, field).factor(**options)


def roots(
    poly: _Source, field: _Field = None, *, timeout: float | None = None
) -> list[tuple[Element, int]]:
    """[(root, multiplicity), ...], for arguments as in `factor`."""
    return _poly(poly, field).roots(timeout=timeout)


def is_irreducible(poly: _Source, field: _Field = None, *, timeout: float | None = None) -> bool:
    """Whether it is irreducible, for arguments as in `factor`."""
    return _poly(poly, field).is_irreducible(timeout=timeout)


def _restore(version: int, kind: str, first: Any, second: Any) -> object:
    """Stored pickles call this by name, so its name and the meaning of version 1 are fixed."""
    if version != 1 or kind not in _MAKERS:
        raise pickle.UnpicklingError(
            f"this {kind} in splitfield pickle format {version} needs a later release"
        )
    return _MAKERS[kind](first, second)


_MAKERS: dict[str, Callable[[Any, Any], object]] = {
    "field": Field,
    "tower": lambda modulus, letter: modulus.field.extension(modulus, letter),
    "element": lambda field, integer: field(integer),
    "poly": Field.poly,
    "bivariate": BivariatePoly,
    "multivariate": lambda field, parts: MultivariatePoly(field, *parts),
    "prepared": lambda f, _: PreparedModulus(f),
    "integers": IntegersModulo,
    "residues": lambda modulus, _: ResidueRing(modulus),
    "rational": lambda coefficients, _: RationalPoly(coefficients),
    "embedding": lambda fields, image: Embedding(fields[0], fields[1], image),
}
