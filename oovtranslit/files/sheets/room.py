"""Where a worksheet has room for new columns: beside the table, whatever is above or below it."""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from itertools import islice

from oovtranslit.files.sheets.cell_xml import Worksheet
from oovtranslit.files.sheets.range_edits import filtered_areas
from oovtranslit.files.sheets.references import MOST_COLUMNS, Area
from oovtranslit.files.sheets.sheet import NameCells


def free_columns(
    sheet: Worksheet, tables: Sequence[Area], names: NameCells, count: int, ours: Collection[int]
) -> list[int]:
    """The first free columns to the right of the names; fewer than `count` if there is no room.

    They leave no gap, since a spreadsheet sorts only up to an empty column. `ours` are the columns
    of earlier results.
    """
    taken = taken_columns(sheet, tables, names)
    limit = _limit(sheet, tables, names.area, taken - set(ours))
    return list(islice((at for at in range(names.area.right, limit) if at not in taken), count))


def taken_columns(sheet: Worksheet, tables: Sequence[Area], names: NameCells) -> set[int]:
    top, _, bottom, _ = area = names.area
    taken = set(area.columns)
    for number, cells in sheet.rows:
        if top <= number <= bottom and not taken.issuperset(range(area.right, len(cells))):
            taken.update(column for column, text in enumerate(cells) if text)
    taken.update(column for number, column in sheet.blank_formulas if top <= number <= bottom)
    for merged in sheet.merged:
        at = bisect_left(names.rows, merged.top)
        if at < len(names.rows) and names.rows[at] <= merged.bottom:
            taken.update(merged.columns)
    return taken.union(*(table.columns for table in tables if table.shares_rows(area)))


def _limit(sheet: Worksheet, tables: Sequence[Area], names: Area, taken: set[int]) -> int:
    """A filter or a table will take in the new columns, but must not take in a block apart."""
    ranges = [*tables, *filtered_areas(sheet.tail)]
    edge = max((area.right for area in ranges if area.overlaps(names)), default=None)
    if edge is None:
        return MOST_COLUMNS
    others = [area.left for area in ranges if area.shares_rows(names) and area.left > edge]
    while edge + 1 in taken:
        edge += 1
    return min([*others, *(column for column in taken if column > edge), MOST_COLUMNS])
