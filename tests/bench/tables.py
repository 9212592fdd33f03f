"""Tables and explained conflicts beside Bison's, and the RAGA beside SLR(1)."""

from __future__ import annotations

import json
import re
import subprocess
from collections import Counter
from pathlib import Path
from typing import Any

from harness import RAGA, compare, corpus, in_turn, measure, scratch, shown, table

SENTENCES = 10


def ask(*arguments: str | Path) -> Any:
    """The JSON answer of a command that may also say no."""
    command = [RAGA, *arguments, "--format", "json"]
    result = subprocess.run(command, capture_output=True, check=False)
    if result.returncode > 1:
        raise RuntimeError(f"{command} failed:\n{result.stderr.decode()}")
    return json.loads(result.stdout)


def as_yacc(spec: Path) -> str:
    grammar = ask("show", "grammar", spec)
    names = {name: json.dumps(name) for name in grammar["terminals"]}
    names |= {name: name for name in grammar["nonterminals"]}
    rules = (
        f"{rule['lhs']}: {' '.join(names[symbol] for symbol in rule['rhs'])};\n"
        for rule in grammar["productions"]
    )
    return f"%start {grammar['start']}\n%%\n{''.join(rules)}"


def bison_ambiguities(report: str) -> tuple[int, int]:
    """The ambiguous examples that Bison prints, and the table cells that they stand for."""
    pattern = (
        r"conflict on tokens? (.*) \[-Wcounterexamples\]\n(?:(?!.*conflict on).*\n)*?  Example:"
    )
    lookaheads = re.findall(pattern, report)
    return len(lookaheads), sum(len(tokens.split(", ")) for tokens in lookaheads)


def beside_bison(folder: Path) -> None:
    languages = corpus() / "languages"
    sql, c11 = languages / "postgresql.raga", languages / "c11-a.raga"
    checks: list[list[str | Path]] = [
        [RAGA, "check", "--method", "lalr", sql],
        ["bison", "-fsyntax-only", languages / "postgresql.y"],
    ]
    lalr, bison = in_turn(checks, runs=20, folder=folder)

    explain: list[str | Path] = ["show", "conflicts", "--method", "lalr", c11]
    (folder / "c11.y").write_text(as_yacc(c11))
    ours = measure([RAGA, *explain], runs=3)
    peer = ["sh", "-c", "LC_ALL=C exec bison -fsyntax-only -Wcounterexamples c11.y 2>&1"]
    theirs = measure(peer, runs=1, folder=folder, stdout=folder / "report")
    compare(
        "Tables and conflicts",
        [
            ("LALR(1) check of PostgreSQL", lalr, "`bison -fsyntax-only`", bison),
            ("All conflicts of c11-a", ours, "`bison -Wcounterexamples`", theirs),
        ],
    )

    conflicts = ask(*explain)["conflicts"]
    witnesses = [tuple(one["sentence"]) for one in conflicts if one["ambiguous"]]
    rows = [
        ("Raga", len(set(witnesses)), len(witnesses)),
        ("Bison", *bison_ambiguities((folder / "report").read_text())),
    ]
    headers = ["Tool", "Ambiguous examples", f"Cells shown to be ambiguous, of {len(conflicts)}"]
    table("Ambiguities of c11-a", headers, rows)

    others = [
        ("`check --method lalr`", lalr),
        ("`check`", measure([RAGA, "check", sql])),
        (
            "`check --method lr1`, refused",
            measure([RAGA, "check", "--method", "lr1", sql], runs=1, statuses=[2]),
        ),
    ]
    table("PostgreSQL", ["Command", "Figures"], [(name, shown(one)) for name, one in others])


def sizes(spec: Path) -> Counter[str]:
    """States, and filled cells: of TRT, RTT and frames, or of ACTION and GOTO."""
    raga, slr = ask("show", "tables", spec), ask("show", "slr", spec)["states"]
    trt = sum(len(state["transitions"]) for state in raga["states"])
    frames = sum(len(frame["returns"]) for frame in raga["frames"])
    moves = sum(len(state["shifts"]) + len(state["gotos"]) + state["accepts"] for state in slr)
    reductions = sum(len(one["on"]) for state in slr for one in state["reductions"])
    return Counter(
        {
            "raga states": len(raga["states"]),
            "slr states": len(slr),
            "raga cells": trt + len(raga["rtt"]) + frames,
            "slr cells": moves + reductions,
        }
    )


def pushes(spec: Path) -> Counter[str]:
    """On seeded random sentences. Only a parser without conflicts has one count."""
    total: Counter[str] = Counter()
    if not ask("check", "--method", "slr", spec)["classes"]["slr"]:
        return total
    for word in ask("show", "words", spec, "--seed", "1", "--count", str(SENTENCES))["words"]:
        for method in ("raga", "slr"):
            run = ask("run", spec, "--method", method, f"--input={' '.join(word)}")
            total[f"{method} pushes"] += run["pushes"]
    return total


def beside_slr(folder: Path) -> None:
    textbook: Counter[str] = Counter()
    lines = (corpus() / "textbook" / "grammars.jsonl").read_text().splitlines()
    spec = folder / "textbook.raga"
    for line in lines:
        spec.write_text(json.loads(line)["grammar"])
        textbook += sizes(spec) + pushes(spec)
    totals = {f"{len(lines)} textbook grammars": textbook}
    for language in sorted((corpus() / "languages").glob("*.raga")):
        totals[language.stem] = sizes(language) + pushes(language)

    def pair(total: Counter[str], what: str) -> str:
        ours, theirs = total[f"raga {what}"], total[f"slr {what}"]
        return f"{ours:,} : {theirs:,}" if theirs else "not SLR(1)"

    rows = [
        (name, *(pair(total, what) for what in ("states", "cells", "pushes")))
        for name, total in totals.items()
    ]
    table("RAGA : SLR(1)", ["Grammar", "States", "Filled cells", "Pushes"], rows)


def main() -> None:
    with scratch() as folder:
        beside_bison(folder)
        beside_slr(folder)


if __name__ == "__main__":
    main()
