"""Control of long calls: time limits, progress and partial results."""

import contextlib
import time
from collections.abc import Iterator
from typing import NamedTuple

from ._native import Element, Poly, _time_limit


class Progress(NamedTuple):
    """Where a factorization stands.

    The part being worked on has no unseparated factor up to `degree_reached`, and its scan ends at
    `degree_bound` at the latest. In the stage "degree pattern" they count hundredths of its work.
    """

    stage: str
    degree_reached: int
    degree_bound: int
    factors_found: int


class Partial(NamedTuple):
    """What a stopped factorization has found. The input is unit * factors * cofactor.

    `factor(resume=checkpoint)` goes on from here.
    """

    unit: Element
    factors: list[tuple[Poly, int]]
    cofactor: Poly
    checkpoint: bytes

    def __repr__(self) -> str:
        return f"<Partial: {len(self.factors)} factors, and degree {self.cofactor.degree()} left>"


@contextlib.contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Makes the long calls in a `with` block raise TimeoutError once `seconds` have passed in all.

    It covers operators and parsing, which take no `timeout`. It binds only this thread or task.
    """
    if not seconds >= 0:
        raise ValueError("the time limit must not be negative")
    end = time.monotonic() + seconds
    outer = _time_limit.set(min(end, _time_limit.get(end)))
    try:
        yield
    finally:
        _time_limit.reset(outer)
