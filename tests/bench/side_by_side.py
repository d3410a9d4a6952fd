#!/usr/bin/python3
"""Time whole runs of Plumbline beside NumPy.

Usage: side_by_side.py BUILD_FOLDER

They take turns, so that all meet the same load. Each of Plumbline's times is that of a whole process, from
its start to its exit; NumPy's is of its computation alone.
"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

ROUNDS = 5
ACADEMY = "run --calibration academy-2008 --start 2008-09-30 --monthly --json"
MAIN = f"{ACADEMY} --series ust_1y,ust_20y --criteria none"
PACKS = "academy-2008 naic-2022 naic-2023 acli-2023 academy-corporate stylized-facts tail-measures"
AIRG = "run --calibration airg --no-complete --json " + " ".join(f"--criteria {pack}" for pack in PACKS.split())
PRESCRIBED = "run --calibration airg-prescribed --json"
WHOLE = "run --calibration three-factor-2026 --no-complete --json"
RATES = f"{WHOLE} --set equity.model=none --set funds.model=none --set credit.model=none"
CENTURY = f"{WHOLE} --years 100 --criteria naic-2023 --criteria acli-2023"
ECONOMY = "run --calibration airg --json --criteria none"
CONTRACTS = " ".join(f"--contract {name}" for name in "gmdb glwb guaranteed-life deferred-annuity cash-flows".split())

QUICK = {
    "academy-2008, 1Y and 20Y": MAIN,
    "the same, 100,000 scenarios": f"{MAIN} --scenarios 100000",
    "academy-2008, all tenors, shapes, criteria": ACADEMY,
    "three-factor-2026, rates alone": RATES,
    "three-factor-2026, whole": WHOLE,
    "three-factor-2026, whole, 100,000 scenarios": f"{WHOLE} --scenarios 100000",
    "three-factor-2026, whole, 100 years, two packs": CENTURY,
    "three-factor-2026, with migration credit": f"{WHOLE} --set credit.model=migration",
    "three-factor-2026, further runs, five contracts": f"run --calibration three-factor-2026 --json {CONTRACTS}",
    "airg, whole, every pack": AIRG,
    "airg-prescribed, whole": PRESCRIBED,
    "airg, whole, no criteria": ECONOMY,
    "the same, with the five contracts": f"{ECONOMY} {CONTRACTS}",
}
LONG = {
    "the two packs, 100,000 for 100 years": f"{CENTURY} --scenarios 100000",
    "three-factor-2026 rates, 100 years": f"{RATES} --years 100",
    "airg, whole, every pack, 100 years": f"{AIRG} --years 100",
}
SLIDERS = {"academy-2008": "rates.tau1", "three-factor-2026": "rates.factor3.lambda0"}
# The most that a row should take: in baselines, and in megabytes.
TARGETS = {
    "academy-2008, 1Y and 20Y": (1 / 14, None),
    "three-factor-2026, whole": (0.4, None),
    "three-factor-2026, whole, 100 years, two packs": (2.5, 600),
    "the two packs, 100,000 for 100 years": (None, 4000),
    "first launch, to the first fan": (1, 700),
    "slider to fan and verdicts, academy-2008": (0.06, None),
    "slider to fan and verdicts, three-factor-2026": (0.12, None),
}
FRAME = 0.016
TENFOLD = {
    "the same, 100,000 scenarios": "academy-2008, 1Y and 20Y",
    "three-factor-2026, whole, 100,000 scenarios": "three-factor-2026, whole",
    "the two packs, 100,000 for 100 years": "three-factor-2026, whole, 100 years, two packs",
}


def printed_by(*command: str | Path) -> list[float]:
    return [float(word) for word in subprocess.run(command, check=True, capture_output=True).stdout.split()]


def run(program: Path, arguments: str, output: str = os.devnull) -> tuple[float, float]:
    """Seconds, and peak memory in megabytes."""
    started = time.perf_counter()
    child = os.posix_spawn(
        program,
        [str(program), *arguments.split()],
        os.environ,
        file_actions=[(os.POSIX_SPAWN_OPEN, stream, to, os.O_WRONLY, 0) for stream, to in ((1, output), (2, os.devnull))],
    )
    _, status, usage = os.wait4(child, 0)
    if status != 0:
        sys.exit(f"{program} {arguments} failed")
    return time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6


def judged(figure: float, most: float | None, unit: str) -> str:
    return "" if most is None else f"  {most:.4g}{unit}: {'met' if figure <= most else 'MISSED'}"


def show(name: str, seconds: float, baseline: float, memory: float = 0, remark: str = "") -> None:
    most_ratio, most_memory = TARGETS.get(name, (None, None))
    megabytes = f"{memory:7.0f}" if memory else " " * 7
    targets = judged(seconds / baseline, most_ratio, "") + judged(memory, most_memory, " MB") + remark
    figures = f"{seconds * 1000:8.0f}{seconds / baseline:10.3f}{baseline / seconds:10.2f}{megabytes}"
    print(f"{name:48}{figures}{targets}".rstrip(), flush=True)


def medians_of(rounds: Sequence[Sequence[float]]) -> list[float]:
    return [statistics.median(row[place] for row in rounds) for place in range(len(rounds[0]))]


def time_baseline() -> float:
    return printed_by(sys.executable, Path(__file__).with_name("numpy_baseline.py"))[0]


def time_runs(cli: Path) -> None:
    baselines = []
    runs: dict[str, list[tuple[float, float]]] = {name: [] for name in QUICK}
    for _ in range(ROUNDS):
        baselines.append(time_baseline())
        for name, arguments in QUICK.items():
            # The baseline reports its best of three, so each case does too.
            runs[name].append(min(run(cli, arguments) for _ in range(3)))
    runs |= {name: [run(cli, arguments)] for name, arguments in LONG.items()}
    with tempfile.TemporaryDirectory() as folder:
        export = f"{PRESCRIBED} --format workbook --export {folder}"
        runs["airg-prescribed, whole, and its files"] = [min(run(cli, export) for _ in range(3))]

    baseline = statistics.median(baselines)
    show("NumPy baseline", baseline, baseline)
    seconds = {name: statistics.median(each[0] for each in measured) for name, measured in runs.items()}
    for name, measured in runs.items():
        growth = seconds[name] / seconds[TENFOLD.get(name, name)]
        remark = f"  {growth:.1f} times the tenth;{judged(growth, 11, '')}" if name in TENFOLD else ""
        show(name, seconds[name], baseline, max(each[1] for each in measured), remark)


def time_launch(bench: Path) -> tuple[float, float, float]:
    """Seconds to the first fan and to the last result, and peak memory."""
    with tempfile.NamedTemporaryFile() as output:
        started = time.monotonic()
        seconds, memory = run(bench, "", output.name)
        return float(output.read()) - started, seconds, memory


def time_window(bench: Path) -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    baselines, launches = [], []
    drags: dict[str, list[list[float]]] = {preset: [] for preset in SLIDERS}
    for _ in range(ROUNDS):
        baselines.append(time_baseline())
        launches.append(time_launch(bench))
        for preset, key in SLIDERS.items():
            drags[preset].append(printed_by(bench, preset, key))

    baseline = statistics.median(baselines)
    show("NumPy baseline", baseline, baseline)
    first_fan, last_result, memory = medians_of(launches)
    show("first launch, to the first fan", first_fan, baseline, memory)
    show("  to both candidates' last results", last_result, baseline)
    for preset, rounds in drags.items():
        response, wait, stall = medians_of(rounds)
        show(f"slider to fan and verdicts, {preset}", wait, baseline)
        show("  first response of the fan", response, baseline, remark=judged(1000 * response, 1000 * FRAME, " ms"))
        show("  longest stall of the window", stall, baseline)


def main(build: Path) -> None:
    print(f"{'':48}{'ms':>8}{'ratio':>10}{'speed-up':>10}{'MB':>7}  target")
    time_runs(build / "bin/plumbline-cli")
    time_window(build / "tests/window_bench")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
