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
bench *names="running tables equivalence exercises":
    cargo build --release --locked
    python3 -m venv target/python
    target/python/bin/pip install --quiet --requirement tests/bench/requirements.txt
    for name in {{ names }}; do target/python/bin/python "tests/bench/$name.py" || exit; done
