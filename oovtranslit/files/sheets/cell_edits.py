"""Sets cells in a worksheet's XML, and leaves all other bytes as they are."""

import re
from collections.abc import Iterator, Mapping
from xml.sax.saxutils import escape, quoteattr

from oovtranslit.files.sheets.cell_xml import RowElement, Worksheet, column_letters, position
from oovtranslit.files.sheets.formulas import inert
from oovtranslit.files.sheets.sheet import Changes, Value

_Edit = tuple[int, int, bytes]
"""The bytes from one offset up to another, and what replaces them."""

_PREFIX = r"(?:[\w.-]+:)?"
_NEEDS_ESCAPING = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_RANGE = r"""(\sref=["'])([A-Z]+\d+)(?::([A-Z]+\d+))?"""
_WIDTH = 24


def with_cells(sheet: Worksheet, changes: Changes, beside: int) -> bytes:
    """Every changed row exists, since it has the cell in the column `beside`."""
    edits = [
        edit
        for number, values in sorted(changes.items())
        for edit in _row_edits(sheet, number, values, beside, is_first=number == min(changes))
    ]
    pieces, at = [], 0
    for start, end, replacement in edits:
        pieces += [sheet.content[at:start], replacement]
        at = end
    text = b"".join([*pieces, sheet.content[at:]]).decode()
    columns = sorted({column for values in changes.values() for column in values})
    text = _widen_range(text, "dimension", columns[-1])
    if _ends_before(text, "autoFilter", columns[0]):  # or sorting would leave our cells behind
        text = _widen_range(text, "autoFilter", columns[-1])
    return _with_widths(text, columns).encode()


def with_table_columns(table: bytes, changes: Changes) -> bytes:
    """A table that ends beside the new columns takes them in, so that they sort with its rows."""
    text, header = table.decode(), min(changes)
    headings = {column: str(value) for column, value in sorted(changes[header].items())}
    found = re.search(f"<{_PREFIX}table\\s[^>]*?{_RANGE}", text)
    is_filled_by_query = "queryTable" in text
    if not found or position(found[2])[0] != header or is_filled_by_query:
        return table
    if not _ends_before(text, "table", min(headings)) or 'headerRowCount="0"' in text:
        return table
    for element in ("table", "autoFilter"):
        text = _widen_range(text, element, max(headings))
    ids = list(map(int, re.findall(rf"""<{_PREFIX}tableColumn\s[^>]*?\bid=["'](\d+)""", text)))

    def add_columns(end_tag: re.Match[str]) -> str:
        added = (
            f'<{end_tag[1]}tableColumn id="{number}" name={quoteattr(_safe(heading))}/>'
            for number, heading in enumerate(headings.values(), max(ids) + 1)
        )
        return "".join(added) + end_tag[0]

    text = re.sub(f"</({_PREFIX})tableColumns>", add_columns, text)
    count = len(ids) + len(headings)
    return re.sub(r"""(tableColumns\s+count=["'])\d+""", rf"\g<1>{count}", text).encode()


def _row_edits(
    sheet: Worksheet, number: int, values: Mapping[int, Value], beside: int, *, is_first: bool
) -> Iterator[_Edit]:
    row = sheet.rows[number]
    tag = sheet.start_tag(row)
    prefix = tag[1 : tag.index(b"row")].decode()
    # `spans` is only a hint of the row's extent, and would now be wrong.
    yield row.start, row.start + len(tag), re.sub(rb"""\sspans=(["']).*?\1""", b"", tag)
    for column, value in sorted(values.items()):
        if column in row.cells and row.cells[column].has_formula:
            continue  # the user's own, which shows no text
        # Only a heading takes its neighbour's style: a name's may be right to left.
        model = row.cells.get(beside if is_first else column)
        style = model.attributes.get("s", "") if model and isinstance(value, str) else ""
        cell = _cell_xml(prefix, f"{column_letters(column)}{number}", style, value)
        yield *_span_of(row, column), cell.encode()


def _span_of(row: RowElement, column: int) -> tuple[int, int]:
    """The cell that is there, which is empty, or else the place for one."""
    if column in row.cells:
        return row.cells[column].start, row.cells[column].end
    at = row.cells[max(other for other in row.cells if other < column)].end
    return at, at


def _cell_xml(prefix: str, reference: str, style: str, value: Value) -> str:
    start = f'<{prefix}c r="{reference}"' + (f" s={quoteattr(style)}" if style else "")
    if isinstance(value, str):
        text = f"<{prefix}t>{escape(_safe(value))}</{prefix}t>"
        return f'{start} t="inlineStr"><{prefix}is>{text}</{prefix}is></{prefix}c>'
    return f"{start}><{prefix}v>{round(value, 4)}</{prefix}v></{prefix}c>"


def _safe(text: str) -> str:
    """Such a cell is text to the workbook, but may be saved as CSV later."""
    return _NEEDS_ESCAPING.sub(lambda found: f"_x{ord(found[0]):04X}_", inert(text))


def _range_pattern(element: str) -> str:
    return rf"(<{_PREFIX}{element}(?=\s)[^>]*?){_RANGE}"


def _ends_before(text: str, element: str, column: int) -> bool:
    found = re.search(_range_pattern(element), text)
    return found is not None and position(found[4] or found[3])[1] == column - 1


def _widen_range(text: str, element: str, last_column: int) -> str:
    def widen(found: re.Match[str]) -> str:
        number, column = position(found[4] or found[3])
        return f"{found[1]}{found[2]}{found[3]}:{column_letters(max(column, last_column))}{number}"

    return re.sub(_range_pattern(element), widen, text, count=1)


def _with_widths(text: str, columns: list[int]) -> str:
    """Room for a name, unless the sheet has settings for these columns. It counts them from 1."""
    ends = re.findall(rf"""<{_PREFIX}col\s[^>]*?\bmax=["'](\d+)""", text)
    if any(int(end) > columns[0] for end in ends):
        return text
    extent = f'min="{columns[0] + 1}" max="{columns[-1] + 1}" width="{_WIDTH}" customWidth="1"'
    if re.search(f"</{_PREFIX}cols>", text):
        return re.sub(f"</({_PREFIX})cols>", rf"<\1col {extent}/>\g<0>", text, count=1)
    added = rf"<\1cols><\1col {extent}/></\1cols>\g<0>"
    return re.sub(rf"<({_PREFIX})sheetData\b", added, text, count=1)
