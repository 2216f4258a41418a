"""Rows of cells, whichever kind of file they are from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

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
    """Columns from here on are free in every row, whatever the cells say."""
    unit: str = "line"
    """What the rows' numbers count, to the user."""

    @property
    def name(self) -> str:
        return f"{self.file}, sheet {self.title!r}" if self.title else self.file

    def place(self, number: int) -> str:
        if number in self.lines:
            return f"{self.name}, line {self.lines[number]} (row {number})"
        return f"{self.name}, {self.unit} {number}"


class Book(Protocol):
    """A file with one or more sheets."""

    @property
    def sheets(self) -> Sequence[Sheet]: ...

    def with_changes(self, changes: Mapping[str, Changes], beside: Mapping[str, int]) -> bytes:
        """The file's content with cells set, and nothing else changed. Both go by sheet title.

        The new cells of a row look like its cell in the column `beside`.
        """
