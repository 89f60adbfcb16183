"""The examples in the documentation, run as they are written."""

import doctest
import re
from pathlib import Path

import flint
import pytest
import splitfield
from flint.utils.flint_exceptions import DomainError

DOCS = Path(__file__).parents[3] / "docs"
GUIDE = (DOCS / "guide.md").read_text()
PORTS = re.findall(r"^\| `([^|]+)` \| `([^|]+)` \|$", GUIDE, re.MULTILINE)
EDGES = re.findall(r"^\| `([^|]+)` \| `([^|]+)` \| `([^|]+)` \|$", GUIDE, re.MULTILINE)


def run(page):
    """The names that the page's examples have defined."""
    blocks = re.findall(r"```pycon\n(.*?)```", (DOCS / page).read_text(), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples, clear_globs=False)
    assert attempted and not failed
    return examples.globs


def test_the_reference():
    assert "checkpoint" in run("python.md")


def test_the_guide_and_that_its_hash_is_that_of_gcm():
    names = run("guide.md")
    # The second test case of the GCM specification.
    h, ciphertext, hashed = (
        bytes.fromhex(block)
        for block in (
            "66e94bd4ef8a2c3b884cfa59ca342b2e",
            "0388dace60b6a392f328c2b971b2fe78",
            "f38cbb1ad69223dcc3457ae5b6b0f885",
        )
    )
    assert names["ghash"](ciphertext)(names["element"](h)) == names["element"](hashed)
    assert len(PORTS) > 15 and len(EDGES) > 5


def plain(value):
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return plain(value.coeffs()) if hasattr(value, "degree") else int(value)


@pytest.mark.parametrize("theirs, ours", PORTS)
def test_the_table_of_equivalent_calls(theirs, ours):
    p = 1000003
    field, ring = splitfield.Field(p), flint.fmpz_mod_poly_ctx(p)
    g = field.random_poly(6)
    polys = {"f": 5 * g**2 * field.random_poly(4, 1), "g": g}
    converted = {name: ring(poly.coeffs()) for name, poly in polys.items()}
    expected = eval(theirs, {**vars(flint), **converted, "ring": ring, "p": p, "n": 5})
    found = eval(ours, {**vars(splitfield), **polys, "field": field, "n": 5})
    if "squarefree" in ours:
        expected = expected[0], sorted(expected[1], key=lambda part: part[0].degree())
    assert plain(found) == plain(expected)


@pytest.mark.parametrize("calls, theirs, ours", EDGES)
def test_the_table_of_edge_cases(calls, theirs, ours):
    for make, expected in ((flint.fmpz_mod_poly_ctx(7), theirs), (splitfield.Field(7).poly, ours)):
        polys = {"zero": make([]), "three": make([3]), "f": make([1, 5, 3])}
        for call in calls.split("`, `"):
            if expected.endswith("Error"):
                with pytest.raises(
                    (ArithmeticError, DomainError, IndexError, ValueError)
                ) as raised:
                    eval(call, polys)
                assert raised.type.__name__ == expected
            else:
                assert eval(call, polys) == eval(expected)
