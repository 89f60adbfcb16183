"""One run of a rival or of the splitfield command, and its answers in a form that compares."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from cases import Case
from results import ROOT
from shapes import Poly

PEERS = Path(os.environ.get("PEERS", Path.home() / ".cache/factoring-peers"))
BINARY = ROOT / "target/release/splitfield"
UNSUPPORTED = 3  # a peer's exit status
NTL_AVX_PRIMES_BELOW = 2**50

Answer = bool | Poly | list[tuple[Poly, int]]


class Failure(Exception):
    """A program failed, or two answers differ."""


class Run(NamedTuple):
    seconds: float
    lines: tuple[str, ...]


def execute(
    command: Sequence[object], backend: str = "", text: str = "", limit: float | None = None
) -> subprocess.CompletedProcess[str]:
    env = {**os.environ, "SPLITFIELD_BACKEND": backend} if backend else None
    words = list(map(str, command))
    return subprocess.run(words, input=text, capture_output=True, text=True, timeout=limit, env=env)


def output(done: subprocess.CompletedProcess[str]) -> list[str]:
    if done.returncode:
        raise Failure(f"{done.args[0]} ended with status {done.returncode}: {done.stderr[-500:]}")
    return done.stdout.splitlines()


def info(backend: str = "") -> dict[str, str]:
    return dict(json.loads(output(execute([BINARY, "info", "--to", "json"], backend))[0]))


@cache
def backends() -> list[str]:
    """The first is the one that most machines have."""
    usable = [name for name in ("avx2", "avx512") if not execute([BINARY, "info"], name).returncode]
    return usable or [info()["backend"]]


def bracketed(poly: Poly) -> str:
    return "[" + " ".join(map(str, poly)) + "]"


def as_text(polys: list[Poly]) -> str:
    return "".join(bracketed(poly) + "\n" for poly in polys)


@cache
def pari_server() -> subprocess.Popen[str]:
    command = [sys.executable, str(Path(__file__).with_name("peer_pari.py"))]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def ask_pari(case: Case, text: str, limit: float) -> list[str] | None:
    server, modulus = pari_server(), bracketed(case.modulus) if case.modulus else ""
    assert server.stdin and server.stdout
    print(json.dumps([case.operation, case.p, modulus, text, limit]), file=server.stdin, flush=True)
    if not (line := server.stdout.readline()):
        pari_server.cache_clear()
        raise Failure("PARI failed")
    reply = json.loads(line)
    return None if reply is None else str(reply).splitlines()


def ask_peer(name: str, case: Case, text: str, limit: float) -> list[str] | None:
    if name == "ntl-avx" and case.p >= NTL_AVX_PRIMES_BELOW:
        return None
    command = [PEERS / f"peer-{name}", case.operation, 1, case.p]
    command += [bracketed(case.modulus)] if case.modulus else []
    # A peer is not charged for its set-up, reading and printing, so they must not get it stopped.
    allowance = 0.3 + len(text) / 1e6
    try:
        done = execute(command, text=text, limit=limit + allowance)
    except subprocess.TimeoutExpired:
        return None
    return None if done.returncode == UNSUPPORTED else output(done)


def run_rival(name: str, case: Case, text: str, limit: float) -> Run | None:
    """None if it cannot do the case, or was stopped after `limit` seconds of library calls."""
    lines = ask_pari(case, text, limit) if name == "pari" else ask_peer(name, case, text, limit)
    return None if lines is None else Run(float(lines[-1].split()[1]), tuple(lines[:-1]))


def run_ours(backend: str, case: Case, text: str, whole_process: bool) -> Run:
    command = [BINARY, case.operation.split("-")[0], "-p", case.p, "--threads", 1, "--time"]
    command += ["--from", "ntl", "--to", "json"]
    command += ["--modulus", bracketed(case.modulus)] if case.modulus else []
    start = time.perf_counter()
    done = execute(command, backend, text)
    seconds = time.perf_counter() - start
    lines = tuple(output(done))
    if not whole_process:
        seconds = float(re.findall(r"time: ([0-9.e+-]+) s", done.stderr)[-1])
    return Run(seconds, lines)


def negated(element: int, p: int) -> int:
    """An element of an extension has its coefficients as its digits."""
    return element if p == 2 or not element else negated(element // p, p) * p + -element % p


def rival_answer(case: Case, line: str) -> Answer:
    if case.operation.startswith("irreducible"):
        return line == "1"
    if case.operation in ("mul", "gcd"):
        return [int(c) for c in line.split()]
    pairs = (factor.split("^") for factor in line.split(";")[:-1])
    return sorted(([int(c) for c in coeffs.split()], int(power)) for coeffs, power in pairs)


def our_answer(case: Case, line: str) -> Answer:
    result = json.loads(line)
    if case.operation.startswith("irreducible"):
        return bool(result["irreducible"])
    if case.operation in ("mul", "gcd"):
        return [int(c) for c in result["coeffs"]]
    if case.operation.startswith("roots"):  # the rivals give no multiplicities
        return sorted(([negated(int(r["value"]), case.p), 1], 1) for r in result["roots"])
    return sorted(([int(c) for c in f["coeffs"]], f["multiplicity"]) for f in result["factors"])
