"""What a second thread gains, beside the ceiling: what two independent one-thread runs gain.

Run it from the repository's root with the Python that build-peers made.
"""

from concurrent.futures import ThreadPoolExecutor
from statistics import mean, median

from cases import CASES, NTT30, P64, Case, dense
from race import input_text, run_ours

ROUNDS = 9
BATCHES = ("factor/p30-1000", "small/p64-100", "small/p30-8")
SINGLES = [
    Case(f"one/{name}-{degree}", "factor", p, dense(degree, 1), 1)
    for name, p, degree in (
        ("ntt30", NTT30, 10_000),
        ("p64", P64, 10_000),
        ("ntt30", NTT30, 1000),
        ("ntt30", NTT30, 100),
    )
]


def gains(case: Case, text: str) -> tuple[float, float]:
    def seconds(threads: int) -> float:
        return run_ours("target/release/splitfield", case, text, threads, 600, "")[0]

    one, two = seconds(1), seconds(2)
    with ThreadPoolExecutor(2) as pool:
        side_by_side = mean(pool.map(seconds, (1, 1)))
    return one / two, 2 * one / side_by_side


def main() -> None:
    for case in [*SINGLES, *(case for case in CASES if case.name in BATCHES)]:
        text = input_text(case, "1")
        rounds = [gains(case, text) for _ in range(ROUNDS)]
        gain, ceiling = (median(pair[i] for pair in rounds) for i in (0, 1))
        print(f"{case.name:20} two threads {gain:.2f}x   ceiling {ceiling:.2f}x", flush=True)


if __name__ == "__main__":
    main()
