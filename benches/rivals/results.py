"""Raw results, and the files in which each subject keeps them."""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "target/figures"


@dataclass
class Row:
    name: str
    ours: dict[str, float]  # seconds, by back end
    rival: str = ""  # the fastest, or none if all were stopped
    theirs: dict[str, float] = field(default_factory=dict)  # its seconds, or the time limit
    facts: dict[str, Any] = field(default_factory=dict)

    def lead(self, backend: str) -> float:
        return self.theirs[backend] / self.ours[backend]


Jobs = dict[str, Callable[[int], list[Row]]]
"""The parts of a subject, by name. Each takes the seed."""


@dataclass(frozen=True)
class Setting:
    """Rows stand in one table only if they agree in all this."""

    cpu: str
    version: str
    binary: str  # its hash
    seed: int


@dataclass
class Results:
    setting: Setting
    jobs: dict[str, list[Row]]  # empty until measured

    @property
    def rows(self) -> list[Row]:
        return [row for rows in self.jobs.values() for row in rows]

    def save(self, subject: str) -> None:
        FOLDER.mkdir(parents=True, exist_ok=True)
        partial = FOLDER / f"{subject}.partial"
        partial.write_text(json.dumps(asdict(self)))
        partial.replace(FOLDER / f"{subject}.json")


def load(subject: str) -> Results | None:
    path = FOLDER / f"{subject}.json"
    if not path.exists():
        return None
    saved = json.loads(path.read_text())
    jobs = {name: [Row(**row) for row in rows] for name, rows in saved["jobs"].items()}
    return Results(Setting(**saved["setting"]), jobs)
