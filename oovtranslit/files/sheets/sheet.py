"""Rows of cells, whichever kind of file they are from."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from oovtranslit.files.sheets.references import Area

Value = str | float
Changes = Mapping[int, Mapping[int, Value]]
"""New values by the row's number and the column. Rows count from 1, and columns from 0."""


class Row(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    file: str
    rows: list[Row]
    title: str = ""
    """The name on a workbook's tab."""
    lines: Mapping[int, int] = field(default_factory=dict)
    """In a text file, the line of each row that does not start on the line of its number."""
    width: int = 0
    """In a workbook, the length of the longest row."""
    unit: str = "line"
    """What the rows' numbers count, to the user."""
    merged: Sequence[Area] = ()

    @property
    def name(self) -> str:
        return f"{self.file}, sheet {self.title!r}" if self.title else self.file

    def place(self, number: int) -> str:
        if number in self.lines:
            return f"{self.name}, line {self.lines[number]} (row {number})"
        return f"{self.name}, {self.unit} {number}"


class NameCells(NamedTuple):
    """Where a sheet's names stand."""

    columns: Sequence[int]
    rows: Sequence[int]
    """In order, with their header."""

    @property
    def area(self) -> Area:
        return Area(self.rows[0], min(self.columns), self.rows[-1], max(self.columns))


class Addition(NamedTuple):
    """Results to put beside a sheet's names."""

    names: NameCells
    cells: Changes
    headers: Collection[int]
    """The rows that hold headings."""
    headings: Mapping[int, str]
    """Of each column of results, new or not, and even if the sheet has no header."""
    new_columns: Sequence[int]


class Book(Protocol):
    """A file with one or more sheets."""

    @property
    def sheets(self) -> Sequence[Sheet]: ...

    def free_columns(
        self, sheet: Sheet, names: NameCells, count: int, ours: Collection[int]
    ) -> list[int]:
        """Up to `count` places for results. `ours` are the columns of earlier ones."""

    def with_additions(self, additions: Mapping[str, Addition]) -> bytes:
        """The file's content with cells set, by sheet title."""
