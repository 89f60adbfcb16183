"""PARI as a rival. It serves many runs, since it takes longer to load than most of them last.

A request is a line of JSON: the arguments of `solve`. So is the reply: what peer.cpp would print,
or null at the time limit. Each run is a forked child, which starts as cold as the other peers.
"""

import json
import os
import signal
import sys
import time

import cypari2  # type: ignore[import-not-found, unused-ignore]

CALLS = {
    "factor": "f -> factormod(f, p)",
    "factor-cyclotomic": "n -> factormodcyclo(n, p)",
    "roots": "f -> polrootsmod(f, p)",
    "irreducible": "f -> polisirreducible(f)",
    "gcd": "v -> gcd(v[1], v[2])",
    "mul": "v -> v[1] * v[2]",
}
HELPERS = (
    'pack(c) = if(type(c) == "t_FFELT", subst(c.pol, variable(c.mod), c.p), lift(c))',
    'show(f) = strjoin(apply(pack, Vecrev(f)), " ")',
    "monic(f) = f / pollead(f)",
    'listed(m) = strjoin([Str(show(monic(m[i, 1])), "^", m[i, 2], ";") | i <- [1..#m~]])',
)
SHOWN = {
    "factor": "listed",
    "factor-cyclotomic": 'v -> strjoin([Str(show(f), "^1;") | f <- v])',
    "roots": 'v -> strjoin([Str(pack(-r), " 1^1;") | r <- v])',
    "irreducible": "b -> Str(b)",
    "gcd": "f -> show(monic(f))",
    "mul": "show",
}


def vector(bracketed: str) -> str:
    return ",".join(bracketed.split())


def solve(pari: cypari2.Pari, operation: str, p: int, modulus: str, text: str, limit: float) -> str:
    operation, _, index = operation.removesuffix("-dense").partition(":")
    pari(f"p = {p}")
    call = CALLS[operation]
    element = "c -> c" if ", p)" in call else "c -> Mod(c, p)"
    if modulus:
        pari(f"g = ffgen(Mod(1, p) * Polrev({vector(modulus)}, 'a))")
        call, element = call.replace(", p)", ")"), "c -> subst(Pol(digits(c, p), 'a), 'a, g) * g^0"
    read = pari(f"my(element = {element}); v -> Polrev(apply(element, v))")
    inputs = [int(index)] if index else [read(pari(vector(line))) for line in text.splitlines()]
    if operation in ("gcd", "mul"):
        operands = pari([list(pair) for pair in zip(inputs[::2], inputs[1::2], strict=True)])
    else:
        operands = pari(inputs)
    run = pari(f"my(call = {call}); v -> apply(call, v)")
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, limit)
    start = time.perf_counter()
    results = run(operands)
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    return (
        "".join(f"{line}\n" for line in map(pari(SHOWN[operation]), results)) + f"seconds {seconds}"
    )


def main() -> None:
    pari = cypari2.Pari(size=1 << 28, sizemax=1 << 33)
    for line in ("default(debugmem, 0)", "default(nbthreads, 1)", *HELPERS):
        pari(line)
    for request in sys.stdin:
        if not os.fork():
            print(json.dumps(solve(pari, *json.loads(request))), flush=True)
            os._exit(0)
        status = os.waitstatus_to_exitcode(os.wait()[1])
        if status == -signal.SIGALRM:
            print("null", flush=True)
        elif status:
            sys.exit(f"PARI ended with status {status}")


if __name__ == "__main__":
    main()
