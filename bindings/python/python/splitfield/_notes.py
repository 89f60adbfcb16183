"""Warnings about input that is legal, but probably not what was meant."""

import inspect
import warnings

from ._native import Field


class AmbiguousIntegerWarning(UserWarning):
    """In GF(p^k), arithmetic met an integer n for which field(n) is not n times 1."""


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Blames the nearest line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def warn_of_two_readings(field: Field, reading: str) -> None:
    """The text leaves the integer out, so that a loop is warned once."""
    warn(
        f"this integer has two meanings in {field}, and is read here as {reading}; write field(n) "
        "for the element with the base-p digits of n, or field.multiple_of_one(n) for n modulo p",
        AmbiguousIntegerWarning,
    )
