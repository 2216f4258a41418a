"""The user's own words: a word list, a sheet or any text."""

import re
from pathlib import Path

from oovtranslit.files.reading import read_lines
from oovtranslit.files.sheets.debris import is_error_value, refuse_debris
from oovtranslit.files.sheets.headings import names_columns, roles
from oovtranslit.files.sheets.opening import as_name, open_book, tidied
from oovtranslit.files.sheets.sheet import Sheet

_SHEET_ENDINGS = {".csv", ".tsv", ".xlsx", ".xlsm"}
_ROWS_TO_FIND_THE_HEADER = 3
_ONLY_QUESTION_MARKS = re.compile(r"\?{4}[? ]*")


def read_lexicon(path: Path, encoding: str | None = None) -> list[str]:
    """Pieces of text. Running text has commas and quotes too, so a sheet is known by its name."""
    if _SHEET_ENDINGS & {ending.lower() for ending in path.suffixes}:
        return [
            text for sheet in open_book(path, encoding).sheets for text in _texts(tidied(sheet))
        ]
    lines = list(read_lines(path, encoding))
    for number, line in enumerate(lines, 1):
        if "#" in line or "?" in line:
            _check(f"{path}, line {number}", line.split("\t"))
    return lines


def _texts(sheet: Sheet) -> list[str]:
    """Under a header, the columns of notes and the like are left out."""
    header = next(filter(names_columns, sheet.rows[:_ROWS_TO_FIND_THE_HEADER]), None)
    asides = {
        at for at, cell in enumerate(header.cells if header else []) if "aside" in roles(cell)
    }
    texts: list[str] = []
    for row in sheet.rows:
        if header is None or row.number > header.number:
            cells = [cell for at, cell in enumerate(row.cells) if cell and at not in asides]
            _check(sheet.place(row.number), cells)
            texts += map(as_name, cells)
    return texts


def _check(place: str, cells: list[str]) -> None:
    for cell in map(str.strip, cells):
        if is_error_value(cell) or _ONLY_QUESTION_MARKS.fullmatch(cell):
            refuse_debris(place, cell)
