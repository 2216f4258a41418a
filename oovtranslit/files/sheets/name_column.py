"""Finds the column that the user names."""

import difflib
import re
from collections import Counter
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.damage.mender import DamageMender
from oovtranslit.files.sheets.cell_xml import position
from oovtranslit.files.sheets.headings import (
    MOST_HEADING_ROWS,
    loose_key,
    names_columns,
    roles,
    script,
)
from oovtranslit.files.sheets.sheet import Row, Sheet

_MOST_HEADINGS_SHOWN = 12


class Column(NamedTuple):
    sheet: Sheet
    at: int
    header: Row | None

    @property
    def heading(self) -> str:
        return " ".join(self.header.cell(self.at).split()) if self.header else ""

    @property
    def rows(self) -> list[Row]:
        """Those below the header, without its repeats."""
        above, headings = self.header or Row(0, [])
        return [row for row in self.sheet.rows if row.number > above and row.cells != headings]

    def neighbour(self, name: str) -> int | None:
        """Another column under the same header."""
        places = _places(self.header, name) if self.header else []
        return places[0] if places else None


def find_columns(sheets: list[Sheet], name: str) -> list[Column]:
    """In each sheet that has it. `name` is a heading, or else a column's letter or number."""
    if found := [column for sheet in sheets if (column := _by_heading(sheet, name))]:
        return found
    if (at := column_at(name)) is not None:
        for sheet in sheets:
            if any(row.cell(at) for row in sheet.rows):
                return [Column(sheet, at, _header_above(sheet, at))]
    raise no_such_column(sheets, name)


def column_at(name: str) -> int | None:
    """B and 2 are the second column."""
    if re.fullmatch("[1-9][0-9]{0,4}", name):
        return int(name) - 1
    return position(f"{name.upper()}1")[1] if re.fullmatch("[A-Za-z]", name) else None


def no_such_column(sheets: list[Sheet], name: str) -> InputError:
    headers = (_likely_header(sheet) for sheet in sheets)
    cells = (" ".join(cell.split()) for header in headers if header for cell in header.cells)
    headings = list(dict.fromkeys(filter(None, cells)))
    if not headings:
        return InputError(f"{sheets[0].file}: the sheet is empty; give one with a column of names")
    nearest = difflib.get_close_matches(name, headings, _MOST_HEADINGS_SHOWN, cutoff=0)
    shown = ", ".join(repr(heading) for heading in headings if heading in nearest)
    return InputError(
        f"{sheets[0].file}: no column is called {name!r}; give one of {shown}, "
        "or a column's letter or number"
    )


def _by_heading(sheet: Sheet, name: str) -> Column | None:
    rows = [row for row in _first_rows(sheet) if _places(row, name)]
    if not rows:
        return None
    # A title may be the same word as a heading, but stands alone in its row.
    header = next((row for row in rows if _filled(row) > 1), rows[0])
    first, *others = _places(header, name)
    if others:
        raise InputError(
            f"{sheet.place(header.number)}: columns {first + 1} and {others[0] + 1} are both "
            f"called {name!r}; give the number of one"
        )
    return Column(sheet, first, header)


def _places(row: Row, name: str) -> list[int]:
    exact = [at for at, cell in enumerate(row.cells) if cell and cell == name]
    key = _key(name)
    return exact or [at for at, cell in enumerate(row.cells) if key and _key(cell) == key]


def _key(heading: str) -> str:
    """A heading may be as damaged as the names below it."""
    findings = DamageMender(str).examine(heading)
    return loose_key(findings[-1].text if findings else heading)


def _header_above(sheet: Sheet, at: int) -> Row | None:
    """The likely header, if its cell in this column is a heading and not the first name."""
    header = _likely_header(sheet)
    if header is None or names_columns(header):
        return header
    below = Counter(script(row.cell(at)) for row in sheet.rows[1:] if script(row.cell(at)))
    is_other_script = bool(below) and script(header.cell(at)) not in ("", *below)
    return header if is_other_script or "name" in roles(header.cell(at)) else None


def _likely_header(sheet: Sheet) -> Row | None:
    rows = _first_rows(sheet)
    least = max(map(_filled, rows), default=0) // 2 + 1
    return next((row for row in rows if _filled(row) >= least), None)


def _first_rows(sheet: Sheet) -> list[Row]:
    return [row for row in sheet.rows[: 3 * MOST_HEADING_ROWS] if _filled(row)][:MOST_HEADING_ROWS]


def _filled(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row.cells)
