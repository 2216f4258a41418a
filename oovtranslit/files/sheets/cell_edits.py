"""Sets cells in a worksheet's rows, and leaves all other XML as it is."""

import re
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache

from oovtranslit.files.sheets.cell_xml import Worksheet
from oovtranslit.files.sheets.formulas import inert
from oovtranslit.files.sheets.references import column_letters
from oovtranslit.files.sheets.sheet import Changes, Value
from oovtranslit.files.sheets.xml_text import encoded

_Edit = tuple[int, int, str]
"""The XML from one offset up to another, and what replaces it."""

# Only a hint of the row's extent, which would now be wrong.
_SPANS = re.compile(r"""\sspans=(["']).*?\1""")


def rows_with_cells(
    sheet: Worksheet, changes: Changes, headers: Collection[int], beside: int
) -> str:
    """The XML between the sheet's head and tail. Every changed row must exist.

    In the rows `headers`, new cells take the style of the column `beside`. In other rows they do
    not, since a name's style may be right to left.
    """
    pieces, at = [], len(sheet.head)
    for number, row in sheet.elements.items():
        if number in changes:
            pieces += [
                sheet.xml[at : row.start],
                _SPANS.sub("", sheet.xml[row.start : row.content]),
            ]
            at, model = row.content, beside if number in headers else None
            for start, end, cell in _row_edits(sheet, number, changes[number], model):
                pieces += [sheet.xml[at:start], cell]
                at = end
    return "".join([*pieces, sheet.xml[at : len(sheet.xml) - len(sheet.tail)]])


def _row_edits(
    sheet: Worksheet, number: int, values: Mapping[int, Value], model: int | None
) -> Iterator[_Edit]:
    row = sheet.elements[number]
    only_appends = min(values) > row.last_column and sheet.xml.endswith("c>", 0, row.end)
    cells = {} if only_appends and model is None else sheet.cells(number)
    for column, value in sorted(values.items()):
        if only_appends:
            start = end = row.end
        elif column not in cells:
            start = end = max(
                (cells[own].end for own in cells if own < column), default=row.content
            )
        elif cells[column].has_formula:
            continue  # the user's own, which shows no text
        else:
            start, end, *_ = cells[column]
        alike = cells.get(column if model is None else model)
        style = alike.style if alike and isinstance(value, str) else ""
        reference = f"{column_letters(column)}{number}"
        yield start, end, f'<{row.prefix}c r="{reference}"{_rest_of_cell(row.prefix, style, value)}'


@lru_cache(4096)
def _rest_of_cell(prefix: str, style: str, value: Value) -> str:
    start = f' s="{encoded(style)}"' if style else ""
    if isinstance(value, str):
        # It is text to the workbook, but may be saved as CSV later.
        text = f"<{prefix}t>{encoded(inert(value))}</{prefix}t>"
        return f'{start} t="inlineStr"><{prefix}is>{text}</{prefix}is></{prefix}c>'
    return f"{start}><{prefix}v>{round(value, 4)}</{prefix}v></{prefix}c>"
