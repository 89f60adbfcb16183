"""Races over other rings than GF(q)[x]. The answers are compared by their degrees."""

import json
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import NamedTuple

from results import Jobs, Row
from runners import BINARY, PEERS, UNSUPPORTED, Failure, Run, backends, execute, output

RIVALS: dict[str, list[object]] = {
    "flint": [PEERS / "rings-flint"],
    "pari": [sys.executable, Path(__file__).with_name("rings_pari.py")],
    "ntl": [PEERS / "rings-ntl"],
}
LIMIT = 60
BRIEF = 1
"""Runs of fewer seconds count by the best of three."""

Shape = list[tuple[int, int]]
"""The degree and multiplicity of each factor."""


class Race(NamedTuple):
    theirs: list[object]  # arguments
    ours: list[object]
    text: str


def best(run: Callable[[], Run | None]) -> Run | None:
    first = run()
    again = [run(), run()] if first and first.seconds < BRIEF else []
    return min(filter(None, [first, *again]), default=None)


def run_rival(name: str, race: Race, limit: float) -> Run | None:
    try:
        done = execute([*RIVALS[name], *race.theirs], text=race.text, limit=limit)
    except subprocess.TimeoutExpired:
        return None
    if done.returncode == UNSUPPORTED:
        return None
    *lines, last = output(done)
    return Run(float(last.split()[1]), tuple(lines))


def run_ours(backend: str, race: Race) -> Run:
    done = execute([BINARY, *race.ours, "--threads", 1, "--time"], backend, race.text)
    lines = tuple(output(done))
    return Run(float(re.findall(r"time: ([0-9.e+-]+) s", done.stderr)[-1]), lines)


def shape(line: str, roots_only: bool) -> Shape:
    """Of a rival's line, or of ours in JSON or as degrees. PARI's roots have no multiplicities."""
    if line.startswith("{"):
        result = json.loads(line)
        pairs = [(1, root["multiplicity"]) for root in result.get("roots", [])]
        if "terms" in result:
            pairs = [(max(sum(exponents) for exponents, _ in result["terms"]), 1)]
    else:
        found = re.findall(r"(\d+)(?:\^(\d+))?", line.rpartition(":")[2])
        pairs = [(int(degree), int(times or 1)) for degree, times in found]
    return sorted((degree, 1 if roots_only else times) for degree, times in pairs)


def measure(name: str, race: Race) -> Row:
    ranking: list[tuple[Run, str]] = []
    for rival in RIVALS:
        # Starting and printing are not charged, so they must not get a rival stopped.
        limit = min([LIMIT, *(2 * run.seconds + 10 for run, _ in ranking)])
        if run := best(lambda: run_rival(rival, race, limit)):  # noqa: B023
            ranking.append((run, rival))
    theirs, fastest = min(ranking, default=(Run(LIMIT, ()), ""))
    ours = {}
    for backend in backends():
        run = best(lambda: run_ours(backend, race))  # noqa: B023
        assert run
        shapes = [[shape(line, "roots" in race.ours) for line in r.lines] for r in (run, theirs)]
        if fastest and shapes[0] != shapes[1]:
            raise Failure(f"{fastest} has another answer")
        ours[backend] = run.seconds
    return Row(name, ours, fastest, dict.fromkeys(ours, theirs.seconds), {"inputs": len(shapes[0])})


def jobs(races: dict[str, Callable[[Random], Race]]) -> Jobs:
    def job(name: str) -> Callable[[int], list[Row]]:
        return lambda seed: [measure(name, races[name](Random(f"{name} {seed}")))]

    return {name: job(name) for name in races}
