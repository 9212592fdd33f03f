"""The usual way to mark a grammar: compare its short words with the solution's, in pyformlang.

Prints `different` or `undecided` for each attempt in a file of exercises.
"""

from __future__ import annotations

import json
import signal
import sys
from pathlib import Path
from types import FrameType

from pyformlang.cfg import CFG, Production, Terminal, Variable

MAX_LENGTH = 8
SECONDS = 2


def expire(_signal: int, _frame: FrameType | None) -> None:
    raise TimeoutError


def words(text: str) -> set[tuple[str, ...]] | None:
    """None if the time ran out."""
    rules = [(lhs.strip(), rhs) for lhs, rhs in (line.split("->") for line in text.splitlines())]
    heads = {lhs for lhs, _ in rules}
    productions = {
        Production(
            Variable(lhs),
            [Variable(s) if s in heads else Terminal(s) for s in form.split() if s != "ε"],
        )
        for lhs, forms in rules
        for form in forms.split("|")
    }
    grammar = CFG(start_symbol=Variable(rules[0][0]), productions=productions)
    signal.alarm(SECONDS)
    try:
        return {tuple(letter.value for letter in word) for word in grammar.get_words(MAX_LENGTH)}
    except TimeoutError:
        return None
    finally:
        signal.alarm(0)


def main() -> None:
    signal.signal(signal.SIGALRM, expire)
    for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines():
        exercise = json.loads(line)
        expected = words(exercise["solution"])
        for attempt in exercise["attempts"]:
            found = words(attempt["grammar"])
            print("undecided" if None in (expected, found) or found == expected else "different")


if __name__ == "__main__":
    main()
