"""Measures the subjects of docs/performance.md, and saves each result as soon as it is known."""

import argparse
import hashlib
import platform
import re
import subprocess
import sys
import time
from pathlib import Path

import algorithms
import cases
import growth
import in_process
import race
import rings
import several
import sweep
import threads
from results import Jobs, Results, Row, Setting, load
from runners import BINARY, Failure, info

import integral

SUBJECTS: dict[str, Jobs] = {
    "factoring": race.jobs(cases.FACTORING, whole_process=True),
    "roots": race.jobs(cases.ROOTS, whole_process=True),
    "arithmetic": race.jobs(cases.ARITHMETIC, whole_process=False),
    "shapes": race.shape_jobs(cases.SHAPES),
    "sweep-factor": sweep.jobs("factor"),
    "sweep-roots": sweep.jobs("roots-dense"),
    "sweep-gcd": sweep.jobs("gcd"),
    "sweep-irreducible": sweep.jobs("irreducible-dense"),
    "products": in_process.PRODUCT_JOBS,
    "python": in_process.PYTHON_JOBS,
    "fields": in_process.FIELD_JOBS,
    "several": rings.jobs(several.CASES),
    "rationals": rings.jobs(integral.RATIONALS),
    "primes": rings.jobs(integral.PRIMES),
    "chart": growth.CHART_JOBS,
    "scale": growth.SCALE_JOBS,
    "threads": threads.JOBS,
    "algorithms": algorithms.JOBS,
}


def cpu_name() -> str:
    """With its family and model, since a virtual machine may give no more than the brand."""
    facts = dict(re.findall(r"^(.+?)\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE))
    if "model name" not in facts or "cpu family" not in facts:
        return platform.machine()
    return f"{facts['model name']} (family {facts['cpu family']}, model {facts['model']})"


def describe(row: Row) -> str:
    times = [
        f"{backend} {seconds:.3g} s" + (f" ({row.lead(backend):.3g}x)" if row.theirs else "")
        for backend, seconds in row.ours.items()
    ]
    return f"{row.name:36} {row.rival:13} {', '.join(times)}"


def measure(subject: str, setting: Setting, only: str, resume: bool) -> list[str]:
    """The jobs that failed. A part of a subject joins the saved rest, if the setting is equal."""
    jobs, saved = SUBJECTS[subject], load(subject)
    chosen = [name for name in jobs if re.search(only, name)]
    if not chosen:
        return [f"{subject}: no case matches"]
    kept = saved.jobs if saved and saved.setting == setting and (only or resume) else {}
    results = Results(setting, {name: kept.get(name, []) for name in jobs})
    failed = []
    for name in chosen:
        if resume and results.jobs[name]:
            continue
        start = time.perf_counter()
        try:
            results.jobs[name] = jobs[name](setting.seed)
        except (Failure, OSError, subprocess.CalledProcessError) as error:
            results.jobs[name] = []
            failed.append(f"{subject} {name}: {error}")
        results.save(subject)
        lines = "\n".join(map(describe, results.jobs[name])) or f"FAILED {failed[-1]}"
        print(f"{lines}   [{time.perf_counter() - start:.1f} s]", flush=True)
    return failed


def main() -> None:
    parser = argparse.ArgumentParser(prog="figures measure", description=__doc__)
    parser.add_argument("subjects", nargs="*", help=f"all, or some of: {', '.join(SUBJECTS)}")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the cases that match")
    parser.add_argument("--resume", action="store_true", help="skip the cases that are saved")
    parser.add_argument("--no-build", action="store_true", help="time what was built before")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    subjects = args.subjects or list(SUBJECTS)
    if unknown := set(subjects) - set(SUBJECTS):
        parser.error(f"no such subject: {', '.join(unknown)}")
    if not args.no_build:
        subprocess.run([Path(__file__).with_name("build-ours"), *subjects], check=True)
    sys.set_int_max_str_digits(0)
    digest = hashlib.sha256(BINARY.read_bytes()).hexdigest()
    setting, failed = Setting(cpu_name(), info()["version"], digest, args.seed), []
    for subject in subjects:
        start = time.perf_counter()
        failed += measure(subject, setting, args.only, args.resume)
        print(f"== {subject} took {(time.perf_counter() - start) / 60:.1f} minutes", flush=True)
    if failed:
        sys.exit("\n".join(["failed:", *failed]))


if __name__ == "__main__":
    main()
