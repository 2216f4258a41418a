"""A user's list of English names with their counts, as `--set names=FILE` gives it."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import regex

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.opening import number_in, read_sheet
from oovtranslit.files.sheets.sheet import Row, Sheet
from oovtranslit.progress import log

NameCounts = dict[str, int]
"""Lower-case words, sorted, each with the number of times that the list has it."""

# Two letters or more, which leaves out initials.
_WORD = regex.compile(r"\p{Latin}(?:'?\p{Latin})+")
_GROUPED_DIGITS = re.compile(r"[1-9]\d{0,2}(?:[,.' ]\d{3})+")
_LARGEST_COUNT = 10**12
_MOST_HEADER_ROWS = 5


def read_names(path: Path) -> NameCounts:
    """Each row has a name of one or more words, and perhaps its count after it."""
    counts: Counter[str] = Counter()
    for name, count in _entries(read_sheet(path)):
        for word in _WORD.findall(name.lower().replace("’", "'")):
            counts[word] += count
    if not counts:
        raise InputError(
            f"{path}: no names in Latin letters; write one on each line, "
            "perhaps with a tab and its count"
        )
    return dict(sorted(counts.items()))


def _entries(sheet: Sheet) -> Iterator[tuple[str, int]]:
    for first_counted, row in enumerate(sheet.rows):
        if column := _count_column(row):
            return _counted_entries(sheet, _below_header(sheet, first_counted), column)
    if any(row.cell(0).isdecimal() for row in sheet.rows):
        log.warning(
            "%s: the numbers before the names are not read; put counts after them", sheet.name
        )
    return ((" ".join(row.cells), 1) for row in sheet.rows)


def _below_header(sheet: Sheet, first_counted: int) -> list[Row]:
    """A few rows above the first count are a header, and more are names without a count."""
    if first_counted > _MOST_HEADER_ROWS:
        return sheet.rows
    for row in sheet.rows[:first_counted]:
        log.info("%s is taken for a header, since it has no count", sheet.place(row.number))
    return sheet.rows[first_counted:]


def _count_column(row: Row) -> int | None:
    """That of the first number after the name. One before it is a rank or a row number."""
    is_after_name = False
    for column, cell in enumerate(row.cells):
        if math.isnan(_number(cell)):
            is_after_name = is_after_name or bool(cell)
        elif is_after_name:
            return column
    return None


def _counted_entries(sheet: Sheet, rows: list[Row], column: int) -> Iterator[tuple[str, int]]:
    for row in rows:
        name, count = " ".join(row.cells[:column]), _number(row.cell(column) or "1")
        if not (1 <= count <= _LARGEST_COUNT and count.is_integer()):
            raise InputError(
                f"{sheet.place(row.number)}: {row.cell(column)!r} is not a count; "
                "write a whole number from 1, or only the name"
            )
        is_total = row is rows[-1] and name.strip().lower() == "total"
        if not is_total:
            yield name, int(count)


def _number(cell: str) -> float:
    """NaN for text."""
    if cell.isdecimal() or _GROUPED_DIGITS.fullmatch(cell):
        return float(re.sub(r"\D", "", cell))
    return number_in(cell)
