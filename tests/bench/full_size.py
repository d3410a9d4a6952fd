#!/usr/bin/python3
"""Time the work on the NAIC's monthly files at full size: 10,000 scenarios, 100 years and 102 columns.

Usage: full_size.py BUILD_FOLDER

It needs 35 GB in the temporary folder. The file is Plumbline's own export, written to six decimals.
"""
import os
import sys
import tempfile
from pathlib import Path

from side_by_side import judged, printed_by, run

# The whole table would take pandas 20 GB, so it loads a million rows at a time and keeps none, which favors it.
READ_CSV = """import pandas, sys, time
started = time.time()
for _ in pandas.read_csv(sys.argv[1], chunksize=1_000_000): pass
print(time.time() - started)"""
PRESET = "run --calibration three-factor-2026 --start 2025-12-31 --criteria none --series ust_20y"
# The preset lacks these funds, so its other equity indices stand in for them.
STAND_INS = {"Mid Cap": "small", "Aggressive US Equity": "aggr", "Aggressive Foreign Equity": "intl"}


def write_release(cli: Path, path: Path) -> None:
    template = path.with_name("template.toml")
    run(cli, f"{PRESET} --scenarios 1 --write-template {template}")
    text = template.read_text()
    for fund, index in STAND_INS.items():
        for part in ("Price", "Income"):
            text += f'[[column]]\nname = "{fund} {part}"\nseries = "{part.lower()}_return_{index}"\nvalues = "return"\n'
    template.write_text(text.replace("\nvalues =", "\ndecimals = 6\nvalues ="))
    run(cli, f"{PRESET} --years 100 --template {template} --export {path}")
    path.with_suffix(".manifest.json").unlink()
    os.sync()


def change_last_cell(path: Path, digit: int) -> None:
    """Makes the file another release, as far as a project can tell."""
    with path.open("r+b") as file:
        file.seek(-len("0\r\n"), os.SEEK_END)
        file.write(str(digit).encode())


def show(name: str, seconds: float, megabytes: float = 0, remark: str = "") -> None:
    memory = f"{megabytes:8.0f}" if megabytes else " " * 8
    print(f"{name:44}{seconds:8.2f}{memory}{remark}".rstrip(), flush=True)


def time_import(cli: Path, source: Path) -> float:
    pandas = printed_by(sys.executable, "-c", READ_CSV, source)[0]
    show(f"pandas.read_csv, {source.stat().st_size / 1e9:.1f} GB", pandas)
    seconds, memory = run(cli, f"check {source} --json")
    verdict = f"  {pandas / seconds:.1f} times as fast; 8: {'met' if pandas / seconds >= 8 else 'MISSED'}"
    show("import and judge", seconds, memory, verdict + judged(memory, 2000, " MB"))
    return seconds


def time_recovery(cli: Path, source: Path, importing: float) -> None:
    seconds, memory = run(cli, f"recover {source} --json")
    reading = run(cli, f"check {source} --criteria none --series ust_20y")[0]
    ratio = (seconds - reading) / reading
    show("import alone", reading)
    show("recover, after the import", seconds - reading, memory, f"  {ratio:.2f} of an import;" + judged(ratio, 1, ""))
    seconds, memory = run(cli, f"run --replay {source} --shift -100bp --json")
    show("import, recover, replay and judge", seconds, memory, f"  {seconds / importing:.1f} times import and judge")


def time_project(build: Path, project: Path) -> None:
    def written() -> list[int]:
        return sorted(file.stat().st_mtime_ns for file in project.with_suffix(".scenarios").iterdir())

    before = written()
    with tempfile.NamedTemporaryFile() as output:
        memory = run(build / "tests/release_bench", str(project), output.name)[1]
        opening, saving = map(float, output.read().split())
    show(f"open a project with {len(before)} releases", opening, memory, judged(opening, 1, " s") + judged(memory, 500, " MB"))
    rewritten = sum(stamp not in before for stamp in written())
    show("save one decision", saving, remark=judged(saving, 1, " s") + judged(rewritten, 0, " sets rewritten"))
    for name, command in ("verify", f"verify {project}"), ("the memo", f"report {project} --out {project.with_suffix('.pdf')}"):
        seconds, memory = run(build / "bin/plumbline-cli", command)
        show(name, seconds, memory, judged(memory, 2500, " MB"))


def main(build: Path) -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    cli = build / "bin/plumbline-cli"
    print(f"{'10,000 scenarios, 100 years, 102 columns':44}{'s':>8}{'MB':>8}  target")
    with tempfile.TemporaryDirectory() as folder:
        source, project, subset = (Path(folder, name) for name in ("Basic_Data_Set_20251231.csv", "year.plumb", "subset.csv"))
        write_release(cli, source)
        reading = time_import(cli, source)
        time_recovery(cli, source, reading)
        for release in range(4):
            change_last_cell(source, release)
            # The last release is the memo's, and has a subset and a contract for the memo to study.
            run(cli, f"check {source} --project {project}" + (" --subset 1000 --contract gmdb" if release == 3 else ""))
        copying = run(Path("/bin/cat"), str(source))[0]
        seconds = printed_by(build / "tests/release_bench", project, source, subset)[0]
        ratios = f"  {seconds / copying:.1f} times cat; {seconds / reading:.2f} of an import;"
        show("export a subset of 1,000", seconds, remark=ratios + judged(seconds / reading, 1, ""))
        show("compare it with the source", *run(cli, f"compare {subset} {source}"))
        time_project(build, project)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
