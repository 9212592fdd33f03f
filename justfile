python := "target/python" / if os_family() == "windows" { "Scripts/python" } else { "bin/python" }

# List the recipes.
default:
    @just --list

# Run every test.
test:
    cargo test --workspace

# Check formatting and lints.
lint:
    cargo fmt --check
    cargo clippy --all-targets -- -D warnings

# Run each job beside its peer. Name benchmarks to run only those, as in `just bench running`.
bench *names="running tables equivalence exercises figures labs workbench": python-tools
    cargo build --release --locked
    for name in {{ names }}; do {{ python }} "tests/bench/$name.py" || exit; done

# Build a release archive and a Python wheel in target/dist, and try both.
dist: python-tools
    {{ python }} crates/ragatk/dist.py

[private]
python-tools:
    python3 -m venv target/python
    {{ python }} -m pip install --quiet --requirement .ci/requirements.txt

# Redraw the pictures of docs/gallery.md, with the layout that is the same on every machine.
gallery raga="cargo run --quiet --":
    {{ raga }} show raga specs/expression.raga --layout builtin -o docs/gallery/expression-raga.svg
    {{ raga }} show aga specs/expression.raga --layout builtin -o docs/gallery/expression-aga.svg
    {{ raga }} show raga specs/tokens.raga --layout builtin -o docs/gallery/scanner.svg
    {{ raga }} show lr0 specs/expression.raga --only picture --layout builtin -o docs/gallery/lr0.svg
    {{ raga }} show slr specs/ambiguous.raga --focus conflict --only picture --layout builtin -o docs/gallery/conflict.svg
    {{ raga }} show slr specs/expression.raga --path 'id*id' --only picture --layout builtin -o docs/gallery/path.svg
    {{ raga }} show slr specs/ambiguous.raga --only table --layout builtin -o docs/gallery/table.svg
    {{ raga }} show slr specs/expression.raga --only table --blank --layout builtin -o docs/gallery/worksheet.svg
    {{ raga }} run specs/postfix.raga --input 'a+b*c' --show tree --layout builtin -o docs/gallery/tree.svg
    {{ raga }} run specs/calculator.raga --input '3*5+4' --show attributes --only picture --layout builtin -o docs/gallery/attributes.svg
    {{ raga }} run specs/calculator.raga --input '3*5+4' --show dependencies --only picture --layout builtin -o docs/gallery/dependencies.svg
    {{ raga }} run specs/expression.raga --input 'id+id*id' --method cyk --only picture --layout builtin -o docs/gallery/pyramid.svg
