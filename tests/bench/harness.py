"""Times commands side by side, and prints the figures as Markdown tables."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
SPECS = REPOSITORY / "specs"
RAGA = Path(os.environ.get("RAGA", REPOSITORY / "target" / "release" / "raga")).resolve()

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Measurement:
    seconds: float
    cpu_seconds: float
    megabytes: float


def corpus() -> Path:
    """The corpus folder. A benchmark that needs it ends here if there is none."""
    folder = os.environ.get("RAGA_CORPUS")
    if not folder:
        print("Skipped: RAGA_CORPUS is not set.\n")
        sys.exit(0)
    return Path(folder).resolve()


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="raga-bench-") as folder:
        yield Path(folder)


def run_once(
    command: Command,
    *,
    folder: Path | None = None,
    stdin: Path | None = None,
    stdout: Path | None = None,
    statuses: Sequence[int] = (0,),
) -> Measurement:
    with (
        open(stdin or os.devnull, "rb") as source,
        open(stdout or os.devnull, "wb") as sink,
        tempfile.TemporaryFile() as errors,
        tempfile.NamedTemporaryFile("r") as peak,
    ):
        # A child of this process would start with Python's own peak memory; one of `time` does not.
        timed = ["time", "--quiet", "-f", "%M", "-o", peak.name, *map(str, command)]
        before, start = os.times(), time.perf_counter()
        status = subprocess.call(timed, cwd=folder, stdin=source, stdout=sink, stderr=errors)
        seconds, after = time.perf_counter() - start, os.times()
        if status not in statuses:
            errors.seek(0)
            message = errors.read(2000).decode(errors="replace")
            raise RuntimeError(f"{command} ended with status {status}:\n{message}")
        user = after.children_user - before.children_user
        system = after.children_system - before.children_system
        return Measurement(seconds, user + system, int(peak.read().split()[-1]) / 1024)


def measure(
    command: Command,
    *,
    runs: int = 5,
    folder: Path | None = None,
    stdin: Path | None = None,
    stdout: Path | None = None,
    statuses: Sequence[int] = (0,),
) -> Measurement:
    """The fastest of several runs, which is the one least disturbed by other work."""
    results = (
        run_once(command, folder=folder, stdin=stdin, stdout=stdout, statuses=statuses)
        for _ in range(runs)
    )
    return min(results, key=lambda result: result.seconds)


def in_turn(
    commands: Sequence[Command], *, runs: int, folder: Path | None = None
) -> list[Measurement]:
    """The fastest run of each. They take turns, so that a slow spell of the machine hits all."""
    rounds = [[run_once(command, folder=folder) for command in commands] for _ in range(runs)]
    by_command = zip(*rounds, strict=True)
    return [min(results, key=lambda result: result.seconds) for results in by_command]


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.2f} s"


def shown(result: Measurement) -> str:
    return f"{duration(result.seconds)}, {result.megabytes:.1f} MB"


def table(title: str, headers: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(f"### {title}\n")
    for row in (headers, ["---"] * len(headers), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def compare(title: str, jobs: Sequence[tuple[str, Measurement, str, Measurement]]) -> None:
    """Each job has a name, Raga's figures, the peer's name and the peer's figures."""
    rows = [
        (job, shown(ours), peer, shown(theirs), f"{theirs.seconds / ours.seconds:.2f}")
        for job, ours, peer, theirs in jobs
    ]
    table(title, ["Job", "Raga", "Peer", "Peer's figures", "Times as fast"], rows)
