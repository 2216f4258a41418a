"""The XML of one worksheet: its cells' text, and where each row lies in it.

Patterns find the cells, since a parser that calls Python for each element takes five times as long.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.files.sheets.references import area_of, column_number
from oovtranslit.files.sheets.sheet import Row
from oovtranslit.files.sheets.xml_text import (
    ATTRIBUTES,
    PREFIX,
    attributes_in,
    decoded,
    start_tags,
)

_ROW = re.compile(rf'<({PREFIX})row(?: r="(\d+)")?({ATTRIBUTES})(/?)>')
# The groups: the column if it comes first, other attributes, a plain value, or any other content.
_CELL = re.compile(
    rf'<{PREFIX}c(?: r="([A-Z]{{1,3}})\d+")?({ATTRIBUTES})'
    rf"(?:/>|>(?:<v>([^<&_]++)</v></c>|<is><t>([^<&_\r]++)</t></is></c>|(.*?)</{PREFIX}c\s*>))",
    re.DOTALL,
)
_STRING = re.compile(
    rf"<si><t>([^<&_\r]++)</t></si>|<{PREFIX}si{ATTRIBUTES}(?:/>|>(.*?)</{PREFIX}si\s*>)", re.DOTALL
)
_PRONUNCIATION = re.compile(rf"<{PREFIX}rPh\b.*?</{PREFIX}rPh\s*>", re.DOTALL)
_TEXT, _VALUE, _FORMULA = (
    re.compile(rf"<{PREFIX}{name}{ATTRIBUTES}(?:/>|>([^<]*))") for name in "tvf"
)


class RowElement(NamedTuple):
    """Offsets in the XML: of its start tag, its content and its end tag."""

    start: int
    content: int
    end: int
    prefix: str
    last_column: int


class CellElement(NamedTuple):
    start: int
    end: int
    style: str
    has_formula: bool


class Worksheet:
    """`head` and `tail` are the XML before and after the rows."""

    def __init__(self, xml: str, shared_strings: Sequence[str]) -> None:
        self.xml = xml
        self.elements: dict[int, RowElement] = {}
        self.rows: list[Row] = []
        """Those with any text."""
        self.blank_formulas: list[tuple[int, int]] = []
        """The row and the column of each formula that shows no text."""
        self._shared_strings = shared_strings
        start, end = _data_span(xml)
        self.head, self.tail = xml[:start], xml[end:]
        number = 0
        for tag in _ROW.finditer(xml, start, end):
            prefix, given, others, is_empty = tag.groups()
            # Rows and cells may leave their places to be counted.
            number = int(given or attributes_in(others).get("r", number + 1))
            if not is_empty:
                row_end = xml.index(f"</{prefix}row", tag.end())
                last_column = self._read_row(number, tag.end(), row_end)
                self.elements[number] = RowElement(*tag.span(), row_end, prefix, last_column)
        self.rows.sort()
        merges = start_tags("mergeCell").finditer(self.tail)
        self.merged = [area_of(attributes_in(merge[0])["ref"]) for merge in merges]

    def cells(self, number: int) -> dict[int, CellElement]:
        """A row's, by column."""
        row, cells, column = self.elements[number], {}, -1
        for cell in _CELL.finditer(self.xml, row.content, row.end):
            given, _, style = _cell_attributes(cell[2])
            column = column_number(cell[1] or given) if cell[1] or given else column + 1
            has_formula = bool(cell[5] and _FORMULA.search(cell[5]))
            cells[column] = CellElement(*cell.span(), style, has_formula)
        return cells

    def _read_row(self, number: int, start: int, end: int) -> int:
        """Returns the last column that has an element."""
        texts: list[str] = []
        column = -1
        for letters, attributes, value, text, content in _CELL.findall(self.xml, start, end):
            given, kind, _ = _cell_attributes(attributes)
            column = column_number(letters or given) if letters or given else column + 1
            if value:
                text = self._value_as_text(value, kind)
            elif content:
                text = self._content_as_text(content, kind)
                if not text and _FORMULA.search(content):
                    self.blank_formulas.append((number, column))
            if text and column == len(texts):
                texts.append(text)
            elif text:
                texts += [""] * (column + 1 - len(texts))
                texts[column] = text
        if texts:
            self.rows.append(Row(number, texts))
        return column

    def _value_as_text(self, value: str, kind: str) -> str:
        if kind == "s":
            return self._shared_strings[int(value)]
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        return value

    def _content_as_text(self, content: str, kind: str) -> str:
        if kind == "inlineStr":
            return _rich_text(content)
        if (value := _VALUE.search(content)) and value[1]:
            return self._value_as_text(decoded(value[1]), kind)
        if kind != "str" and (uncomputed := _FORMULA.search(content)):
            return "=" + decoded(uncomputed[1] or "FORMULA()")
        return ""


def shared_strings(xml: str) -> Iterator[str]:
    return (plain or _rich_text(content) for plain, content in _STRING.findall(xml))


def _rich_text(content: str) -> str:
    if "rPh" in content:
        content = _PRONUNCIATION.sub("", content)
    return decoded("".join(_TEXT.findall(content)))


@lru_cache(4096)
def _cell_attributes(xml: str) -> tuple[str, str, str]:
    """The column's letters, the type and the style."""
    attributes = attributes_in(xml)
    letters = attributes.get("r", "").replace("$", "").rstrip("0123456789")
    return letters, attributes.get("t", ""), attributes.get("s", "")


def _data_span(xml: str) -> tuple[int, int]:
    if not (tag := start_tags("sheetData").search(xml)):
        return len(xml), len(xml)
    return tag.end(), max(xml.rfind(f"</{tag[1]}sheetData"), tag.end())
