"""Time against degree: beside each rival for the chart, and alone where they take too long."""

import json
from dataclasses import replace
from functools import partial
from typing import Any

from cases import NTT30, Case
from race import against, first_runs, rank_rivals
from results import Jobs, Row
from runners import BINARY, Failure, as_text, backends, execute, output
from shapes import dense

# Each degree, and how many polynomials are averaged.
CHART_SIZES = {30: 1000, 100: 200, 300: 30, 1000: 8, 3000: 4, 10_000: 3}
PARI_UP_TO = 3000
SCALE_DEGREE, SCALE_SEEDS = 100_000, 3


def chart_points(degree: int, seed: int) -> list[Row]:
    case = Case(f"chart/{degree}", "factor", NTT30, dense(degree, CHART_SIZES[degree]))
    text = as_text(case.polynomials(seed))
    rivals = ("flint", "ntl-avx", "pari") if degree <= PARI_UP_TO else ("flint", "ntl-avx")
    first = first_runs(case, text, whole_process=False)
    rankings = (rank_rivals(replace(case, rivals=(name,)), text) for name in rivals)
    return [against(ranking, case, text, False, first) for ranking in rankings]


def bench(
    backend: str, order: int, degree: int, seed: int, *flags: str, limit: float | None = None
) -> dict[str, Any]:
    """The report of `splitfield bench` on one random polynomial."""
    command = [BINARY, "bench", "-q", order, "--family", "dense", "--degree", degree]
    command += ["--seed", seed, "--threads", 1, "--to", "json", *flags]
    return dict(json.loads(output(execute(command, backend, limit=limit))[0]))


def alone(p: int, offset: int, seed: int) -> list[Row]:
    reports = {name: bench(name, p, SCALE_DEGREE, seed + offset) for name in backends()}
    degrees, *others = {tuple(sorted(report["factor_degrees"])) for report in reports.values()}
    if others:
        raise Failure("the back ends disagree")
    peak = max(report["peak_bytes"] for report in reports.values())
    facts = {"p": p, "degree": SCALE_DEGREE, "seed": seed + offset, "peak": peak}
    facts["largest"] = [degrees[::-1][:2]]
    seconds = {backend: report["seconds"] for backend, report in reports.items()}
    return [Row(f"{p}/{offset}", seconds, facts=facts)]


CHART_JOBS: Jobs = {str(degree): partial(chart_points, degree) for degree in CHART_SIZES}
SCALE_JOBS: Jobs = {
    f"{p}/{offset}": partial(alone, p, offset) for p in (NTT30, 2) for offset in range(SCALE_SEEDS)
}
