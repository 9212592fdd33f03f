"""Grades classes of 1,000 and 10,000, beside a script that tests one submission at a time."""

from __future__ import annotations

import csv
import os
from pathlib import Path

from harness import RAGA, SPECS, duration, measure, run_once, scratch, shown, table

# For each lab, a mistake that every third student makes.
MISTAKES = {
    "scanner": ('"." digit+', '"." digit*'),
    "grammar": ("( Formula )", "( Sum )"),
    "ll1": ("Args   -> Expr More | ε", "Args   -> Expr More"),
    "translator": ("E - T ", "T - E "),
}
SIZES = (1_000, 10_000)
# The script is timed on so many submissions, and scaled.
SAMPLE = 100
SCRIPT = 'for one in "$2"/*; do "$0" lab test "$1" "$one"; done; true'


def write_class(folder: Path, lab: str, size: int) -> None:
    """No two submissions have the same bytes."""
    solution = {
        file.name: file.read_text() for file in (SPECS / "labs" / lab / "solution").iterdir()
    }
    for student in range(size):
        home = folder / f"student {student}"
        home.mkdir(parents=True)
        for name, text in solution.items():
            written = text.replace(*MISTAKES[lab]) if student % 3 == 0 else text
            signature = f"# By student {student}.\n" if name.endswith(".raga") else ""
            (home / name).write_text(signature + written)


def check_grades(report: Path, size: int) -> None:
    with report.open() as file:
        passed = {row["submission"] for row in csv.DictReader(file) if row["status"] == "passed"}
    if passed != {f"student {student}" for student in range(size) if student % 3}:
        raise RuntimeError("the grades do not follow the planted mistakes")


def main() -> None:
    rows = []
    for lab in MISTAKES:
        path = SPECS / "labs" / lab
        with scratch() as folder:
            write_class(folder / "sample", lab, SAMPLE)
            script = run_once(["sh", "-c", SCRIPT, RAGA, path, folder / "sample"])
            for size in SIZES:
                submissions, report = folder / str(size), folder / "grades.csv"
                write_class(submissions, lab, size)
                grade = [RAGA, "lab", "grade", path, submissions, "-o", report]
                ours = measure([str(word) for word in grade], runs=1, statuses=(1,))
                check_grades(report, size)
                scaled = script.seconds * size / SAMPLE
                figures = (shown(ours), duration(ours.cpu_seconds), duration(scaled))
                rows.append((lab, f"{size:,}", *figures, f"{scaled / ours.seconds:.1f}"))
    headers = ["Lab", "Class", "`lab grade`", "CPU time", "Loop of `lab test`", "Times as fast"]
    table(f"Labs, on {os.cpu_count()} cores", headers, rows)


if __name__ == "__main__":
    main()
