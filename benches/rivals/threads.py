"""What a second thread gains, beside the ceiling: what two independent one-thread runs gain.

The input is a file and the output is discarded, so that no pipe's other end takes a share of the
cores.
"""

import os
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import mean, median

from cases import WORD, Case
from results import Jobs, Row
from runners import BINARY, as_text, backends
from shapes import dense

ROUNDS = 3
# (field, degree, polynomials)
WORKLOADS = (
    ("p3", 10_000, 1),
    ("ntt30", 10_000, 1),
    ("p30", 10_000, 1),
    ("ntt30", 1000, 1),
    ("p30", 1000, 20),
    ("p30", 8, 50_000),
)


def one_round(p: int, path: str) -> tuple[float, float, float]:
    """One thread's seconds, the gain of two, and the ceiling."""

    def seconds(threads: int) -> float:
        command = [str(BINARY), "factor", "-p", str(p), "--input", path]
        command += ["--from", "ntl", "--to", "json", "--threads", str(threads)]
        env = {**os.environ, "SPLITFIELD_BACKEND": backends()[0]}
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True, env=env)
        return time.perf_counter() - start

    one, two = seconds(1), seconds(2)
    with ThreadPoolExecutor(2) as pool:
        side_by_side = mean(pool.map(seconds, (1, 1)))
    return one, one / two, 2 * one / side_by_side


def ticks() -> tuple[int, int]:
    """The time that a virtual machine's host has kept from it, and all time."""
    counts = [int(count) for count in Path("/proc/stat").read_text().split()[1:9]]
    return counts[7], sum(counts)


def gains(field: str, degree: int, count: int, seed: int) -> list[Row]:
    case = Case(f"{field}-{degree}", "factor", WORD[field], dense(degree, count))
    before, rounds = ticks(), []
    for offset in range(ROUNDS):
        with tempfile.NamedTemporaryFile("w") as file:
            print(as_text(case.polynomials(seed + offset)), end="", file=file, flush=True)
            rounds.append(one_round(case.p, file.name))
    stolen, total = (now - then for now, then in zip(ticks(), before, strict=True))
    one, gain, ceiling = map(median, zip(*rounds, strict=True))
    facts = {"inputs": count, "gain": gain, "ceiling": ceiling, "stolen": stolen / max(total, 1)}
    return [Row(case.name, {backends()[0]: one}, facts=facts)]


JOBS: Jobs = {f"{field}-{n}": partial(gains, field, n, count) for field, n, count in WORKLOADS}
