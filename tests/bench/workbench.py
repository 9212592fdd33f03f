"""The delay from an edit to the painted view, in Chromium, beside Bison and Graphviz.

The peer is what a user without the workbench does after an edit. Its time leaves out the viewer.
"""

from __future__ import annotations

import json
import shutil
import statistics
import subprocess
from collections.abc import Sequence
from pathlib import Path

from harness import RAGA, REPOSITORY, SPECS, Command, corpus, duration, measure, scratch, table

PAGE = REPOSITORY / "crates" / "workbench"
HEADERS = ["Job", "Median", "Best", "Worst", "Peer", "Peer's best", "Times as fast"]
PICTURE = ("Bison and dot", "bison --graph=g.gv -o g.c g.y && dot -Tsvg -o g.svg g.gv")
TABLES = ("Bison's report", "bison --report=state -o g.c g.y")


def editable(spec: Path, folder: Path) -> Path:
    """The grammar with one more production, whose terminal each edit renames."""
    command: Command = [RAGA, "show", "grammar", spec, "--format", "json"]
    start = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))["start"]
    path = folder / spec.name
    path.write_text(f"{spec.read_text('utf-8')}\n{start} -> edit100\n", "utf-8")
    convert: Command = [RAGA, "convert", path, "-o", folder / "g.y"]
    subprocess.run(convert, check=True, stderr=subprocess.DEVNULL)
    return path


def row(
    job: str, spec: Path, view: str, pane: str, edits: int, peer: tuple[str, str]
) -> Sequence[str]:
    with scratch() as folder:
        script = PAGE / "browser" / "delay.js"
        command = ["env", f"RAGA={RAGA}", "node", script, editable(spec, folder), view, pane]
        printed = subprocess.check_output([*map(str, command), str(edits)])
        delays = [milliseconds / 1000 for milliseconds in json.loads(printed)]
        theirs = measure(["sh", "-c", peer[1]], folder=folder).seconds
    ours = map(duration, [statistics.median(delays), min(delays), max(delays)])
    return [job, *ours, peer[0], duration(theirs), f"{theirs / min(delays):.2f}"]


def main() -> None:
    if not shutil.which("npm"):
        print("Skipped: the workbench's benchmark needs Node.js.\n")
        return
    if not (PAGE / "node_modules").is_dir():
        subprocess.run(["npm", "ci", "--silent"], cwd=PAGE, check=True)
    course = SPECS / "expression.raga"
    table(
        "From an edit to the picture, for the expression grammar",
        HEADERS,
        [
            row("RAGA, with its AGA and tables", course, "raga", "first", 20, PICTURE),
            row("LALR(1) automaton, with its table", course, "lalr", "first", 20, PICTURE),
        ],
    )
    c11 = corpus() / "languages" / "c11-a.raga"
    table(
        "From an edit to the tables, for C11",
        HEADERS,
        [
            row("RAGA tables", c11, "tables", "first", 5, TABLES),
            row("LALR(1) table", c11, "lalr", "second", 5, TABLES),
        ],
    )


if __name__ == "__main__":
    main()
