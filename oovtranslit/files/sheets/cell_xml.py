"""The XML of one worksheet: its cells' text, and where each row and cell lies in the bytes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from string import ascii_uppercase
from xml.parsers import expat

_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})")
_ESCAPED = re.compile("_x(?!D[89A-F])([0-9A-F]{4})_", re.IGNORECASE)
_START_TAG = re.compile(rb"""<(?:[^>"']|"[^"]*"|'[^']*')*>""")


@dataclass
class Element:
    """`start` and `end` are offsets in the bytes, and include the tags."""

    start: int
    attributes: dict[str, str]
    end: int = 0


@dataclass
class CellElement(Element):
    text: str = ""
    has_formula: bool = False


@dataclass
class RowElement(Element):
    cells: dict[int, CellElement] = field(default_factory=dict)


class Worksheet:
    def __init__(self, content: bytes, shared_strings: Sequence[str]) -> None:
        self.content = content
        self.rows: dict[int, RowElement] = {}
        self.merged_ranges: list[str] = []
        self._shared_strings = shared_strings
        self._path: list[str] = []
        self._texts: dict[str, str] = {}
        self._number = self._column = 0
        self._parser = expat.ParserCreate(namespace_separator=" ")
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._open
        self._parser.EndElementHandler = self._close
        self._parser.CharacterDataHandler = self._add_text
        self._parser.Parse(content, True)

    def start_tag(self, element: Element) -> bytes:
        tag = _START_TAG.match(self.content, element.start)
        if not tag:
            raise ValueError("a sheet that is not in UTF-8")
        return tag[0]

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        self._path.append(name.rpartition(" ")[2])
        start = self._parser.CurrentByteIndex
        match self._path[1:]:
            case ["sheetData", "row"]:  # rows and cells may leave their places to be counted
                self._number, self._column = int(attributes.get("r", self._number + 1)), -1
                self.rows[self._number] = RowElement(start, attributes)
            case ["sheetData", "row", "c"]:
                given = attributes.get("r")
                self._column = position(given)[1] if given else self._column + 1
                self.rows[self._number].cells[self._column] = CellElement(start, attributes)
                self._texts = {}
            case ["sheetData", "row", "c", "f"]:
                self.rows[self._number].cells[self._column].has_formula = True
            case ["mergeCells", "mergeCell"]:
                self.merged_ranges.append(attributes["ref"])

    def _add_text(self, text: str) -> None:
        if "rPh" not in self._path:  # a guide to pronunciation
            self._texts[self._path[-1]] = self._texts.get(self._path[-1], "") + text

    def _close(self, name: str) -> None:
        match self._path[1:]:
            case ["sheetData", "row"]:
                self._note_end(self.rows[self._number])
            case ["sheetData", "row", "c"]:
                cell = self.rows[self._number].cells[self._column]
                cell.text = self._text_of(cell)
                self._note_end(cell)
        self._path.pop()

    def _note_end(self, element: Element) -> None:
        tag = self.start_tag(element)
        if tag.endswith(b"/>"):
            element.end = element.start + len(tag)
        else:
            element.end = self.content.index(b">", self._parser.CurrentByteIndex) + 1

    def _text_of(self, cell: CellElement) -> str:
        kind, value = cell.attributes.get("t"), self._texts.get("v", "")
        if kind == "inlineStr":
            return unescape(self._texts.get("t", ""))
        if not value:
            is_uncomputed = cell.has_formula and kind != "str"
            return "=" + self._texts.get("f", "FORMULA()") if is_uncomputed else ""
        if kind == "s":
            return self._shared_strings[int(value)]
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        return unescape(value)


def unescape(text: str) -> str:
    """Workbooks write the characters that XML forbids as _x000D_."""
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)


def position(reference: str) -> tuple[int, int]:
    """The row's number and the column: B7 is (7, 1)."""
    if not (parts := _REFERENCE.fullmatch(reference)):
        raise ValueError(f"{reference!r} is no cell")
    column = 0
    for letter in parts[1]:
        column = column * len(ascii_uppercase) + ascii_uppercase.index(letter) + 1
    return int(parts[2]), column - 1


def column_letters(column: int) -> str:
    before, last = divmod(column, len(ascii_uppercase))
    return (column_letters(before - 1) if before else "") + ascii_uppercase[last]
