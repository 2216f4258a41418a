"""How spreadsheets name cells and ranges. Here rows count from 1, and columns from 0."""

import re
from functools import cache
from string import ascii_uppercase
from typing import NamedTuple

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384

_RANGE = re.compile(r"\$?([A-Z]{1,3})?\$?(\d{1,7})?(?::\$?([A-Z]{1,3})?\$?(\d{1,7})?)?")


class Area(NamedTuple):
    """A range of cells, with its edges."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    def shares_rows(self, other: "Area") -> bool:
        return self.top <= other.bottom and other.top <= self.bottom

    def overlaps(self, other: "Area") -> bool:
        return self.shares_rows(other) and self.left <= other.right and other.left <= self.right


def area_of(reference: str) -> Area:
    """For B7, $A$1:$C$9, A:C or 1:9."""
    if not reference or not (found := _RANGE.fullmatch(reference)):
        raise ValueError(f"{reference!r} is no range")
    left, top, right, bottom = found.groups()
    return Area(
        int(top or 1),
        column_number(left or "A"),
        int(bottom or top or MOST_ROWS),
        column_number(right or left) if left else MOST_COLUMNS - 1,
    )


def widened(reference: str, right: int) -> str:
    """The range with a further right edge."""
    if area_of(reference).right >= right:
        return reference
    first, _, last = reference.partition(":")
    return f"{first}:{re.sub('[A-Z]+', column_letters(right), last or first)}"


@cache
def column_number(letters: str) -> int:
    column = 0
    for letter in letters:
        column = column * len(ascii_uppercase) + ascii_uppercase.index(letter) + 1
    return column - 1


@cache
def column_letters(column: int) -> str:
    before, last = divmod(column, len(ascii_uppercase))
    return (column_letters(before - 1) if before else "") + ascii_uppercase[last]
