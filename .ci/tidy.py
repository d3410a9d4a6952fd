"""Runs clang-tidy on the translation units that a change can affect. Run from the root, after a build."""

import argparse
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path.cwd()
BUILD = ROOT / "build"
WORK = BUILD / "tidy"
# From version 22 it skips the libraries' headers, which took half of its time.
CLANG_TIDY = "clang-tidy-22"
GENERATED = re.compile(r"_autogen/|cmake_pch|bundled_files|_headers\.cpp$")


@dataclass
class Unit:
    source: str
    command: str
    reads: set[Path]


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def project_files_by_object() -> dict[str, set[Path]]:
    """What the compiler last read for each object, as Ninja recorded it."""
    found = {}
    for record in re.split(r"\n(?=\S)", output_of("ninja", "-C", str(BUILD), "-t", "deps")):
        head, *lines = record.strip().splitlines()
        paths = {Path(os.path.normpath(BUILD / line.strip())) for line in lines}
        found[head.split(":")[0]] = {p for p in paths if p.is_relative_to(ROOT) and not p.is_relative_to(BUILD)}
    return found


def units() -> list[Unit]:
    """Also writes their commands where clang-tidy will look."""
    reads = project_files_by_object()
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    entries = [entry for entry in entries if not GENERATED.search(entry["file"])]
    found = []
    for entry in entries:
        # Clang cannot read GCC's precompiled headers.
        entry["command"] = re.sub(r" -Winvalid-pch -include \S+", "", entry["command"])
        target = entry["command"].split(" -o ")[1].split()[0]
        found.append(Unit(entry["file"], entry["command"], reads[target]))
    (WORK / "compile_commands.json").write_text(json.dumps(entries))
    return found


def stamp_of(unit: Unit, version: str) -> Path:
    digest = hashlib.sha256((version + unit.command).encode())
    for path in sorted(unit.reads | {ROOT / ".clang-tidy"}):
        digest.update(str(path).encode() + path.read_bytes())
    return WORK / digest.hexdigest()


def changed_since(commit: str, candidates: list[Unit]) -> list[Unit]:
    names = output_of("git", "diff", "--name-only", commit) + output_of("git", "ls-files", "-o", "--exclude-standard")
    if re.search(r"\.clang-tidy|CMakeLists\.txt|^\.ci/", names, re.MULTILINE):
        return candidates
    changed = {ROOT / name for name in names.splitlines()}
    return [unit for unit in candidates if unit.reads & changed]


def passes(unit: Unit, stamp: Path) -> bool:
    options = ["-p", str(WORK), "--quiet", "--config-file=.clang-tidy", "--extra-arg=-Wno-error"]
    run = subprocess.run([CLANG_TIDY, *options, unit.source], capture_output=True, text=True)
    if run.returncode == 0:
        stamp.touch()
    else:
        print(run.stdout + run.stderr, flush=True)
    return run.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    scope = parser.add_mutually_exclusive_group()
    scope.add_argument("--all", action="store_true", help="also what has passed before")
    scope.add_argument("--since", metavar="COMMIT", help="only what has changed since")
    arguments = parser.parse_args()

    WORK.mkdir(exist_ok=True)
    version = output_of(CLANG_TIDY, "--version")
    every = units()
    chosen = changed_since(arguments.since, every) if arguments.since else every
    chosen = [unit for unit in chosen if arguments.all or not stamp_of(unit, version).exists()]
    print(f"{len(chosen)} of {len(every)} units", flush=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = list(pool.map(passes, chosen, [stamp_of(unit, version) for unit in chosen]))
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
