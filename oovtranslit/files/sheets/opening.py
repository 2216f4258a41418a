"""Opens a file of rows, and gives its cells as the readers of lists want them."""

import math
from dataclasses import replace
from itertools import islice
from pathlib import Path

from oovtranslit.files.damage.mender import LOOK_AHEAD, DamageMender
from oovtranslit.files.decoding import Decoding
from oovtranslit.files.reading import display_name, open_bytes
from oovtranslit.files.sheets.delimited import DelimitedFile
from oovtranslit.files.sheets.formulas import WORD_JOINER
from oovtranslit.files.sheets.sheet import Book, Row, Sheet
from oovtranslit.files.signatures import HEAD_BYTES, is_zip, refuse_other_spreadsheets
from oovtranslit.progress import log
from oovtranslit.text.arabic import compose, has_arabic, with_ascii_signs
from oovtranslit.text.terminal import printable


def open_book(path: Path | str, encoding: str | None = None) -> Book:
    """Delimited text or a workbook, by its content. It is read once, so it may be a pipe."""
    name = display_name(path)
    with open_bytes(path) as stream:
        head = stream.peek(HEAD_BYTES)
        refuse_other_spreadsheets(name, head)
        if is_zip(head):
            from oovtranslit.files.sheets.workbook import Workbook

            return Workbook(name, stream.read())
        decoding = Decoding(name, encoding)
        lines = list(decoding.lines(stream))
    return DelimitedFile(name, lines, decoding.encoding)


def read_sheet(path: Path | str, encoding: str | None = None) -> Sheet:
    return only_sheet(open_book(path, encoding))


def only_sheet(book: Book) -> Sheet:
    """The first sheet with Arabic in it, tidied."""
    with_arabic = [
        sheet for sheet in book.sheets if any(has_arabic("".join(row.cells)) for row in sheet.rows)
    ]
    first, *others = with_arabic or book.sheets[:1]
    for other in others:
        log.warning("%s is not read; put all rows on the sheet %r", other.name, first.title)
    return tidied(first)


def tidied(sheet: Sheet) -> Sheet:
    """Without blank rows and comments, and with cells that are mended, composed and trimmed."""
    rows = [row for row in sheet.rows if not _is_comment(row)]
    mender = DamageMender(sheet.place)
    beyond_ascii = (cell for row in rows for cell in row.cells if not cell.isascii())
    mender.look_ahead(list(islice(beyond_ascii, LOOK_AHEAD)))
    tidy_rows = [
        Row(
            number, [_tidy(cell if cell.isascii() else mender.mend(cell, number)) for cell in cells]
        )
        for number, cells in rows
    ]
    mender.sum_up()
    return replace(sheet, rows=[row for row in tidy_rows if any(row.cells)])


def number_in(cell: str) -> float:
    """A cell's number as spreadsheets write it, or NaN."""
    text = with_ascii_signs(cell).replace(",", ".")
    try:
        return float(text[:-1]) / 100 if text.endswith("%") else float(text)
    except ValueError:
        return math.nan


def _tidy(cell: str) -> str:
    """The guard before an equals sign stays: it tells text from a formula. See `as_name`."""
    guard = WORD_JOINER if cell.startswith(f"{WORD_JOINER}=") else ""
    return guard + compose(printable(cell)).strip()


def as_name(cell: str) -> str:
    """A tidied cell on one line."""
    return " ".join(cell.removeprefix(WORD_JOINER).split())


def _is_comment(row: Row) -> bool:
    """Or Markdown's fence around a pasted list. A lone # may head a column of row numbers."""
    return row.cell(0).startswith(("# ", "```")) or (row.cell(0) == "#" and len(row.cells) < 3)
