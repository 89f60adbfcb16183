"""Draws docs/factoring-time.svg: time against degree, beside the rivals, on one thread.

Run it from the repository's root with the Python that build-peers made. Arguments such as
`1000000=1500` add degrees that are beyond the rivals, with our seconds from a run of their own.
"""

import sys

import matplotlib.pyplot as plt
from cases import NTT30, Case, dense
from race import input_text, run_ours, run_rivals

# Each degree, and how many polynomials are averaged.
SIZES = {30: 2000, 100: 300, 300: 50, 1000: 10, 3000: 4, 10_000: 1}
LABELS = {"flint": "FLINT 3.6", "ntl-avx": "NTL 11.5 (AVX FFT)", "splitfield": "splitfield"}
COLOURS = {"flint": "#d55e00", "ntl-avx": "#666666", "splitfield": "#0072b2"}


def measure(degree: int, count: int) -> dict[str, float]:
    seconds = {}
    for rival in ("flint", "ntl-avx"):
        case = Case(f"chart/{degree}", "factor", NTT30, dense(degree, count), 1, rivals=(rival,))
        text = input_text(case, "1")
        seconds[rival], expected = run_rivals(case, text, 1, True)[rival]
    seconds["splitfield"], answer = run_ours("target/release/splitfield", case, text, 1, 600, "")
    if answer != expected:
        raise SystemExit(f"wrong answer at degree {degree}")
    return {name: total / count for name, total in seconds.items()}


def main() -> None:
    pairs = (argument.split("=") for argument in sys.argv[1:])
    alone = [(float(degree), float(seconds)) for degree, seconds in pairs]
    rows = [measure(degree, count) for degree, count in SIZES.items()]
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "splitfield"})
    figure, axes = plt.subplots(figsize=(6.4, 3.8), layout="constrained")
    for name, label in LABELS.items():
        points = [(float(degree), row[name]) for degree, row in zip(SIZES, rows, strict=True)]
        degrees, seconds = zip(*points, *(alone if name == "splitfield" else []), strict=True)
        axes.loglog(degrees, seconds, "o-", label=label, color=COLOURS[name])
        print(label, *(f"{time:.3g}" for time in seconds))
    axes.set(
        xlabel="degree", ylabel="seconds", title=f"Factoring a random polynomial modulo {NTT30}"
    )
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig("docs/factoring-time.svg", metadata={"Date": None})


if __name__ == "__main__":
    main()
