"""Puts an addition into a worksheet and its tables."""

from collections.abc import Mapping

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.cell_edits import rows_with_cells
from oovtranslit.files.sheets.cell_xml import Worksheet
from oovtranslit.files.sheets.column_widths import with_room
from oovtranslit.files.sheets.formulas import inert
from oovtranslit.files.sheets.range_edits import (
    Table,
    Widening,
    read_table,
    with_dimension,
    with_table_columns,
    with_wider_filters,
)
from oovtranslit.files.sheets.references import column_letters
from oovtranslit.files.sheets.room import taken_columns
from oovtranslit.files.sheets.sheet import Addition, Row, Sheet, Value
from oovtranslit.progress import log


def widening_for(worksheet: Worksheet, addition: Addition) -> Widening:
    """It covers the results of an earlier run too."""
    names, right = addition.names.area, max(addition.headings)
    own = taken_columns(worksheet, [], addition.names) - addition.headings.keys()
    return Widening(names, max((at for at in own if at < right), default=names.right), right)


def edited_sheet(
    sheet: Sheet,
    worksheet: Worksheet,
    tables: Mapping[str, str],
    addition: Addition,
    widening: Widening,
) -> tuple[str, dict[str, str]]:
    """The XML of the worksheet, and that of each of `tables` that changes."""
    changes = dict(addition.cells)
    headers = set(addition.headers)
    by_part = {part: read_table(xml) for part, xml in tables.items()}
    edited = {}
    for part, table in by_part.items():
        if not table.area.overlaps(widening.names) or table.area.right >= widening.right:
            continue
        wider = table.area._replace(left=table.area.right + 1, right=widening.right)
        if table.is_filled_by_query or any(own.area.overlaps(wider) for own in by_part.values()):
            log.warning(
                "%s: the table cannot take in the spellings, so sorting or refreshing it would "
                "part them from their rows; convert it to a range first",
                sheet.place(table.area.top),
            )
            continue
        headings, new_cells = _table_headings(sheet, table, wider.columns, addition)
        edited[part] = with_table_columns(tables[part], headings, widening)
        if new_cells:
            changes[table.area.top] = {**changes.get(table.area.top, {}), **new_cells}
            headers.add(table.area.top)
    head = with_dimension(worksheet.head, widening.right)
    if addition.new_columns:
        head = with_room(head, addition.new_columns)
    rows = rows_with_cells(worksheet, changes, headers, addition.names.columns[0])
    return head + rows + with_wider_filters(worksheet.tail, widening), edited


def _table_headings(
    sheet: Sheet, table: Table, columns: range, addition: Addition
) -> tuple[list[str], dict[int, Value]]:
    """The names of a table's further columns, and the cells that its header lacks for them.

    Excel takes a workbook for damaged unless they are text, differ, and stand in the header.
    """
    rows = (row for row in sheet.rows if row.number == table.area.top and table.has_header)
    header = next(rows, Row(0, []))
    seen = {header.cell(column).casefold() for column in table.area.columns}
    headings: list[str] = []
    new_cells: dict[int, Value] = {}
    for column in columns:
        heading = header.cell(column)
        if not heading:
            heading = inert(addition.headings.get(column, f"Column {column_letters(column)}"))
            if header.cells:
                new_cells[column] = addition.headings.get(column, heading)
        if heading.casefold() in seen or heading[0] == "=" or not any(map(str.isalpha, heading)):
            raise InputError(
                f"{sheet.place(table.area.top)}: the table cannot take in column "
                f"{column_letters(column)}, which lies between it and the spellings; "
                "give that column a heading of its own, in words"
            )
        seen.add(heading.casefold())
        headings.append(heading)
    return headings, new_cells
