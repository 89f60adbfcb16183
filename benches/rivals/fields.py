"""Times the making of fields and logarithms in them, each beside the faster of PARI and FLINT.

    fields.py RIVAL SEED [--rival]

The lines are as those of operations.py. Each call runs once, since a second could find it cached.
"""

import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

import cypari2  # type: ignore[import-not-found, unused-ignore]
import flint
import splitfield
from cases import NTT30
from splitfield import Field

CONSTRUCTED = {"ntt30": (NTT30, 4000), "2": (2, 4096), "7": (7, 2755)}
SEARCHED = ((7, 628), (7, 2755), (3, 1000), (101, 500))
REGISTERS = {61: "a^61 + a^5 + a^2 + a + 1", 89: "a^89 + a^38 + 1"}

Cell = tuple[str, Callable[[], Any], Callable[[], Any], Callable[[Any], bool]]
"""A name, our call, the rival's, and a check of our answer: rivals choose other moduli."""


def construction(pari: Any, name: str, p: int, n: int) -> Cell:
    return (
        f"construct/{name}-{n}",
        lambda: Field(p).construct_irreducible(n),
        lambda: pari.ffinit(p, n),
        lambda f: f.degree() == n and f.is_irreducible(),
    )


def logarithm(pari: Any, k: int, seed: int) -> Cell:
    field = Field(2**k, modulus=REGISTERS[k])
    base, state = field("a"), field.random_element(seed)
    their_base = pari(f"ffgen(Mod(1, 2) * ({REGISTERS[k]}), 'a)")
    their_state = pari.subst(pari(str(state)), "a", their_base)
    return (
        f"log/2^{k}",
        lambda: state.log(base),
        lambda: pari.fflog(their_state, their_base),
        lambda exponent: base**exponent == state,
    )


def default_modulus(p: int, k: int) -> Cell:
    return (
        f"default-modulus/{p}-{k}",
        lambda: Field(p, k).modulus,
        lambda: flint.fq_default_ctx(p, k, fq_type="FQ_NMOD"),
        lambda f: f.degree() == k and f.is_irreducible(),
    )


def cells(rival: str, seed: int) -> Iterator[Cell]:
    if rival == "flint":
        yield from (default_modulus(p, k) for p, k in SEARCHED)
        return
    pari = cypari2.Pari(size=1 << 30)
    yield from (construction(pari, name, p, n) for name, (p, n) in CONSTRUCTED.items())
    yield from (logarithm(pari, k, seed) for k in REGISTERS)


def timed(call: Callable[[], Any]) -> tuple[Any, float]:
    start = time.process_time()
    return call(), time.process_time() - start


def main() -> None:
    rival, seed, *flags = sys.argv[1:]
    splitfield.configure(threads=1)
    for name, ours, theirs, is_right in cells(rival, int(seed)):
        answer, seconds = timed(ours)
        if not is_right(answer):
            sys.exit(f"{name}: the answer is wrong")
        print(name, seconds, *([timed(theirs)[1]] if "--rival" in flags else []))


if __name__ == "__main__":
    main()
