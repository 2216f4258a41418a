"""CSV and its kin. Each cell is kept as it was written, so that the file can be written back."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.formulas import WORD_JOINER, inert
from oovtranslit.files.sheets.sheet import Addition, NameCells, Row, Sheet, Value
from oovtranslit.progress import log
from oovtranslit.text.latin import without_accents
from oovtranslit.text.terminal import printable, without_terminal_codes

_DELIMITERS = "\t;,|"
_COMMENT = "# "
_CHARACTERS_TO_GUESS_FROM = 100_000
_BYTE_ORDER_MARK = re.compile("\ufeff|ï»[¿؟]|")
_DECLARATION = re.compile(r'"?sep=(.)')
_QUOTED = re.compile(r' *"((?:[^"]|"")*+)" *')
_QUOTED_CELL = re.compile(rf'(?<![^{_DELIMITERS}\r\n ])"(?:[^"\t]|"")*+"(?![^{_DELIMITERS}\r\n ])')
_DECIMAL = re.compile(r"-?\d+([.,])\d+")


class _Record(NamedTuple):
    """A row as it is written: cells with their quotes, and the line end."""

    line: int
    cells: list[str]
    end: str


class DelimitedFile:
    """`lines` have their ends, and `encoding` turns them into the file's bytes again."""

    def __init__(self, name: str, lines: list[str], encoding: str) -> None:
        self.name = name
        self.encoding = encoding
        self._lines = [without_terminal_codes(line) for line in lines] or [""]
        self._mark = "".join(_BYTE_ORDER_MARK.findall(self._lines[0])[:1])
        self._lines[0] = self._lines[0].removeprefix(self._mark)
        self._text = "".join(self._lines)
        self._delimiter = self._find_delimiter()

    @cached_property
    def lines(self) -> list[str]:
        """For a file that turns out to have no rows and columns."""
        return [printable(line.rstrip("\r\n")) for line in self._lines]

    @cached_property
    def sheets(self) -> list[Sheet]:
        numbered = list(enumerate(self._records, 1))
        rows = [Row(number, list(map(_value, record.cells))) for number, record in numbered]
        if _DECLARATION.match(self._text):
            rows = rows[1:]
        lines = {number: record.line for number, record in numbered if record.line != number}
        return [Sheet(self.name, rows, lines=lines)]

    def free_columns(
        self, sheet: Sheet, names: NameCells, count: int, ours: Collection[int]
    ) -> list[int]:
        below = [row for row in sheet.rows if row.number >= names.rows[0]]
        with_names = set(names.rows)
        rows = (row for row in below if row.number in with_names or not _is_comment(row.cells))
        width = max(*(len(row.cells) for row in rows), max(names.columns) + 1)
        return list(range(width, width + count))

    def with_additions(self, additions: Mapping[str, Addition]) -> bytes:
        by_row = additions[""].cells if additions else {}
        beside = additions[""].names.columns[0] if additions else 0
        first = min(by_row, default=len(self._records) + 1)
        width = max((max(own) + 1 for own in by_row.values()), default=0)
        usual_width = len(self._records[first - 1].cells) if by_row else 0
        lines = [self._mark]
        for number, record in enumerate(self._records, 1):
            cells = list(record.cells)
            is_comment = _is_comment(cells) and len(cells) != usual_width
            if number >= first and cells != [""] and (number in by_row or not is_comment):
                cells += [""] * (width - len(cells))
            for column, value in by_row.get(number, {}).items():
                cells[column] = self._written(value, record, beside, number)
            lines.append(self._delimiter.join(cells) + record.end)
        text = "".join(lines)
        if self._text.isascii() and not text.isascii() and self.encoding == "utf-8":
            log.info("The sheet now has letters beyond ASCII; open it as UTF-8")
        return text.encode(self.encoding, "surrogateescape")

    def _find_delimiter(self) -> str:
        if declared := _DECLARATION.match(self._text):
            return declared[1]
        sample = _QUOTED_CELL.sub("x", self._text[:_CHARACTERS_TO_GUESS_FROM])
        lines = list(filter(None, re.split("[\r\n]", sample)))
        lines = [line for line in lines if not line.startswith(_COMMENT)] or lines
        counts = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS}
        best = max(counts, key=counts.__getitem__)
        # A single column has no delimiter, but a name in it may hold one.
        if ".csv" in self.name.lower() and 2 * counts[best] < len(lines):
            return ","
        return best if counts[best] or ".tsv" in self.name.lower() else ","

    @cached_property
    def _records(self) -> list[_Record]:
        starts = [0, *accumulate(map(len, self._lines))]
        records, at = [], 0
        while at < len(self._lines):
            first, content = at, self._lines[at].rstrip("\r\n")
            if '"' not in content:
                cells = content.split(self._delimiter)
            else:
                try:
                    cells = self._cells_with_quotes(starts[at], at + 1)
                except InputError:
                    if not content.startswith(_COMMENT):  # which may hold a stray quote
                        raise
                    cells = content.split(self._delimiter)
            end = starts[first] + sum(map(len, cells)) + len(cells) - 1
            at += 1
            while starts[at] < end:
                at += 1
            records.append(_Record(first + 1, cells, self._text[end : starts[at]]))
        return records

    def _cells_with_quotes(self, start: int, line: int) -> list[str]:
        cells = list(self._split(start, may_hold_delimiter=self._delimiter != "\t"))
        # Between tabs a stray quote is part of a name, so quotes hide a tab only if they must.
        if self._delimiter == "\t" and len(cells) != self._usual_width:
            other = list(self._split(start, may_hold_delimiter=True))
            return other if self._usual_width in (len(other), None) else cells
        if self._delimiter != "\t" and any(map(_is_unclosed, cells)):
            raise InputError(
                f"{self.name}, line {line}: a quote is not closed; close it, and write a quote "
                'inside a quoted cell twice ("")'
            )
        return cells

    def _split(self, at: int, *, may_hold_delimiter: bool) -> Iterator[str]:
        delimiter = re.escape(self._delimiter)
        line_end = "\r" if self._lines[0].endswith("\r") else "\r*\n"
        edge = rf"(?={delimiter}|{line_end}|\r*\Z)"
        inner = '[^"]' if may_hold_delimiter else f'[^"{delimiter}]'
        pattern = re.compile(rf' *"(?:{inner}|"")*+" *{edge}|.*?{edge}', re.DOTALL)
        while cell := pattern.match(self._text, at):
            yield cell[0]
            at = cell.end() + 1
            if self._text[cell.end() : at] != self._delimiter:
                return

    @cached_property
    def _usual_width(self) -> int | None:
        """That of the rows without quotes."""
        widths = Counter(line.count("\t") + 1 for line in self._lines if '"' not in line)
        del widths[1]
        return max(widths, key=widths.__getitem__, default=None)

    @cached_property
    def _decimal_mark(self) -> str:
        """A sheet with semicolons may come from a program that takes 0.5 for text or a date."""
        cells = (cell for row in self.sheets[0].rows for cell in row.cells)
        marks = Counter(number[1] for cell in cells if (number := _DECIMAL.fullmatch(cell)))
        return "," if self._delimiter == ";" and marks[","] > marks["."] else "."

    def _written(self, value: Value, record: _Record, beside: int, number: int) -> str:
        if isinstance(value, str):
            text = self._encodable(value, number)
            name = record.cells[beside] if beside < len(record.cells) else ""
            is_quoted = _QUOTED.fullmatch(name) and not self._needs_quotes(_value(name))
        else:
            text = f"{value:.4f}".replace(".", self._decimal_mark)
            is_quoted = self._quotes_every_cell
        if is_quoted or self._needs_quotes(text):
            return '"' + text.replace('"', '""') + '"'
        return text

    @cached_property
    def _quotes_every_cell(self) -> bool:
        cells = (cell for record in self._records[-3:] for cell in record.cells if cell)
        return all(_QUOTED.fullmatch(cell) for cell in cells)

    def _needs_quotes(self, text: str) -> bool:
        return any(character in text for character in f'{self._delimiter}"\r\n')

    def _encodable(self, text: str, number: int) -> str:
        """A code page may lack our guard against formulas, and accents."""
        for form in (inert(text, WORD_JOINER), inert(text, "'"), inert(without_accents(text), "'")):
            if form.encode(self.encoding, "ignore").decode(self.encoding) == form:
                return form
        raise InputError(
            f"{self.sheets[0].place(number)}: {self.encoding} has no letters for {text}; "
            "save the sheet as CSV in UTF-8, or as .xlsx"
        )


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith(_COMMENT)


def _value(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell) if '"' in cell else None
    return quoted[1].replace('""', '"') if quoted else cell


def _is_unclosed(cell: str) -> bool:
    return cell.lstrip(" ").startswith('"') and cell.count('"') % 2 == 1
