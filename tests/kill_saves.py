#!/usr/bin/env python3
"""Kills plumbline-cli while it saves a project, and checks that nothing is lost.

Usage: tests/kill_saves.py [KILLS [PROGRAM]]

After each kill the project file is copied alone, as a synced folder would copy it. The copy must verify and
hold every run that was saved before, and the name must take the next save.
"""

import collections
import json
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SAVES_TO_A_FILE = 4


def start_save(program: str, project: Path) -> "subprocess.Popen[bytes]":
    """Returns once the program has begun to touch the project's folder."""
    before = project.parent.stat().st_mtime_ns
    command = [program, "run", "--calibration", "academy-2008", "--scenarios", "20", "--years", "5"]
    process = subprocess.Popen(
        [*command, "--criteria", "none", "--project", str(project)], stdout=subprocess.DEVNULL
    )
    while project.parent.stat().st_mtime_ns == before and process.poll() is None:
        pass
    return process


def runs_in_a_copy(program: str, project: Path, elsewhere: Path) -> int:
    if not project.exists():
        return 0
    copy = shutil.copy(project, elsewhere)
    verified = subprocess.run([program, "verify", "--json", str(copy)], stdout=subprocess.PIPE, check=True)
    return len(json.loads(verified.stdout)["runs"])


def main() -> None:
    kills = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    program = sys.argv[2] if len(sys.argv) > 2 else str(Path(__file__).parent.parent / "build/bin/plumbline-cli")
    chance = random.Random(2008)
    outcomes: collections.Counter[str] = collections.Counter()
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as elsewhere:
        project = Path(folder, "study.plumb")
        runs = 0
        seconds_to_save = [0.01] * SAVES_TO_A_FILE
        while sum(outcomes.values()) < kills:
            if runs >= SAVES_TO_A_FILE:
                project.unlink()
                runs = 0
            process = start_save(program, project)
            time.sleep(chance.uniform(0, seconds_to_save[runs]))
            process.kill()
            killed = process.wait() < 0
            found = runs_in_a_copy(program, project, Path(elsewhere))
            if found not in (runs, runs + 1):
                sys.exit(f"{runs} runs were saved, and the file holds {found}.")
            if killed:
                outcomes[f"{'later' if runs else 'first'} save, {'new' if found > runs else 'old'} state"] += 1
            if found == runs:
                process = start_save(program, project)
                began = time.monotonic()
                if process.wait() != 0:
                    sys.exit("The save after a kill failed.")
                seconds_to_save[runs] = time.monotonic() - began
                if list(Path(folder).iterdir()) != [project]:
                    sys.exit("The save after a kill left other files behind.")
            runs += 1
    for outcome, count in sorted(outcomes.items()):
        print(f"{count:5} {outcome}")
    print(f"{kills} kills lost nothing.")


if __name__ == "__main__":
    main()
