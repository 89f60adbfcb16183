"""What a second thread gains, beside the ceiling: what two independent one-thread runs gain.

Run it from the repository's root with the Python that build-peers made. The input is a file and
the output is discarded, so that no pipe's other end takes a share of the cores.
"""

import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean, median

from cases import CASES, WORD, Case, dense
from race import input_text

ROUNDS = 15
# Batches of degree 8 last little longer than a process takes to start, so they also run tenfold.
BATCHES = (
    ("factor/p30-1000", 1),
    ("small/p64-100", 1),
    ("small/p30-8", 1),
    ("small/p30-8", 10),
    ("small/p3-8", 1),
    ("small/p3-8", 10),
)
SINGLES = [
    Case(f"one/{name}-{degree}", "factor", WORD[name], dense(degree, 1), 1)
    for name, degree in (
        ("p3", 10_000),
        ("ntt30", 10_000),
        ("p30", 10_000),
        ("p64", 10_000),
        ("ntt30", 1000),
        ("ntt30", 100),
    )
]


def gains(case: Case, path: str) -> tuple[float, float]:
    def seconds(threads: int) -> float:
        command = ["target/release/splitfield", "factor", "-p", str(case.p), "--input", path]
        command += ["--from", "ntl", "--to", "json", "--threads", str(threads)]
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start

    one, two = seconds(1), seconds(2)
    with ThreadPoolExecutor(2) as pool:
        side_by_side = mean(pool.map(seconds, (1, 1)))
    return one / two, 2 * one / side_by_side


def ticks() -> tuple[int, int]:
    """The time that a virtual machine's host has kept from it, and all time."""
    counts = [int(count) for count in Path("/proc/stat").read_text().split()[1:9]]
    return counts[7], sum(counts)


def main() -> None:
    named = {case.name: case for case in CASES}
    batches = [(named[name], copies) for name, copies in BATCHES]
    for case, copies in [*((case, 1) for case in SINGLES), *batches]:
        with tempfile.NamedTemporaryFile("w") as file:
            print(input_text(case, "1") * copies, end="", file=file, flush=True)
            before = ticks()
            rounds = [gains(case, file.name) for _ in range(ROUNDS)]
            stolen, total = (now - then for now, then in zip(ticks(), before, strict=True))
        gain, ceiling = (median(pair[i] for pair in rounds) for i in (0, 1))
        name = case.name + (f" x{copies}" if copies > 1 else "")
        line = f"{name:20} two threads {gain:.2f}x   ceiling {ceiling:.2f}x"
        print(f"{line}   steal {stolen / total:.0%}", flush=True)


if __name__ == "__main__":
    main()
