"""Writes the saved results into docs/performance.md, the README and the chart."""

import argparse
import re
import sys
from pathlib import Path

import chart
from results import ROOT, Results, Setting, load
from tables import HEADLINES, TABLES, headline

UNMEASURED = "Not measured."


def origin(setting: Setting) -> str:
    return f"splitfield {setting.version} on {setting.cpu}"


def fill(path: Path, blocks: dict[str, str]) -> None:
    text = path.read_text()
    for name, block in blocks.items():
        markers = f"^<!-- figures: {name} -->\n(.*?)^<!-- end -->$"
        if not (found := re.search(markers, text, re.MULTILINE | re.DOTALL)):
            sys.exit(f"{path} has no markers for {name}")
        text = f"{text[: found.start(1)]}\n{block}\n\n{text[found.end(1) :]}"
    path.write_text(text)


def complete_results(subjects: list[str]) -> dict[str, Results]:
    """A part of a subject is never published: it could leave the losses out."""
    saved = {subject: load(subject) for subject in subjects}
    return {name: found for name, found in saved.items() if found and all(found.jobs.values())}


def main() -> None:
    parser = argparse.ArgumentParser(prog="figures write", description=__doc__)
    parser.add_argument("subjects", nargs="*", help="only the tables of these")
    parser.add_argument("--partial", action="store_true", help="mark what is missing as unmeasured")
    args = parser.parse_args()
    if unknown := set(args.subjects) - set(TABLES):
        parser.error(f"no such table: {', '.join(unknown)}")
    subjects = args.subjects or [*TABLES, "chart"]
    results = complete_results(subjects)
    if (missing := [name for name in subjects if name not in results]) and not args.partial:
        sys.exit(f"nothing was written; first run: figures measure --resume {' '.join(missing)}")
    if len({found.setting.binary for found in results.values()}) > 1:
        print("note: the subjects were measured with different builds", file=sys.stderr)
    rows = {name: found.rows for name, found in results.items()}

    blocks = dict.fromkeys(args.subjects or TABLES, UNMEASURED)
    for name in TABLES.keys() & results.keys():
        setting = results[name].setting
        blocks[name] = f"{TABLES[name](rows[name])}\n\n{origin(setting)}, seed {setting.seed}."
    fill(ROOT / "docs/performance.md", blocks)
    if args.subjects:
        return

    summarised, summary = {subject for _, subject, _ in HEADLINES}, UNMEASURED
    if summarised <= results.keys():
        origins = sorted({origin(results[name].setting) for name in summarised})
        summary = f"{headline(rows)}\n\n{'; '.join(origins)}."
    fill(ROOT / "README.md", {"headline": summary})

    note = origin(results["chart"].setting) if "chart" in results else UNMEASURED
    chart.draw(ROOT / "docs/factoring-time.svg", rows.get("chart", []), rows.get("scale", []), note)


if __name__ == "__main__":
    main()
