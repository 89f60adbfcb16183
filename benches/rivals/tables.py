"""The table of each subject, and the README's summary of them."""

from collections.abc import Callable
from statistics import geometric_mean

from markdown import grid, lead, named, number, ratio, table
from results import Row


def largest_factors(row: Row) -> str:
    return "; ".join(" + ".join(f"{d:,}" for d in pair) for pair in row.facts.get("largest", []))


def races(rows: list[Row]) -> str:
    backends = list(rows[0].ours)
    with_factors = any("largest" in row.facts for row in rows)
    headings = ["Case", "Inputs", "Fastest rival", "Its seconds"]
    headings += [text for name in backends for text in (f"Ours, {named(name)}", "Lead")]
    lines = []
    for row in rows:
        theirs = ("" if row.rival else "over ") + number(row.theirs[backends[0]])
        line = [f"`{row.name}`", f"{row.facts['inputs']:,}", named(row.rival) or "none", theirs]
        line += [text for name in backends for text in (number(row.ours[name]), lead(row, name))]
        lines.append(line + [largest_factors(row)] * with_factors)
    return table(headings + ["Two largest factors"] * with_factors, lines)


def mean_lead(rows: list[Row], backend: str) -> str:
    mean = ratio(geometric_mean(row.lead(backend) for row in rows)) + "x"
    return mean if all(row.rival for row in rows) else f"over {mean}"


def behind(rows: list[Row], backend: str) -> str:
    return f"{sum(row.lead(backend) < 1 for row in rows)} of {len(rows)}"


def lowest(rows: list[Row], backend: str) -> Row:
    return min(rows, key=lambda row: row.lead(backend))


def summary(rows: list[Row]) -> str:
    lines = []
    for name in rows[0].ours:
        worst = lowest(rows, name)
        where = f"{lead(worst, name)}, at `{worst.name}`"
        lines.append([named(name), mean_lead(rows, name), behind(rows, name), where])
    return table(["Back end", "Mean lead", "Behind", "Lowest"], lines)


def leads(row: Row) -> str:
    first, *others = (lead(row, backend, "") for backend in row.ours)
    return " ".join([first, *(f"({other})" for other in others)])


def by_field(rows: list[Row]) -> dict[tuple[str, str], Row]:
    return {(row.name.partition("/")[0], row.name.partition("/")[2]): row for row in rows}


def folded(rows: list[Row], cells: str) -> str:
    return f"{summary(rows)}\n\n<details><summary>Every cell</summary>\n\n{cells}\n\n</details>"


def shapes(rows: list[Row]) -> str:
    return f"{summary(rows)}\n\n{races(rows)}"


def sweep(rows: list[Row]) -> str:
    return folded(rows, grid("Field, degree", by_field(rows), leads))


def products(rows: list[Row]) -> str:
    return grid("Prime, terms", by_field(rows), leads)


def python(rows: list[Row]) -> str:
    cells = {(call, f"`{field}`"): row for (field, call), row in by_field(rows).items()}
    return folded(rows, grid("Operation/degree", cells, leads))


def scale(rows: list[Row]) -> str:
    headings = ["Modulo", "Degree", "Seed", *(f"Seconds, {named(name)}" for name in rows[0].ours)]
    lines = (
        [str(row.facts["p"]), f"{row.facts['degree']:,}", str(row.facts["seed"])]
        + [*map(number, row.ours.values()), f"{row.facts['peak'] >> 20:,}", largest_factors(row)]
        for row in rows
    )
    return table([*headings, "Peak MiB", "Two largest factors"], lines)


def threads(rows: list[Row]) -> str:
    (backend,) = rows[0].ours
    headings = ["Case", "Inputs", f"Seconds on one thread, {named(backend)}"]
    lines = (
        [f"`{row.name}`", f"{row.facts['inputs']:,}", number(row.ours[backend])]
        + [f"{ratio(row.facts[key])}x" for key in ("gain", "ceiling")]
        + [f"{row.facts['stolen']:.0%}"]
        for row in rows
    )
    return table([*headings, "Gain of two", "Ceiling", "Stolen"], lines)


def algorithms(rows: list[Row]) -> str:
    backend = rows[0].facts["backend"]

    def milliseconds(row: Row) -> str:
        if "refused" in row.facts:
            return "refused"
        if backend not in row.ours:
            return f"over {number(1000 * row.facts['limit'], 2)}"
        return number(1000 * row.ours[backend], 2)

    cells = {}
    for row in rows:
        algorithm, field, degree = row.name.split("/")
        cells[algorithm, f"GF({field}), {int(degree):,}"] = row
    return grid(f"Milliseconds, {named(backend)}", cells, milliseconds)


TABLES: dict[str, Callable[[list[Row]], str]] = {
    "factoring": races,
    "roots": races,
    "arithmetic": races,
    "shapes": shapes,
    "sweep-factor": sweep,
    "sweep-roots": sweep,
    "sweep-gcd": sweep,
    "sweep-irreducible": sweep,
    "products": products,
    "python": python,
    "fields": races,
    "several": shapes,
    "rationals": shapes,
    "primes": shapes,
    "scale": scale,
    "threads": threads,
    "algorithms": algorithms,
}

# (what the README calls it, subject, how its rows' names start)
HEADLINES = (
    ("Factoring modulo word-size primes", "factoring", "word/"),
    ("Factoring over GF(2)", "factoring", "binary/"),
    ("Factoring over extensions", "factoring", "extension/"),
    ("Factoring modulo longer primes", "factoring", "big/"),
    ("Roots", "roots", ""),
    ("Products and gcds", "arithmetic", ""),
    ("Structured polynomials", "shapes", ""),
    ("Short: factoring", "sweep-factor", ""),
    ("Short: roots", "sweep-roots", ""),
    ("Short: gcd", "sweep-gcd", ""),
    ("Short: irreducibility", "sweep-irreducible", ""),
)


def headline(measured: dict[str, list[Row]]) -> str:
    lines = []
    for work, subject, prefix in HEADLINES:
        rows = [row for row in measured[subject] if row.name.startswith(prefix)]
        degrees = [row.facts["degree"] for row in rows]
        line = [work, f"{min(degrees):,} to {max(degrees):,}"]
        for name in rows[0].ours:
            line += [mean_lead(rows, name), lead(lowest(rows, name), name), behind(rows, name)]
        lines.append(line)
    columns = ((f"Mean lead, {named(name)}", "Lowest", "Behind") for name in rows[0].ours)
    return table(["Work", "Degrees", *(text for three in columns for text in three)], lines)
