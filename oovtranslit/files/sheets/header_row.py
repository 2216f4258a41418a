"""Which row heads a sheet's column, as far as its words and the rows below it tell."""

from collections import Counter

from oovtranslit.files.sheets.debris import debris_in
from oovtranslit.files.sheets.headings import MOST_HEADING_ROWS, names_columns, script
from oovtranslit.files.sheets.labels import is_heading, is_label
from oovtranslit.files.sheets.sheet import Row, Sheet

_NUMBER = "number"


def first_rows(sheet: Sheet) -> list[Row]:
    """Those among which a header is looked for."""
    return [row for row in sheet.rows[: 3 * MOST_HEADING_ROWS] if filled(row)][:MOST_HEADING_ROWS]


def full_rows(sheet: Sheet) -> list[Row]:
    """The first rows without the titles, which fill half of the table's width at most."""
    rows = first_rows(sheet)
    most = max(map(filled, rows), default=0)
    return [row for row in rows if 2 * filled(row) > most]


def filled(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row.cells)


def header_above(sheet: Sheet, at: int) -> Row | None:
    """None if the column starts with a name. Of a header in two rows, the fuller or the lower."""
    rows = full_rows(sheet)
    headers: list[Row] = []
    for index, row in enumerate(rows):
        below = rows[index + 1 :]
        if is_heading(row.cell(at)) or (not headers and _is_header(row, below, at)):
            headers.append(row)
        elif headers or _is_like(row, below):
            break
    return max(reversed(headers), key=lambda row: (bool(row.cell(at)), filled(row)), default=None)


def is_an_entry(sheet: Sheet, row: Row, at: int) -> bool:
    """Whether the row is plainly one of the table's entries, so that its cell is no heading."""
    if is_heading(row.cell(at)):
        return False
    rows = full_rows(sheet)
    above = [own for own in rows if own.number < row.number and filled(own) >= filled(row)]
    below = [own for own in rows if own.number > row.number]
    if names_columns(row) or _is_header(row, below, at):
        return False
    return any(
        is_heading(own.cell(at)) or (_numbers(row) and (_numbers(own) or names_columns(own)))
        for own in above
    )


def holds_names(sheet: Sheet, at: int, header: Row) -> bool:
    cells = (row.cell(at) for row in first_rows(sheet) if row.number > header.number)
    return any(sum(map(str.isalpha, cell)) > 1 and not debris_in(cell) for cell in cells)


def _is_header(row: Row, below: list[Row], at: int) -> bool:
    cell, kinds = row.cell(at), _kinds(below, at)
    if _kind(cell) == _NUMBER:  # as a data frame numbers its columns
        return filled(row) == len(_numbers(row)) and bool(kinds) and _NUMBER not in kinds
    over_numbers = [own for column, own in enumerate(row.cells) if _is_numeric(below, column)]
    if _NUMBER in map(_kind, over_numbers):
        return False
    if any(script(own) and (is_heading(own) or not is_label(own)) for own in over_numbers):
        return True
    if 2 * sum(map(is_heading, row.cells)) >= filled(row):
        return True
    if names_columns(Row(0, [own for own in row.cells if not own.startswith(("أسماء", "اسماء"))])):
        return True
    return bool(kinds) and _stands_out(cell, [own.cell(at) for own in below if own.cell(at)])


def _stands_out(cell: str, below: list[str]) -> bool:
    """One word in another script than the names, or one such as الطالب above whole names."""
    if len(cell.split()) != 1:
        return False
    is_above_whole_names = len(below) > 1 and all(" " in own.strip() for own in below)
    if cell.startswith("ال") and is_above_whole_names:
        return True
    return script(cell) not in ("", *map(script, below))


def _is_like(row: Row, below: list[Row]) -> bool:
    """Whether it has what the rows below have, column by column."""
    cells = [(column, cell) for column, cell in enumerate(row.cells) if _kind(cell)]
    return all(_kind(cell) in _kinds(below, column) for column, cell in cells)


def _kind(cell: str) -> str:
    """Its script, if it is no number or date."""
    return script(cell) or (_NUMBER if any(map(str.isdigit, cell)) else "")


def _kinds(rows: list[Row], column: int) -> Counter[str]:
    return Counter(filter(None, (_kind(row.cell(column)) for row in rows)))


def _is_numeric(rows: list[Row], column: int) -> bool:
    kinds = _kinds(rows, column)
    return 2 * kinds[_NUMBER] > kinds.total()


def _numbers(row: Row) -> set[int]:
    return {column for column, cell in enumerate(row.cells) if _kind(cell) == _NUMBER}
