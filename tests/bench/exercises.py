"""CYK exercises: the thesis's success rates, the search against filtering, and validity.

"The thesis" is Braun, A Constrained CYK Instances Generator (2017).
"""

from __future__ import annotations

import itertools
import json
import re
import statistics
import subprocess
import sys
from collections.abc import Sequence
from typing import Any

from harness import RAGA, duration, run_once, scratch, table

Json = dict[str, Any]
Setting = tuple[int, int, int]
Rule = tuple[str, tuple[str, ...]]

SETTINGS: list[Setting] = list(itertools.product(range(2, 9), range(2, 9), range(4, 12)))
USUAL: Setting = (4, 2, 8)
SAMPLES = 1024
FILTER_SAMPLES = 10_000_000

RATES = ["success", "producible", "rules", "pyramid", "forced", "per_cell", "entries"]
# Table 4, and the best success rate with MoreThanHalf from Table 2.
THESIS = {
    "dice-roll-only": ([17, 21, 98, 47, 47, 100, 100], 17),
    "bottom-up-var1": ([36, 60, 91, 65, 69, 100, 93], 18),
    "bottom-up-var2": ([38, 56, 95, 69, 69, 100, 100], 20),
    "split-then-fill": ([36, 51, 97, 71, 71, 100, 99], 36),
    "split-and-fill": ([74, 100, 100, 74, 74, 100, 100], 74),
}


def command(setting: Setting, *flags: object) -> list[str]:
    variables, terminals, length = setting
    size = ["--variables", variables, "--terminals", terminals, "--length", length]
    return [str(word) for word in (RAGA, "exercise", "cyk", "--format", "json", *size, *flags)]


def best_rates(algorithm: str, stop: str) -> tuple[Setting, list[float], float]:
    """The setting with the most successes, its rates in percent, and the mean success rate."""
    flags = ("--rates", "--samples", SAMPLES, "--algorithm", algorithm, "--stop", stop)
    counts = {each: json.loads(subprocess.check_output(command(each, *flags))) for each in SETTINGS}
    best = max(SETTINGS, key=lambda each: counts[each]["success"])
    mean = statistics.mean(100 * each["success"] / SAMPLES for each in counts.values())
    return best, [100 * counts[best][name] / SAMPLES for name in RATES], mean


def success_rates() -> None:
    by_stop, in_detail = [], []
    for algorithm, (theirs, their_half) in THESIS.items():
        setting, ours, mean = best_rates(algorithm, "root-not-empty")
        our_half = best_rates(algorithm, "more-than-half")[1][0]
        both = [f"{our:.0f} ({their})" for our, their in zip(ours, theirs, strict=True)]
        by_stop.append([algorithm, f"{our_half:.0f} ({their_half})", both[0], f"{mean:.1f}"])
        in_detail.append([algorithm, ", ".join(map(str, setting)), *both])
    table(
        "Best success rate in percent, with the thesis's Table 2 in brackets",
        ["Generator", "more-than-half", "root-not-empty", "Mean over all settings"],
        by_stop,
    )
    table(
        "All rates at the best setting, with the thesis's Table 4 in brackets",
        ["Generator", "Variables, terminals, length", *RATES],
        in_detail,
    )


def rules_of(exercise: Json) -> list[Rule]:
    return [(rule["lhs"], tuple(rule["rhs"])) for rule in exercise["grammar"]["productions"]]


def is_reduced(rules: Sequence[Rule], start: str, symbols: set[str]) -> bool:
    productive = set(filter(str.islower, symbols))
    reached = {start}
    for _ in symbols:
        productive |= {lhs for lhs, rhs in rules if productive.issuperset(rhs)}
        reached |= {symbol for lhs, rhs in rules if lhs in reached for symbol in rhs}
    return productive == reached == symbols


def is_valid(exercise: Json, setting: Setting, max_rules: int) -> bool:
    """Shares no code with Raga: the size, the normal form, the word and every constraint."""
    grammar, word, rules = exercise["grammar"], exercise["word"], rules_of(exercise)
    variables, terminals = set(grammar["nonterminals"]), set(grammar["terminals"])
    shapes = {(letter,) for letter in terminals} | set(itertools.product(variables, repeat=2))

    def combine(left: set[str], right: set[str]) -> set[str]:
        return {lhs for lhs, rhs in rules if len(rhs) == 2 and rhs[0] in left and rhs[1] in right}

    cell = {(i, i + 1): {a for a, rhs in rules if rhs == (x,)} for i, x in enumerate(word)}
    is_forced = False
    for length in range(2, len(word) + 1):
        for start in range(len(word) - length + 1):
            end = start + length
            cuts = (combine(cell[start, cut], cell[cut, end]) for cut in range(start + 1, end))
            cell[start, end] = set[str]().union(*cuts)
            left, right = cell[start, end - 1], cell[start + 1, end]
            is_forced |= bool(left and right and cell[start, end] - combine(left, right))
    return (
        (len(variables), len(terminals), len(word)) == setting
        and all(rhs in shapes for _, rhs in rules)
        and is_reduced(rules, grammar["start"], variables | terminals)
        and grammar["start"] in cell[0, len(word)]
        and len(rules) <= max_rules
        and max(map(len, cell.values())) <= 3
        and sum(map(len, cell.values())) <= 100
        and is_forced
    )


def canonical(exercise: Json) -> tuple[Rule, ...]:
    """The least of all renamings of the grammar."""
    variables, terminals = exercise["grammar"]["nonterminals"], exercise["grammar"]["terminals"]
    orders = itertools.product(itertools.permutations(variables), itertools.permutations(terminals))
    renamings = (dict(zip(variables + terminals, v + t, strict=True)) for v, t in orders)
    return min(
        tuple(sorted((new[lhs], tuple(new[s] for s in rhs)) for lhs, rhs in rules_of(exercise)))
        for new in renamings
    )


def against_filtering() -> None:
    rows = []
    with scratch() as folder:
        output = folder / "result.json"
        flags = ("--algorithm", "split-and-fill", "--rates", "--samples", FILTER_SAMPLES)
        seconds = run_once(command(USUAL, *flags, "--min-score", 0.9), stdout=output).cpu_seconds
        kept = json.loads(output.read_text())["scoring"]
        theirs = seconds / kept
        rows.append(
            [
                f"Filtering {FILTER_SAMPLES:,} of split-and-fill",
                kept,
                "",
                "",
                "",
                duration(theirs),
                "1",
            ]
        )
        for seed in (1, 2, 3):
            search = command(USUAL, "--count", 100, "--seed", seed)
            seconds = run_once(search, stdout=output).cpu_seconds
            found = json.loads(output.read_text())["exercises"]
            good = sum(one["score"] >= 0.9 for one in found)
            valid = sum(is_valid(one, USUAL, 10) for one in found)
            mean = f"{statistics.mean(one['score'] for one in found):.2f}"
            speed = [duration(seconds / good), f"{theirs * good / seconds:.1f}"]
            rows.append(
                [
                    f"--count 100 --seed {seed}",
                    good,
                    valid,
                    len(set(map(canonical, found))),
                    mean,
                    *speed,
                ]
            )
    table(
        "Exercises that score 0.9, at 4 variables, 2 terminals and length 8",
        [
            "Job",
            "Score 0.9",
            "Valid",
            "Distinct",
            "Mean score",
            "CPU time for each",
            "Times as fast",
        ],
        rows,
    )


def whole_range() -> None:
    """Where ten rules are too few for the symbols, the advice to allow more is followed."""
    groups: dict[str, list[tuple[bool, float]]] = {}
    for setting in SETTINGS:
        max_rules, outcome = 10, "Default constraints"
        result = subprocess.run(command(setting), capture_output=True, text=True, check=False)
        if advice := re.search(r"(?:relax|or) --max-rules to (\d+)(?! and|\d)", result.stderr):
            max_rules, outcome = int(advice[1]), "After the advice to raise --max-rules"
            again = command(setting, "--max-rules", max_rules)
            result = subprocess.run(again, capture_output=True, text=True, check=False)
        if result.returncode != 0:
            groups.setdefault("No exercise", []).append((False, 0))
            continue
        (exercise,) = json.loads(result.stdout)["exercises"]
        if not is_valid(exercise, setting, max_rules):
            sys.exit(f"The exercise for {setting} is not valid.")
        groups.setdefault(outcome, []).append((True, exercise["score"]))
    rows = []
    for outcome, results in groups.items():
        valid, scores = zip(*results, strict=True)
        positive = sum(score > 0 for score in scores)
        rows.append(
            [outcome, len(results), sum(valid), positive, f"{statistics.median(scores):.2f}"]
        )
    table(
        f"The search at all {len(SETTINGS)} settings",
        ["Outcome", "Settings", "Valid", "Positive score", "Median score"],
        rows,
    )


def main() -> None:
    success_rates()
    against_filtering()
    whole_range()


if __name__ == "__main__":
    main()
