#!/usr/bin/python3
"""Time whole runs of plumbline-cli beside the NumPy baseline.

Usage: side_by_side.py PATH/TO/plumbline-cli

The two take turns, so that both meet the same load. Each of Plumbline's times is that of a whole process,
from its start to its exit; the baseline's is of its computation alone.
"""
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROUNDS = 7
ACADEMY = "run --calibration academy-2008 --start 2008-09-30 --monthly --json"


@dataclass(frozen=True)
class Case:
    name: str
    arguments: str
    target: str = ""


CASES = (
    Case("academy-2008, 1Y and 20Y", f"{ACADEMY} --series ust_1y,ust_20y --criteria none", "8 times as fast"),
    Case("the same on one thread", f"{ACADEMY} --series ust_1y,ust_20y --criteria none --threads 1"),
    Case("academy-2008, all tenors, shapes, criteria", ACADEMY, "as fast"),
)


def baseline_seconds() -> float:
    script = Path(__file__).with_name("numpy_baseline.py")
    return float(subprocess.run([sys.executable, script], check=True, capture_output=True).stdout)


def run(program: str, case: Case) -> tuple[float, float]:
    """Seconds, and peak memory in megabytes."""
    started = time.perf_counter()
    child = os.posix_spawn(
        program,
        [program, *case.arguments.split()],
        os.environ,
        file_actions=[(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)],
    )
    _, status, usage = os.wait4(child, 0)
    if status != 0:
        sys.exit(f"plumbline-cli {case.arguments} failed")
    return time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6


def main(program: str) -> None:
    baselines = []
    runs: dict[Case, list[tuple[float, float]]] = {case: [] for case in CASES}
    for _ in range(ROUNDS):
        baselines.append(baseline_seconds())
        for case in CASES:
            # The baseline reports its best of three, so each case does too.
            runs[case].append(min(run(program, case) for _ in range(3)))

    baseline = statistics.median(baselines)
    print(f"{'':48}{'ms':>7}{'MB':>7}{'speed-up':>10}  target")
    print(f"{'NumPy baseline':48}{baseline * 1000:7.0f}")
    for case, measured in runs.items():
        seconds = statistics.median(each[0] for each in measured)
        memory = max(each[1] for each in measured)
        print(f"{case.name:48}{seconds * 1000:7.0f}{memory:7.0f}{baseline / seconds:10.2f}  {case.target}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
