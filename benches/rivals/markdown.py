"""Tables, numbers and names as the docs show them."""

from collections.abc import Callable, Iterable, Sequence
from math import floor, log10

from results import Row

NAMES = {
    "avx2": "AVX2",
    "avx512": "AVX-512",
    "neon": "NEON",
    "flint": "FLINT",
    "ntl": "NTL",
    "ntl-avx": "NTL AVX",
    "pari": "PARI",
}


def named(name: str) -> str:
    return NAMES.get(name, name)


def number(value: float, digits: int = 3) -> str:
    """To so many significant digits, and never with an exponent."""
    return f"{value:,.{max(0, digits - 1 - floor(log10(value)))}f}"


def ratio(value: float) -> str:
    """A loss is never rounded up to a draw."""
    return number(min(value, 0.99) if value < 1 else value, 2)


def lead(row: Row, backend: str, unit: str = "x") -> str:
    text = ratio(row.lead(backend)) + unit
    if not row.rival:
        return f"over {text}"
    return f"**{text}**" if row.lead(backend) < 1 else text


def table(headings: Sequence[str], lines: Iterable[Sequence[str]]) -> str:
    head, *body = ("| " + " | ".join(line) + " |" for line in (headings, *lines))
    return "\n".join([head, "|---" * len(headings) + "|", *body])


def grid(corner: str, cells: dict[tuple[str, str], Row], show: Callable[[Row], str]) -> str:
    """`cells` has each row's line and column."""
    lines, columns = (list(dict.fromkeys(place[i] for place in cells)) for i in (0, 1))
    shown = {place: show(row) for place, row in cells.items()}
    body = ([f"`{line}`", *(shown.get((line, c), "") for c in columns)] for line in lines)
    return table([corner, *columns], body)
