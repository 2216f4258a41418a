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

NameCounts = dict[str, int]
"""Lower-case words, sorted, each with the number of times that the list has it."""

# Two letters or more, which leaves out initials.
_WORD = regex.compile(r"\p{Latin}(?:'?\p{Latin})+")
_GROUPED_DIGITS = re.compile(r"[1-9]\d{0,2}(?:[,.' ]\d{3})+")
_LETTER = re.compile(r"[^\W\d_]")
_EXPONENT = re.compile(r"[\d.,]+[Ee][-+]?\d+")
_LARGEST_COUNT = 10**12


def read_names(path: Path) -> NameCounts:
    """Each row has a name of one or more words, and perhaps its count after it."""
    sheet = read_sheet(path)
    counts: Counter[str] = Counter()
    for row in _rows_below_header(sheet):
        count = _count(sheet, row)
        for word in _WORD.findall(" ".join(row.cells).lower().replace("’", "'")):
            counts[word] += count
    if not counts:
        raise InputError(
            f"{path}: no names in Latin letters; write one on each line, "
            "perhaps with a tab and its count"
        )
    return dict(sorted(counts.items()))


def _rows_below_header(sheet: Sheet) -> list[Row]:
    """In a list with counts, a first row without one is the header."""
    first_rows_are_counted = [any(_numbers(row)) for row in sheet.rows[:2]]
    return sheet.rows[1:] if first_rows_are_counted == [False, True] else sheet.rows


def _count(sheet: Sheet, row: Row) -> int:
    count = next(_numbers(row), 1.0)
    if not (1 <= count <= _LARGEST_COUNT and count.is_integer()):
        raise InputError(
            f"{sheet.place(row.number)}: {count:g} is not a count; "
            "write a whole number from 1, or only the name"
        )
    return int(count)


def _numbers(row: Row) -> Iterator[float]:
    """The numbers after the name. One before it is a rank or a row number."""
    is_after_name = False
    for cell in filter(None, row.cells):
        if _LETTER.search(cell) and not _EXPONENT.fullmatch(cell):
            is_after_name = True
        elif is_after_name and math.isfinite(number := _number(cell)):
            yield number


def _number(cell: str) -> float:
    if cell.isdecimal():
        return float(cell)
    return number_in(re.sub(r"\D", "", cell) if _GROUPED_DIGITS.fullmatch(cell) else cell)
