"""Draws time against degree, beside the rivals."""

from collections import defaultdict
from pathlib import Path
from statistics import mean

import matplotlib.pyplot as plt
from cases import NTT30
from markdown import named
from results import Row

COLOURS = {"flint": "#d55e00", "ntl-avx": "#666666", "pari": "#009e73"}
OUR_COLOUR = "#0072b2"


def curves(beside_rivals: list[Row], alone: list[Row]) -> dict[str, dict[int, float]]:
    """The mean seconds for one polynomial, by rival or back end, and by degree."""
    times: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    for row in beside_rivals + [row for row in alone if row.facts["p"] == NTT30]:
        theirs = {row.rival: min(row.theirs.values())} if row.rival else {}
        for name, seconds in (theirs | row.ours).items():
            times[name][row.facts["degree"]].append(seconds / row.facts.get("inputs", 1))
    return {name: {n: mean(each) for n, each in curve.items()} for name, curve in times.items()}


def draw(path: Path, beside_rivals: list[Row], alone: list[Row], note: str) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "splitfield"})
    figure, axes = plt.subplots(figsize=(6.4, 3.8), layout="constrained")
    drawn = curves(beside_rivals, alone)
    for name in sorted(drawn, key=lambda name: name not in COLOURS):
        axes.loglog(
            list(drawn[name]),
            list(drawn[name].values()),
            "o--" if name == "avx512" else "o-",
            label=named(name) if name in COLOURS else f"splitfield, {named(name)}",
            color=COLOURS.get(name, OUR_COLOUR),
        )
    figure.suptitle(f"Factoring a random polynomial modulo {NTT30}")
    axes.set_title(note, fontsize="small")
    axes.set(xlabel="degree", ylabel="seconds")
    axes.grid(alpha=0.3)
    if drawn:
        axes.legend()
    figure.savefig(path, metadata={"Date": None, "Creator": None})
