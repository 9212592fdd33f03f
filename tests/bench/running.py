"""Scanning, parsing and translating, beside programs made with flex and Bison."""

from __future__ import annotations

import json
import random
import subprocess
from collections.abc import Callable
from pathlib import Path

from harness import RAGA, SPECS, Measurement, compare, measure, scratch, shown, table

PEERS = Path(__file__).parent / "peers"
MEGABYTE = 1_000_000


def build_script(scanner: Path, parser: Path, program: str, flex_flags: str = "") -> str:
    return (
        f"bison --defines=parser.h -o parser.c '{parser}'"
        f" && flex {flex_flags} -o scanner.c '{scanner}'"
        f" && cc -O2 -o {program} parser.c scanner.c"
    )


def build(folder: Path, name: str, flex_flags: str = "") -> Path:
    program = name + flex_flags
    script = build_script(PEERS / f"{name}.l", PEERS / f"{name}.y", program, flex_flags)
    subprocess.run(["sh", "-c", script], cwd=folder, check=True)
    return folder / program


def json_text(size: int, indent: int | None) -> str:
    """Records of short keys, words, numbers and lists, as a web service might send."""
    dice = random.Random(1)

    def word() -> str:
        return "".join(dice.choices("abcdefghijklmnopqrstuvwxyz", k=dice.randint(2, 10)))

    def value(depth: int) -> object:
        match dice.randrange(8 if depth else 6):
            case 0 | 1 | 2:
                return " ".join(word() for _ in range(dice.randint(1, 4))) + dice.choice("....é\n")
            case 3:
                return dice.randint(-1000, 100_000)
            case 4:
                return round(dice.random() * 100, 3)
            case 5:
                return dice.choice([True, False, None])
            case 6:
                return [value(depth - 1) for _ in range(dice.randint(0, 6))]
            case _:
                return {word(): value(depth - 1) for _ in range(dice.randint(0, 6))}

    records = [{word(): value(3) for _ in range(8)} for _ in range(2000)]
    block = json.dumps(records, indent=indent, ensure_ascii=False)
    return "[" + ",".join([block] * round(size / len(block.encode()))) + "]"


def infix_text(size: int) -> str:
    dice = random.Random(2)

    def expression(depth: int) -> str:
        if depth == 0 or dice.random() < 0.3:
            return dice.choice(["a", "x1", "total", "rate", "7", "365"])
        text = f"{expression(depth - 1)} {dice.choice('+*')} {expression(depth - 1)}"
        return f"({text})" if dice.random() < 0.3 else text

    block = " +\n".join(expression(4) for _ in range(5000))
    return " +\n".join([block] * round(size / len(block))) + "\n"


def write(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def throughput(folder: Path) -> None:
    jobs: list[tuple[str, Measurement, str, Measurement]] = []
    peers = {"flex and Bison": build(folder, "json"), "flex -Cf": build(folder, "json", "-Cf")}
    for style, indent in (("compact", None), ("indented", 2)):
        data = write(folder / "data.json", json_text(50 * MEGABYTE, indent))
        ours = measure([RAGA, "run", "--quiet", SPECS / "json.raga", data])
        for name, peer in peers.items():
            jobs.append((f"50 MB of {style} JSON", ours, name, measure([peer], stdin=data)))

    data = write(folder / "infix.txt", infix_text(10 * MEGABYTE))
    ours = measure([RAGA, "run", SPECS / "postfix.raga", data], stdout=folder / "ours")
    theirs = measure([build(folder, "postfix")], stdin=data, stdout=folder / "theirs")
    if (folder / "ours").read_bytes() != (folder / "theirs").read_bytes():
        raise RuntimeError("the two postfix translators disagree")
    jobs.append(("Infix to postfix, 10 MB", ours, "flex and Bison", theirs))
    compare("Running a spec", jobs)


def edit_to_result(folder: Path) -> None:
    spec, program = SPECS / "mini" / "parser.raga", SPECS / "mini" / "examples" / "primes.mini"
    grammar = folder / "mini.y"
    subprocess.run([RAGA, "convert", spec, "-o", grammar], check=True, capture_output=True)
    # Tokens such as `if` need a prefix in C.
    prelude = (
        "%define api.token.prefix {T_}\n%code {int yylex(void); void yyerror(const char *);}\n"
    )
    write(grammar, prelude + grammar.read_text(encoding="utf-8"))
    ours = measure([RAGA, "run", spec, program], runs=30)
    jobs = []
    for level in ("-O2", "-O0"):
        script = build_script(PEERS / "mini.l", grammar, "mini").replace("-O2", level)
        theirs = measure(["sh", "-c", f"{script} && ./mini"], folder=folder, stdin=program)
        jobs.append(("Mini's parser on `primes.mini`", ours, f"flex, Bison, cc {level}", theirs))
    compare("From an edit to its result", jobs)


def growth(folder: Path) -> None:
    backing_up = write(folder / "back.raga", '%scanner\none -> "a"\nmany -> "a"* "b"\n')

    def running(spec: Path, text: str) -> Measurement:
        return measure([RAGA, "run", "--quiet", spec, write(folder / "input", text)], runs=3)

    def statements(count: int) -> Measurement:
        rules = [f"S -> key{n} A{n} ;\nA{n} -> x | A{n} , x\n" for n in range(count // 3)]
        spec = write(folder / "rules.raga", "%parser\n" + "".join(rules))
        return running(spec, "key0 x , x ;")

    jobs: list[tuple[str, int, Callable[[int], Measurement]]] = [
        ("Bytes of JSON", 10 * MEGABYTE, lambda n: running(SPECS / "json.raga", json_text(n, 2))),
        ("Depth of JSON", 1_000_000, lambda n: running(SPECS / "json.raga", "[" * n + "]" * n)),
        ("Bytes of infix", 10 * MEGABYTE, lambda n: running(SPECS / "postfix.raga", infix_text(n))),
        ("Run of `a`, with `a` and `a*b`", MEGABYTE, lambda n: running(backing_up, "a" * n)),
        ("Productions", 1500, statements),
    ]
    rows = []
    for name, size, job in jobs:
        usual, large = job(size), job(10 * size)
        ratio = f"{large.seconds / usual.seconds:.1f}"
        rows.append((name, f"{size:,}", shown(usual), shown(large), ratio))
    table(
        "Ten times the size", ["What grows", "Size", "At that size", "At ten times", "Ratio"], rows
    )


def main() -> None:
    with scratch() as folder:
        throughput(folder)
        edit_to_result(folder)
        growth(folder)


if __name__ == "__main__":
    main()
