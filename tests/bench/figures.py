"""From a spec to an SVG with the built-in layout, beside Graphviz on the finished DOT."""

from __future__ import annotations

from harness import RAGA, SPECS, compare, measure, run_once, scratch

JOBS = (
    ("aga", "expression"),
    ("raga", "postfix"),
    ("raga", "json"),
    ("lalr", "calculator"),
    ("lr1", "calculator"),
)


def main() -> None:
    jobs = []
    with scratch() as folder:
        source = folder / "graph.dot"
        for view, name in JOBS:
            show = [str(RAGA), "show", view, str(SPECS / f"{name}.raga"), "--only", "picture"]
            run_once([*show, "--format", "dot"], stdout=source)
            ours = measure([*show, "--format", "svg", "--layout", "builtin"])
            theirs = measure(["dot", "-Tsvg", source], runs=3)
            jobs.append((f"`show {view}` of {name}.raga", ours, "dot -Tsvg", theirs))
    compare("Figures", jobs)


if __name__ == "__main__":
    main()
