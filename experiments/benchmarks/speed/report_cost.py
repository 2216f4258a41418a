"""Time and memory of the report, by size.

python -m experiments.benchmarks.speed.report_cost DATA

The larger runs repeat a run on the dev split, with another number ending each copy's lines. So no
line comes twice, but there are no new names for the transliterator, which derives the gold names.
"""

import json
import shutil
from pathlib import Path

from experiments.harness import OOVTRANSLIT, arguments, measure, print_table
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.runs.result_files import read_records

_METHODS = ("drop", "auto", "oracle")
_COPIES = (1, 10, 40)


def _repeat_run(run: Path, out: Path, copies: int) -> int:
    """Returns the number of lines."""
    shutil.rmtree(out, ignore_errors=True)
    shutil.copytree(run, out, ignore=shutil.ignore_patterns("work", "report.*"))
    size = sum(1 for _ in read_lines(run / "baseline.tok"))
    for path in [*out.rglob("*.txt"), *out.glob("*.tok")]:
        lines = list(read_lines(path))
        write_lines(path, (f"{line} {copy}" for copy in range(copies) for line in lines))
    for path in out.glob("decisions/*.jsonl"):
        records = list(read_records(path))
        moved = (
            {**record, "line": record["line"] + copy * size}
            for copy in range(copies)
            for record in records
        )
        write_lines(path, (json.dumps(record, ensure_ascii=False) for record in moved))
    return copies * size


def main() -> None:
    options = arguments(__doc__)
    mt, run, larger = (
        options.data / "mt",
        options.work / "report-run",
        options.work / "report-large",
    )
    if not (run / "report.json").exists():
        files = ["--source", mt / "dev.ar", "--reference", mt / "dev.en", "--out", run]
        system = ["--config", mt / "system/moses.ini", "--embedded"]
        measure([*OOVTRANSLIT, "run", *system, *files, *(f"--method={m}" for m in _METHODS)])
    rows = []
    for copies in _COPIES:
        size = _repeat_run(run, larger, copies)
        usage = measure([*OOVTRANSLIT, "report", "--quiet", larger])
        page_size = (larger / "report.html").stat().st_size / 1e6
        rows.append([size, usage.cpu_seconds, round(usage.megabytes), page_size])
    print_table("A report on four methods", ["Lines", "CPU seconds", "Peak MB", "Page MB"], rows)


if __name__ == "__main__":
    main()
