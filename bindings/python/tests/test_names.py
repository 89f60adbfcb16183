"""The table in docs/calls.md names the calls that exist, and leaves none out."""

import re
from pathlib import Path

import splitfield
from splitfield import _native

ROOT = Path(__file__).parents[3]
LINES = (ROOT / "docs/calls.md").read_text().splitlines()
ROWS = [line.split("|")[2:5] for line in LINES if line.startswith("|")]
RUST, PYTHON, C = range(3)


def listed(language, separator):
    """The names in a column, each with its type."""
    names = set()
    for row in ROWS:
        owner = ""
        for name in re.findall(r"`(\w[\w:.]*)`", row[language]):
            if separator in name:
                owner, name = name.split(separator)
            names.add((owner, name))
    return names


def test_rust():
    found = set()
    for path in (ROOT / "src").rglob("*.rs"):
        for owner, body in re.findall(r"^impl (\w+) \{$(.*?)^\}", path.read_text(), re.M | re.S):
            found |= {(owner, name) for name in re.findall(r"^    pub fn (\w+)", body, re.M)}
    whole = {"Field", "Element", "Poly", "PreparedModulus", "Composition", "Embedding"}
    required = {pair for pair in found if pair[0] in whole and not pair[1].endswith("_with")}
    assert required - listed(RUST, "::") == set() and len(required) > 100
    assert listed(RUST, "::") - found == set()


def test_python():
    classes = {name: item for name, item in vars(_native).items() if isinstance(item, type)}
    found = {(owner, name) for owner, item in classes.items() for name in vars(item)}
    required = {pair for pair in found if not pair[1].startswith("_")}
    assert required - listed(PYTHON, ".") == set() and len(required) > 100
    assert listed(PYTHON, ".") - found - {("", name) for name in splitfield.__all__} == set()


def test_c():
    header = re.sub("//.*", "", (ROOT / "bindings/c/include/splitfield.h").read_text())
    found = {("", name.removesuffix("_with")) for name in re.findall(r"splitfield_(\w+)\(", header)}
    assert listed(C, "::") == found


def test_rust_has_whatever_python_has():
    assert [row for row in ROWS if row[PYTHON].strip() and not row[RUST].strip()] == []
