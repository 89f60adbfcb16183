"""The command's output, read by real PARI/GP and SymPy; and theirs, read by the command.

SPLITFIELD names the command. It defaults to the one that `cargo test` builds.
"""

import os
import random
import subprocess
from pathlib import Path

import pytest
import sympy

COMMAND = os.environ.get("SPLITFIELD", Path(__file__).parents[2] / "target/debug/splitfield")
F = "3*x^9 + 5*x^6 - x^4 + 11*x^2"


def output(command, text=None):
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    return done.stdout.strip()


def splitfield(*args, text=None):
    return output([COMMAND, *args], text)


def gp(program):
    return output(["gp", "-q", "-f", "-s", "1G"], program)


@pytest.mark.parametrize(
    "field, f",
    [(["-p", "2"], F), (["-p", "7"], F), (["-p", "2^127-1"], F), (["-q", "49"], F + " + a*x")],
)
def test_pari(field, f):
    poly = splitfield("mul", *field, f, "1", "--to", "pari")
    factors = splitfield("factor", *field, f, "--to", "pari")
    roots = splitfield("roots", *field, f, "--to", "pari")
    checks = [
        "factorback(m) == f",
        "Set(select(poldegree, m[,1])) == Set(apply(g -> g / pollead(g), factor(f)[,1]))",
        "#r == #select(g -> poldegree(g) == 1, factor(f)[,1])",
        "vecmin([subst(f, x, v[1]) == 0 | v <- r])",
    ]
    assert (
        gp(f"f = {poly}; m = {factors}; r = {roots}; print([{', '.join(checks)}])")
        == "[1, 1, 1, 1]"
    )
    assert splitfield("factor", gp(f"print({poly})")) == splitfield("factor", *field, f)


@pytest.mark.parametrize("p", [2, 7, 2**64 - 59])
def test_sympy(p):
    expected = sympy.Poly(sympy.sympify(F), modulus=p)
    assert sympy.sympify(splitfield("mul", "-p", str(p), F, "1", "--to", "sympy")) == expected
    unit, factors = sympy.sympify(splitfield("factor", "-p", str(p), F, "--to", "sympy"))
    their_unit, theirs = expected.factor_list()
    assert (unit - their_unit) % p == 0
    assert {(str(g), int(e)) for g, e in factors} == {(str(g), e) for g, e in theirs}
    for printed in (str(expected), sympy.latex(expected.as_expr())):
        assert splitfield("factor", "-p", str(p), printed) == splitfield("factor", "-p", str(p), F)


LONG = 100_000


def long_coefficients(order):
    """Those of a monic polynomial, highest term first."""
    draw = random.Random(order)
    return [1] + [draw.randrange(order) for _ in range(LONG)]


def printed(field, coefficients, style):
    """The polynomial and its square-free factorization, each checked by reading it back."""
    flags = [*field, "--from", "descending"]
    operands = f"{coefficients}\n[1]"
    poly = splitfield("mul", *flags, "--to", style, text=operands)
    factors = splitfield("squarefree", *flags, "--to", style, text=str(coefficients))
    expected = splitfield("mul", *flags, text=operands)
    for text in (poly, factors):
        assert splitfield("mul", text=f"{text}\n1") == expected
    return poly, factors


@pytest.mark.parametrize("p, k", [(2, 1), (998244353, 1), (2, 4)])
def test_pari_loads_a_long_polynomial(p, k):
    coefficients = long_coefficients(p**k)
    poly, factors = printed(["-q", f"{p}^{k}"], coefficients, "pari")
    as_integers = f"[subst(liftall(c), a, {p}) | c <- Vec(f)]"
    checks = f"[{as_integers} == {coefficients}, factorback(m) == f]"
    assert gp(f"f = {poly};\nm = {factors};\nprint({checks})") == "[1, 1]"


def test_python_loads_a_long_polynomial():
    p = 998244353
    coefficients = long_coefficients(p)
    poly, factors = printed(["-p", str(p)], coefficients, "sympy")
    names = {"Poly": sympy.Poly, "x": sympy.Symbol("x")}
    f = eval(poly, names)
    assert [c % p for c in f.all_coeffs()] == coefficients
    assert eval(factors, names) == (1, [(f, 1)])
