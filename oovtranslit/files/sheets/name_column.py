"""Finds the columns that the user names."""

import difflib
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.damage.mender import DamageMender
from oovtranslit.files.sheets.header_row import (
    filled,
    first_rows,
    full_rows,
    header_above,
    holds_names,
    is_an_entry,
)
from oovtranslit.files.sheets.headings import loose_key
from oovtranslit.files.sheets.references import column_number
from oovtranslit.files.sheets.sheet import Row, Sheet
from oovtranslit.progress import log

_MOST_HEADINGS_SHOWN = 12


class Column(NamedTuple):
    sheet: Sheet
    at: int
    header: Row | None

    @property
    def heading(self) -> str:
        return " ".join(self.header.cell(self.at).split()) if self.header else ""

    @property
    def distinct_heading(self) -> str:
        """The second column with one heading is "Name (2)"."""
        cells = self.header.cells if self.header else []
        key = _key(self.heading)
        count = 1 + sum(_key(cell) == key for cell in cells[: self.at])
        if count == 1:
            return self.heading
        while self.neighbour(f"{self.heading} ({count})") is not None:
            count += len(cells)
        return f"{self.heading} ({count})".strip()

    def neighbour(self, name: str) -> int | None:
        """Another column under the same header."""
        places = _places(self.header, name) if self.header else []
        return places[0] if places else None


def find_columns(sheets: list[Sheet], names: Sequence[str]) -> list[list[Column]]:
    """Those of each sheet that has them all. A name is a heading, or else a letter or a number.

    Letters and numbers alone mean the first sheet that has such columns.
    """
    by_heading = [{name: _by_heading(sheet, name) for name in names} for sheet in sheets]
    headings = [name for name in names if any(own[name] for own in by_heading)]
    found, lacks = [], []
    for sheet, own in zip(sheets, by_heading, strict=True):
        columns = [own[name] if name in headings else _by_place(sheet, name) for name in names]
        if all(columns):
            found.append(_distinct([column for column in columns if column], names))
        elif any(own.values()) or not headings:
            lacks.append((sheet, names[columns.index(None)]))
    if not found:
        sheet, name = lacks[0]
        raise no_such_column([sheet] if headings else sheets, name)
    if not headings:
        return found[:1]
    for sheet, name in lacks:
        log.warning("%s has no column %r, and is passed over", sheet.name, name)
    return found


def other_column(column: Column, name: str) -> int | None:
    """By its heading in the same table, or else by its letter or number."""
    if (at := column.neighbour(name)) is not None:
        return at
    other = _by_heading(column.sheet, name)
    at = other.at if other else column_at(name)
    return at if at is not None and any(at < len(row.cells) for row in column.sheet.rows) else None


def entry_rows(columns: Sequence[Column]) -> list[Row]:
    """The rows below the header, without its repeats."""
    headers = [column.header for column in columns if column.header]
    above = max((header.number for header in headers), default=0)
    repeats = [header.cells for header in headers]
    return [row for row in columns[0].sheet.rows if row.number > above and row.cells not in repeats]


def column_at(name: str) -> int | None:
    """B and 2 are the second column."""
    if re.fullmatch("[1-9][0-9]{0,4}", name):
        return int(name) - 1
    return column_number(name.upper()) if re.fullmatch("[a-z]|[A-Z]{1,2}", name) else None


def no_such_column(sheets: list[Sheet], name: str) -> InputError:
    headers = (header for sheet in sheets for header in full_rows(sheet)[:1])
    cells = (" ".join(cell.split()) for header in headers for cell in header.cells)
    headings = list(dict.fromkeys(filter(None, cells)))
    if not headings:
        return InputError(f"{sheets[0].file}: the sheet is empty; give one with a column of names")
    nearest = difflib.get_close_matches(name, headings, _MOST_HEADINGS_SHOWN, cutoff=0)
    shown = ", ".join(repr(heading) for heading in headings if heading in nearest)
    return InputError(
        f"{sheets[0].name if len(sheets) == 1 else sheets[0].file}: no column is called {name!r}; "
        f"give one of {shown}, or a column's letter or number"
    )


def _distinct(columns: list[Column], names: Sequence[str]) -> list[Column]:
    seen: dict[int, str] = {}
    for column, name in zip(columns, names, strict=True):
        if column.at in seen:
            raise InputError(
                f"{column.sheet.name}: {seen[column.at]!r} and {name!r} are one column; "
                "give each column once"
            )
        seen[column.at] = name
    # Where one column has a heading, that row is no entry for the others.
    header = next((column.header for column in columns if column.header), None)
    return [column._replace(header=column.header or header) for column in columns]


def _by_place(sheet: Sheet, name: str) -> Column | None:
    at = column_at(name)
    if at is None or not any(row.cell(at) for row in sheet.rows):
        return None
    return Column(sheet, at, header_above(sheet, at))


def _by_heading(sheet: Sheet, name: str) -> Column | None:
    rows = [row for row in first_rows(sheet) if _is_headed(sheet, row, name)]
    if not rows:
        return None
    # A title or a form's field may be the same word, as in "Name:" above a teacher's class.
    full = full_rows(sheet)
    header = max(rows, key=lambda row: (not _is_a_field(row, name), row in full, filled(row) > 1))
    first, *others = _places(header, name)
    if others:
        raise InputError(
            f"{sheet.place(header.number)}: columns {first + 1} and {others[0] + 1} are both "
            f"called {name!r}; give the number of one"
        )
    return Column(sheet, first, header)


def _is_headed(sheet: Sheet, row: Row, name: str) -> bool:
    """Whether `name` stands in the row as a heading, and not as a grade or a row's number."""
    if not (places := _places(row, name)):
        return False
    at, by_place = places[0], column_at(name)
    if by_place is None:
        return not is_an_entry(sheet, row, at)
    if not any(own.cell(by_place) for own in first_rows(sheet)):
        return row in (header_above(sheet, at), *full_rows(sheet)[:1])
    is_meant = holds_names(sheet, at, row) or not holds_names(sheet, by_place, row)
    return is_meant and row == header_above(sheet, at)


def _is_a_field(row: Row, name: str) -> bool:
    return row.cell(_places(row, name)[0]).rstrip().endswith(":")


def _places(row: Row, name: str) -> list[int]:
    exact = [at for at, cell in enumerate(row.cells) if cell and cell == name]
    key = _key(name)
    return exact or [at for at, cell in enumerate(row.cells) if key and _key(cell) == key]


@lru_cache(4096)
def _key(heading: str) -> str:
    """A heading may be as damaged as the names below it."""
    findings = DamageMender(str).examine(heading)
    return loose_key(findings[-1].text if findings else heading)
