"""A workbook's time beside that of the same CSV.

python -m experiments.benchmarks.speed.sheet_speed DATA

Every figure is the CPU time of a whole process on one core. All rows have one name, so that the
time is the sheet's and not the model's.
"""

import csv
from collections.abc import Iterator
from pathlib import Path

import xlsxwriter

from experiments.harness import OOVTRANSLIT, arguments, measure, print_table

_ROWS, _MORE_ROWS = 50_000, 500_000
_REPEATS = 2


def table(rows: int, columns: int) -> Iterator[list[object]]:
    yield ["No", "Name", *(f"Mark {at}" for at in range(columns - 2))]
    for number in range(1, rows + 1):
        marks = (number * at % 100 if at % 2 else "AB"[number % 2] for at in range(columns - 2))
        yield [number, "نجيب محفوظ", *marks]


def write_sheet(path: Path, rows: int, columns: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows(table(rows, columns))
        return
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(table(rows, columns)):
            sheet.write_row(at, 0, row)
        sheet.autofilter(0, 0, rows, columns - 1)


def seconds(work: Path, ending: str, rows: int, columns: int) -> float:
    """The least of some runs."""
    path = work / f"sheet-{rows}-{columns}{ending}"
    write_sheet(path, rows, columns)
    flags = ["--column", "Name", "--threads", 1, "--quiet", "--out", work / f"spelled{ending}"]
    command = [*OOVTRANSLIT, "transliterate", path, *flags]
    return min(measure(command).cpu_seconds for _ in range(_REPEATS))


def main() -> None:
    work = arguments(__doc__).work
    sizes = [(_ROWS, 3), (_ROWS, 12), (_MORE_ROWS, 3)]
    times = {size: [seconds(work, own, *size) for own in (".csv", ".xlsx")] for size in sizes}
    rows = [
        [count, columns, text, book, book / text, book / times[_ROWS, columns][1]]
        for (count, columns), (text, book) in times.items()
    ]
    header = ["Rows", "Columns", "CSV", ".xlsx", "Ratio to CSV", f"Ratio to {_ROWS} rows"]
    print_table("A sheet, in CPU seconds", header, rows)


if __name__ == "__main__":
    main()
