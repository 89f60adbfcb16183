"""Races of the library, not the command: from Rust beside tfhe-ntt, and from Python.

Each program compares the answers itself, and prints lines of a name, our seconds and the rival's.
"""

import sys
from functools import partial
from pathlib import Path

from cases import BABYBEAR, GOLDILOCKS, NTT30, P64, P255
from results import FOLDER, Jobs, Row
from runners import backends, execute, output

NTT_PRIMES = {
    "ntt30": NTT30,
    "babybear": BABYBEAR,
    "ntt50": 1125899437080577,
    "ntt62": 4611686018326724609,
    "goldilocks": GOLDILOCKS,
}
# name: (order, modulus or the default one)
PYTHON_FIELDS = {
    "2": (2, ""),
    "ntt30": (NTT30, ""),
    "p64": (P64, ""),
    "p255": (P255, ""),
    "2^8": (2**8, ""),
    "2^128": (2**128, ""),
    "3^5": (3**5, ""),
    "p61^2": ((2**61 - 1) ** 2, "a^2 + 1"),
}


def collect(prefix: str, rival: str, outputs: dict[str, list[str]]) -> list[Row]:
    """A line without the rival's time has that of the first back end."""
    rows: dict[str, Row] = {}
    for backend, lines in outputs.items():
        for name, ours, *theirs in map(str.split, lines):
            row = rows.setdefault(name, Row(prefix + name, {}, rival))
            row.ours[backend] = float(ours)
            row.theirs[backend] = float(theirs[0]) if theirs else row.theirs[backends()[0]]
    return list(rows.values())


def products(field: str, seed: int) -> list[Row]:
    outputs = {}
    for backend in backends():
        program = FOLDER / ("products-avx512" if backend == "avx512" else "products")
        outputs[backend] = output(execute([program, NTT_PRIMES[field], seed], backend))
    return collect(f"{field}/", "tfhe-ntt", outputs)


def script_outputs(script: str, *arguments: object) -> dict[str, list[str]]:
    """The rival is timed once, beside the first back end."""
    command = ["env", f"PYTHONPATH={FOLDER / 'python'}", sys.executable]
    command += [str(Path(__file__).with_name(script))]
    outputs = {}
    for backend in backends():
        flags = ["--rival"] if backend == backends()[0] else []
        outputs[backend] = output(execute([*command, *arguments, *flags], backend))
    return outputs


def operations(field: str, seed: int) -> list[Row]:
    outputs = script_outputs("operations.py", *PYTHON_FIELDS[field], seed)
    return collect(f"{field}/", "python-flint", outputs)


def fields(rival: str, seed: int) -> list[Row]:
    rows = collect("", rival, script_outputs("fields.py", rival, seed))
    for row in rows:
        row.facts["inputs"] = 1
    return rows


PRODUCT_JOBS: Jobs = {field: partial(products, field) for field in NTT_PRIMES}
PYTHON_JOBS: Jobs = {field: partial(operations, field) for field in PYTHON_FIELDS}
FIELD_JOBS: Jobs = {rival: partial(fields, rival) for rival in ("pari", "flint")}
