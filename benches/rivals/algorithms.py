"""The factoring algorithms beside each other, on the same random polynomials."""

import subprocess
from functools import partial
from statistics import mean

from growth import bench
from results import Jobs, Row
from runners import Failure, backends

ALGORITHMS = (
    "auto",
    "kaltofen-shoup",
    "cantor-zassenhaus",
    "gathen-shoup",
    "berlekamp",
    "berlekamp-deterministic",
    "resultant",
    "kedlaya-umans",
)
FIELDS = {"2": 2, "3": 3, "65521": 65521, "2^8": 2**8}
DEGREES = (100, 1000)
SEEDS, LIMIT = 3, 2.0


def compare(field: str, degree: int, seed: int) -> list[Row]:
    backend, seeds = backends()[0], range(seed, seed + SEEDS)
    rows, answers = [], set()
    for algorithm in ALGORITHMS:
        row = Row(f"{algorithm}/{field}/{degree}", {}, facts={"backend": backend, "limit": LIMIT})
        rows.append(row)
        flags = ("--algorithm", algorithm)
        try:
            reports = [bench(backend, FIELDS[field], degree, s, *flags, limit=LIMIT) for s in seeds]
        except subprocess.TimeoutExpired:
            continue
        except Failure as failure:
            if "--memory sets the budget" not in str(failure):
                raise
            row.facts["refused"] = True
            continue
        row.ours[backend] = mean(report["seconds"] for report in reports)
        answers.add(tuple(tuple(sorted(report["factor_degrees"])) for report in reports))
    if len(answers) != 1:
        raise Failure("the algorithms disagree on the factors' degrees")
    return rows


JOBS: Jobs = {f"{field}/{n}": partial(compare, field, n) for field in FIELDS for n in DEGREES}
