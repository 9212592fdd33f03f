"""Judging attempts: the corpus beside pyformlang, and generated classes of 55,000 attempts."""

from __future__ import annotations

import json
import random
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from harness import RAGA, Measurement, compare, corpus, run_once, scratch, shown, table

PEER = Path(__file__).parent / "peers" / "words_up_to_8.py"
CLASS_SIZE = 55_000
STATUSES = (0, 1, 3)

Rules = dict[str, list[list[str]]]


@dataclass(frozen=True)
class Exercise:
    name: str
    solution: str
    attempts: list[str]
    correct: list[bool]


def exercises(path: Path) -> list[Exercise]:
    records = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    return [
        Exercise(
            record["id"],
            record["solution"],
            [attempt["grammar"] for attempt in record["attempts"]],
            [attempt["equivalent"] for attempt in record["attempts"]],
        )
        for record in records
    ]


def total(parts: list[Measurement]) -> Measurement:
    return Measurement(
        sum(part.seconds for part in parts),
        sum(part.cpu_seconds for part in parts),
        max(part.megabytes for part in parts),
    )


def hand_in(folder: Path, solution: str, attempts: list[str]) -> Path:
    (folder / "attempts").mkdir(parents=True)
    (folder / "solution").write_text(solution, encoding="utf-8")
    for number, attempt in enumerate(attempts):
        (folder / "attempts" / f"{number:05}").write_text(attempt, encoding="utf-8")
    return folder


def judge(folders: list[Path], *flags: str) -> tuple[Measurement, list[str]]:
    """One run for each exercise. Gives their total, and all the verdicts."""
    parts: list[Measurement] = []
    verdicts: list[str] = []
    for folder in folders:
        command = [str(RAGA), "equiv", "solution", "attempts", "--format", "json", *flags]
        parts.append(run_once(command, folder=folder, stdout=folder / "out", statuses=STATUSES))
        results = json.loads((folder / "out").read_bytes())["results"]
        verdicts.extend(result["verdict"] for result in results)
    return total(parts), verdicts


def beside_pyformlang(folder: Path, path: Path) -> None:
    everything = exercises(path)
    ours, verdicts = judge(
        [hand_in(folder / one.name, one.solution, one.attempts) for one in everything]
    )
    theirs = run_once([sys.executable, PEER, path], stdout=folder / "peer")
    correct = [flag for one in everything for flag in one.correct]
    rows = []
    for tool, said in (("Raga", verdicts), ("pyformlang", (folder / "peer").read_text().split())):
        counts = Counter(zip(correct, said, strict=True))
        proved = f"{counts[True, 'equivalent']} of {correct.count(True)}"
        refuted = f"{counts[False, 'different']} of {correct.count(False)}"
        rows.append(
            (tool, proved, refuted, counts[True, "different"] + counts[False, "equivalent"])
        )
    job = f"{len(correct)} attempts, with all feedback"
    compare("Equivalence", [(job, ours, "pyformlang, words up to length 8", theirs)])
    table("Verdicts on the corpus", ["Tool", "Proved", "Refuted", "Wrong verdicts"], rows)


def parse(text: str) -> Rules:
    sides = (line.split("->") for line in text.splitlines())
    return {
        lhs.strip(): [[s for s in form.split() if s != "ε"] for form in forms.split("|")]
        for lhs, forms in sides
    }


def slip(rules: Rules, dice: random.Random) -> None:
    """Drops or adds an alternative, or drops, adds or changes one symbol."""
    symbols = sorted({s for forms in rules.values() for form in forms for s in form} | set(rules))
    forms = dice.choice(list(rules.values()))
    form = dice.choice(forms)
    place = dice.randint(0, len(form))
    match dice.randrange(5):
        case 0 if len(forms) > 1:
            forms.remove(form)
        case 1:
            forms.append(dice.choices(symbols, k=dice.randint(0, 3)))
        case 2:
            del form[place : place + 1]
        case 3:
            form.insert(place, dice.choice(symbols))
        case _:
            form[place : place + 1] = [dice.choice(symbols)]


def generated(exercise: Exercise, count: int) -> list[str]:
    """The exercise's own grammars with up to three slips, other names and another order."""
    dice = random.Random(exercise.name)
    attempts = []
    for _ in range(count):
        rules = parse(dice.choice([exercise.solution, *exercise.attempts]))
        for _ in range(dice.choice([0, 0, 0, 1, 1, 1, 1, 2, 2, 3])):
            slip(rules, dice)
        names = dict(zip(rules, dice.sample("ABCDEFGHKLMNPQRSTUVWXYZ", len(rules)), strict=True))
        lines = []
        for lhs, forms in rules.items():
            shown_forms = [" ".join(names.get(s, s) for s in form) or "ε" for form in forms]
            dice.shuffle(shown_forms)
            lines.append(f"{names[lhs]} -> {' | '.join(shown_forms)}\n")
        attempts.append("".join(lines))
    return attempts


def large_classes(folder: Path, everything: list[Exercise]) -> None:
    rows = []
    for title, chosen in (("All exercises", everything), ("The first exercise", everything[:1])):
        shares = [len(range(place, CLASS_SIZE, len(chosen))) for place in range(len(chosen))]
        folders = [
            hand_in(folder / title / one.name, one.solution, generated(one, share))
            for one, share in zip(chosen, shares, strict=True)
        ]
        for run, flags in (
            ("counterexamples", ["--feedback", "counterexample"]),
            ("all feedback", ["--cache", "cache"]),
            ("again, from the cache", ["--cache", "cache"]),
        ):
            figures, verdicts = judge(folders, *flags)
            counts = [verdicts.count(one) for one in ("equivalent", "different", "undecided")]
            rows.append((title, run, shown(figures), f"{figures.cpu_seconds:.1f} s", *counts))
    headers = ["Class", "Run", "Time and memory", "CPU", "Equivalent", "Different", "Undecided"]
    table(f"{CLASS_SIZE:,} generated attempts", headers, rows)


def main() -> None:
    path = corpus() / "equivalence" / "exercises.jsonl"
    with scratch() as folder:
        beside_pyformlang(folder, path)
        large_classes(folder, exercises(path))


if __name__ == "__main__":
    main()
