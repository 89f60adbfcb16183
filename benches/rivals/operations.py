"""Times everyday operations of the Python package beside python-flint, and compares the answers.

    operations.py ORDER MODULUS SEED [--rival]      (an empty MODULUS is the default one)

Each line is an operation, our seconds and, with --rival, python-flint's. A process has one back
end, so in_process.py starts this once for each.
"""

import sys
import time
import timeit
from collections.abc import Callable, Iterator
from typing import Any

import splitfield
from splitfield import Field, to_flint

DEGREES = (16, 255, 4000)
RUN_SECONDS = 0.004

Call = Callable[[], Any]
Cell = tuple[str, Call, Call]


def theirs(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(theirs, value))
    if isinstance(value, splitfield.Element):
        return to_flint(value.field.poly([value]))[0]
    return to_flint(value)


def polynomial_cells(field: Field, a: Any, n: int, seed: int) -> Iterator[Cell]:
    degrees = enumerate((n, n // 2, n + 1))
    f, g, h = ((field.random_poly(d - 1, seed + i) << 1) + 1 for i, d in degrees)
    A, F, G, H = theirs((a, f, g, h))
    yield f"evaluate/{n}", lambda: f(a), lambda: F(A)
    yield f"scale/{n}", lambda: f * a, lambda: F * A
    yield f"add/{n}", lambda: f + g, lambda: F + G
    yield f"derivative/{n}", f.derivative, F.derivative
    yield f"reverse/{n}", lambda: f[::-1], F.reverse
    yield f"mul/{n}", lambda: f * g, lambda: F * G
    yield f"divide/{n}", lambda: divmod(f, g), lambda: divmod(F, G)
    yield f"euclid-step/{n}", lambda: divmod(h, f), lambda: divmod(H, F)
    yield f"xgcd/{n}", lambda: f.xgcd(h), lambda: F.xgcd(H)
    yield f"series-inverse/{n}", lambda: f.series_inverse(n), lambda: F.inverse_series_trunc(n)


def cells(field: Field, seed: int) -> Iterator[Cell]:
    a, b = (field.random_element(seed + i) or field(1) for i in (0, 1))
    A, B = theirs((a, b))
    yield "mul/element", lambda: a * b, lambda: A * B
    yield "div/element", lambda: a / b, lambda: A / B
    yield "pow/element", lambda: a**1000003, lambda: A**1000003
    for degree in DEGREES:
        yield from polynomial_cells(field, a, degree, seed)


def best_seconds(call: Call) -> float:
    def seconds(number: int) -> float:
        return timeit.timeit(call, number=number, timer=time.process_time) / number

    first = seconds(1)
    if first > RUN_SECONDS:
        return min(first, seconds(1))
    number = max(1, int(RUN_SECONDS / max(seconds(2), 1e-7)))
    return min(seconds(number) for _ in range(5))


def main() -> None:
    order, modulus, seed, *flags = sys.argv[1:]
    splitfield.configure(threads=1)
    field = Field(int(order), modulus=modulus or None)
    for name, ours, rival in cells(field, int(seed)):
        if theirs(ours()) != rival():
            sys.exit(f"{name}: the answers differ")
        print(name, *map(best_seconds, (ours, rival) if "--rival" in flags else (ours,)))


if __name__ == "__main__":
    main()
