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


def collect(field: str, rival: str, outputs: dict[str, list[str]]) -> list[Row]:
    """A line without the rival's time has that of the first back end."""
    rows: dict[str, Row] = {}
    for backend, lines in outputs.items():
        for name, ours, *theirs in map(str.split, lines):
            row = rows.setdefault(name, Row(f"{field}/{name}", {}, rival))
            row.ours[backend] = float(ours)
            row.theirs[backend] = float(theirs[0]) if theirs else row.theirs[backends()[0]]
    return list(rows.values())


def products(field: str, seed: int) -> list[Row]:
    outputs = {}
    for backend in backends():
        program = FOLDER / ("products-avx512" if backend == "avx512" else "products")
        outputs[backend] = output(execute([program, NTT_PRIMES[field], seed], backend))
    return collect(field, "tfhe-ntt", outputs)


def operations(field: str, seed: int) -> list[Row]:
    command = ["env", f"PYTHONPATH={FOLDER / 'python'}", sys.executable]
    command += [str(Path(__file__).with_name("operations.py"))]
    outputs = {}
    for backend in backends():
        flags = ["--rival"] if backend == backends()[0] else []
        outputs[backend] = output(execute([*command, *PYTHON_FIELDS[field], seed, *flags], backend))
    return collect(field, "python-flint", outputs)


PRODUCT_JOBS: Jobs = {field: partial(products, field) for field in NTT_PRIMES}
PYTHON_JOBS: Jobs = {field: partial(operations, field) for field in PYTHON_FIELDS}
