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
bench *names="running tables equivalence exercises": python-tools
    cargo build --release --locked
    for name in {{ names }}; do {{ python }} "tests/bench/$name.py" || exit; done

# Build a release archive and a Python wheel in target/dist, and try both.
dist: python-tools
    {{ python }} crates/ragatk/dist.py

[private]
python-tools:
    python3 -m venv target/python
    {{ python }} -m pip install --quiet --requirement .ci/requirements.txt
