"""Warnings about input that is legal, but probably not what was meant."""

import inspect
import warnings

_DESCENDING = {
    ("numpy", "poly1d"): (
        "a numpy.poly1d starts at its highest term, but is read constant term first; "
        "pass f.coeffs[::-1]"
    ),
    ("galois", "FieldArray"): (
        "galois lists coefficients from the highest term, but they are read constant term first; "
        "use from_galois(f), or array.tolist() if they ascend"
    ),
}


def warn(message: str) -> None:
    """Blames the nearest line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def warn_if_descending(coefficients: object) -> None:
    """Goes by the names of its classes, so that no other package is imported."""
    for kind in type(coefficients).__mro__:
        if message := _DESCENDING.get((kind.__module__.partition(".")[0], kind.__name__)):
            return warn(message)
