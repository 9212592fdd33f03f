"""Builds the release archive and the wheel in target/dist, then installs and tries each."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path
from typing import Any

CRATE = Path(__file__).resolve().parent
REPOSITORY = CRATE.parents[1]
PROGRAM = "raga.exe" if os.name == "nt" else "raga"
COMPLETIONS = {"bash": "raga.bash", "zsh": "_raga", "fish": "raga.fish", "powershell": "_raga.ps1"}
LICENCE_FILES = ("license", "licence", "copying", "notice")


def output(*command: str | Path, folder: Path = REPOSITORY) -> str:
    return subprocess.check_output(command, cwd=folder, encoding="utf-8")


def notices(packages: list[dict[str, Any]]) -> str:
    """Raga's licence, and those of the crates and the font that are built into the program."""
    tree = output("cargo", "tree", "-p", "ragatk", "-e", "normal", "--prefix", "none", "--locked")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    parts = [(REPOSITORY / "LICENSE").read_text(encoding="utf-8")]
    for package in packages:
        if package["source"] and (package["name"], "v" + package["version"]) in linked:
            parts.append(f"==== {package['name']} {package['version']}: {package['license']}\n")
            for path in sorted(Path(package["manifest_path"]).parent.rglob("*")):
                if path.is_file() and path.name.lower().startswith(LICENCE_FILES):
                    parts.append(path.read_text(encoding="utf-8", errors="replace"))
    return "\n".join(parts)


def build_archive(program: Path, name: str, dist: Path) -> Path:
    with tempfile.TemporaryDirectory() as scratch:
        top = Path(scratch, name)
        (top / "completions").mkdir(parents=True)
        for file in (
            program,
            REPOSITORY / "README.md",
            REPOSITORY / "LICENSE",
            CRATE / "NOTICES.txt",
        ):
            shutil.copy(file, top)
        for folder in ("docs", "specs"):
            shutil.copytree(REPOSITORY / folder, top / folder)
        output(program, "man", top / "man")
        for shell, script in COMPLETIONS.items():
            text = output(program, "completions", shell)
            (top / "completions" / script).write_text(text, encoding="utf-8")
        kind = "zip" if os.name == "nt" else "gztar"
        return Path(shutil.make_archive(str(dist / name), kind, scratch, name))


def try_main_job(program: Path, folder: Path) -> None:
    output(program, "example", "postfix", "-o", "postfix.raga", folder=folder)
    printed = output(program, "run", "postfix.raga", "--input", "a + b * c", folder=folder)
    if printed.split() != ["a", "b", "c", "*", "+"]:
        sys.exit(f"{program} printed {printed!r}")


def try_installed(archive: Path, name: str, wheel: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.unpack_archive(archive, folder)
        try_main_job(folder / name / PROGRAM, folder)
        venv.create(folder / "python", with_pip=True)
        scripts = folder / "python" / ("Scripts" if os.name == "nt" else "bin")
        output(scripts / "pip", "install", "--no-index", wheel)
        try_main_job(scripts / PROGRAM, folder)


def main() -> None:
    metadata = json.loads(output("cargo", "metadata", "--format-version", "1", "--locked"))
    version = next(one["version"] for one in metadata["packages"] if one["name"] == "ragatk")
    name = f"raga-{version}-{output('rustc', '--print', 'host-tuple').strip()}"
    target = Path(metadata["target_directory"])
    dist = target / "dist"
    shutil.rmtree(dist, ignore_errors=True)
    (CRATE / "NOTICES.txt").write_text(notices(metadata["packages"]), encoding="utf-8")

    output(sys.executable, "-m", "maturin", "build", "--release", "--out", dist, folder=CRATE)
    (wheel,) = dist.glob("*.whl")
    archive = build_archive(target / "release" / PROGRAM, name, dist)
    try_installed(archive, name, wheel)
    print(archive, wheel, sep="\n")


if __name__ == "__main__":
    main()
