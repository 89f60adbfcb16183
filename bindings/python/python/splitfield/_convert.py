"""Conversions to and from other packages, each imported only when it is asked for."""

from typing import Any

from ._foreign import classes
from ._native import Element, Field, Poly

# SymPy takes these for their integers, and so loses their moduli.
_RESIDUES = {
    "flint.fmpz_mod",
    "flint.fq_default",
    "flint.nmod",
    "galois.FieldArray",
    "galois.Poly",
    "splitfield.Element",
    "splitfield.Poly",
    "sympy.ModularInteger",
}


def _expect(value: object, *kinds: type) -> None:
    if not isinstance(value, kinds):
        expected = " or ".join(kind.__name__ for kind in kinds)
        found = f"{type(value).__module__}.{type(value).__name__}"
        raise TypeError(f"expected splitfield's {expected}, not {found}")


def to_numpy(poly: Poly) -> Any:
    """Ascending coefficients: uint64 if every element of the field fits, otherwise objects."""
    _expect(poly, Poly)
    return poly._array()


def to_sympy(poly: Poly | Element, variable: Any = "x") -> Any:
    """A sympy.Poly over GF(p). An element gives a constant one, which keeps the modulus."""
    import sympy

    _expect(poly, Poly, Element)
    if poly.field.degree > 1:
        raise ValueError("SymPy has no polynomials over extension fields")
    symbol = sympy.Symbol(variable) if isinstance(variable, str) else variable
    return sympy.Poly(poly.coeffs()[::-1], symbol, modulus=poly.field.order)


def from_sympy(poly: Any, field: Field | None = None) -> Poly:
    """A sympy.Poly or expression in one variable. Without its own modulus, it needs `field`."""
    import sympy

    for name in classes(poly) & _RESIDUES:
        raise TypeError(f"expected a sympy.Poly or an expression, not a {name}")
    if not isinstance(poly, sympy.Poly):
        expression = sympy.sympify(poly, strict=True)
        poly = sympy.Poly(expression, *(expression.free_symbols or [sympy.Dummy()]))
    if len(poly.gens) != 1 or not poly.gen.is_Symbol:
        raise ValueError("expected a polynomial in one variable")
    if poly.domain.is_FiniteField:
        modulus = int(poly.get_modulus())
        field = field or Field(modulus)
        if field.characteristic != modulus:
            raise ValueError(f"the modulus {modulus} conflicts with the field {field}")
    elif not (poly.domain.is_ZZ or poly.domain.is_QQ):
        raise ValueError(f"coefficients in {poly.domain} do not lie in a finite field")
    elif field is None:
        raise ValueError("the polynomial has no modulus, and no field was given")
    residue = field.multiple_of_one
    return field.poly(residue(c.p) / residue(c.q) for c in reversed(poly.all_coeffs()))


def _only_modulus(field: Field) -> Poly:
    if len(field.steps) > 1:
        raise ValueError("that package has no towers; embed it in a field with one modulus first")
    return field.steps[0][1]


def to_flint(poly: Poly | Element) -> Any:
    """An nmod_poly, fmpz_mod_poly or fq_default_poly, as the field requires.

    An element gives an nmod, fmpz_mod or fq_default.
    """
    import flint

    _expect(poly, Poly, Element)
    field, p = poly.field, poly.field.characteristic
    if isinstance(poly, Element):
        return to_flint(field.poly([poly]))[0]
    if field.modulus is None:
        if p < 2**64:
            return flint.nmod_poly(poly.coeffs(), p)
        return flint.fmpz_mod_poly_ctx(p)(poly.coeffs())
    modulus = flint.fmpz_mod_poly_ctx(p)(_only_modulus(field).coeffs())
    context = flint.fq_default_ctx(modulus=modulus, var="a")
    digits = ([c // p**i % p for i in range(field.degree)] for c in poly.coeffs())
    return flint.fq_default_poly_ctx(context)([context(c) for c in digits])


def from_flint(poly: Any) -> Poly:
    """An nmod_poly, fmpz_mod_poly or fq_default_poly."""
    import flint

    if isinstance(poly, flint.nmod_poly | flint.fmpz_mod_poly):
        field = Field(int(poly.modulus()))
        if field.degree > 1:
            raise ValueError(f"{field.order} is not prime")
        return field.poly(int(c) for c in poly.coeffs())
    if not isinstance(poly, flint.fq_default_poly):
        raise TypeError("expected an nmod_poly, fmpz_mod_poly or fq_default_poly")
    context = poly.context().base_field()
    p, modulus = int(context.prime()), [int(c) for c in context.modulus().coeffs()]
    field = Field(int(context.order()), modulus if context.degree() > 1 else None)
    return field.poly(sum(int(d) * p**i for i, d in enumerate(c.to_list())) for c in poly.coeffs())


def to_galois(value: Field | Element | Poly) -> Any:
    """A field's class, a scalar or a galois.Poly. An extension keeps its modulus."""
    import galois

    _expect(value, Field, Element, Poly)
    if isinstance(value, Poly):
        return galois.Poly(value.coeffs() or [0], field=to_galois(value.field), order="asc")
    if isinstance(value, Element):
        return to_galois(value.field)(int(value))
    if value.modulus is None or value.degree == 1:
        return galois.GF(value.order)
    modulus = to_galois(_only_modulus(value))
    return galois.GF(value.characteristic, value.degree, irreducible_poly=modulus, verify=False)


def from_galois(value: Any) -> Any:
    """A Field, Poly or Element, for a field's class, a galois.Poly or a scalar.

    An array gives a list of elements, nested as the array is.
    """
    import galois

    if isinstance(value, galois.Poly):
        return from_galois(value.field).poly(value.coeffs.tolist()[::-1])
    if isinstance(value, galois.FieldArray):
        return _elements(from_galois(type(value)), value.tolist())
    if galois.FieldArray not in getattr(value, "__mro__", ()):
        raise TypeError("expected a galois.Poly, a FieldArray or a class from galois.GF")
    return Field(value.order, modulus=int(value.irreducible_poly) if value.degree > 1 else None)


def _elements(field: Field, entries: Any) -> Any:
    return [_elements(field, e) for e in entries] if isinstance(entries, list) else field(entries)
