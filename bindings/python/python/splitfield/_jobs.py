"""Control of long calls: time limits, progress, partial results and checkpoint files."""

import contextlib
import os
import shutil
import time
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ._native import Element, Poly, _time_limit
from ._notes import warn


class Progress(NamedTuple):
    """Where a factorization stands.

    The part being worked on has no unseparated factor up to `degree_reached`, and its scan ends at
    `degree_bound` at the latest.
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


class CheckpointFile:
    """After a kill or a power cut, the file holds either its old bytes or the new ones."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(os.path.realpath(path))
        if self.path.exists() and not self.path.is_file():
            raise ValueError(f"the checkpoint {path} is not a regular file")

    def load(self) -> bytes | None:
        return self.path.read_bytes() if self.path.exists() else None

    def store(self, checkpoint: bytes) -> None:
        # A name of its own keeps two jobs on one path from mixing their bytes.
        temporary = self.path.with_name(f"{self.path.name}.{uuid.uuid4().hex[:12]}")
        try:
            with temporary.open("xb") as file:
                with contextlib.suppress(OSError):
                    shutil.copymode(self.path, temporary)
                file.write(checkpoint)
                file.flush()
                os.fsync(file.fileno())
            temporary.replace(self.path)
        finally:
            temporary.unlink(missing_ok=True)

    def update(self, checkpoint: bytes) -> None:
        """A failure leaves the last checkpoint whole, and is no reason to throw the work away."""
        try:
            self.store(checkpoint)
        except OSError as error:
            warn(f"cannot write the checkpoint {self.path}: {error}")
