"""Lists of names by line: the gold names of a test set, and a user's own tags."""

import math
from collections.abc import Iterable
from itertools import dropwhile
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.pairs import MOST_TITLE_ROWS, number_in, read_rows
from oovtranslit.text.arabic import has_arabic, normalize

HEADER = "line\ttoken\tprefix\tname"


class ListedName(NamedTuple):
    """`token` is normalised and includes `prefix`; `name` is the reference's spelling."""

    line: int
    token: str
    prefix: str = ""
    name: str = ""
    probability: float = 1.0


def read_gold_names(path: Path, encoding: str | None = None) -> list[ListedName]:
    """Rows of line, token, prefix and name. The prefix column may be left out."""
    names = []
    for number, line, token, rest in _rows(path, encoding):
        prefix = normalize("".join(rest[:-1]))
        if len(rest) not in (1, 2) or has_arabic(rest[-1]) or not token.startswith(prefix):
            raise InputError(
                f"{path}, line {number}: expected line, token, its prefix and the English name; "
                "separate them with tabs"
            )
        names.append(ListedName(line, token, prefix, rest[-1]))
    return names


def read_tags(path: Path, encoding: str | None = None) -> list[ListedName]:
    """Rows of line, token and perhaps a probability."""
    tags = []
    for number, line, token, rest in _rows(path, encoding):
        probability = number_in(rest[0]) if rest else 1.0
        if not 0 <= probability <= 1:
            raise InputError(f"{path}, line {number}: {rest[0]!r} is no probability; give 0 to 1")
        tags.append(ListedName(line, token, probability=probability))
    return tags


def gold_lines(names: Iterable[ListedName]) -> list[str]:
    return [HEADER, *(f"{n.line}\t{n.token}\t{n.prefix}\t{n.name}" for n in names)]


def _rows(path: Path, encoding: str | None) -> Iterable[tuple[int, int, str, list[str]]]:
    """Each entry's place in the file, its line and token, and its other cells."""
    rows = [
        (number, [cell for cell in cells if cell]) for number, cells in read_rows(path, encoding)
    ]
    for number, (first, *rest) in dropwhile(lambda row: _is_heading(*row), rows):
        line = number_in(first)
        has_token = bool(rest) and has_arabic(rest[0])
        if not (has_token and line.is_integer() and line > 0):
            raise InputError(
                f"{path}, line {number}: expected a line number from 1, then an Arabic token; "
                "separate the columns with tabs"
            )
        yield number, int(line), normalize(rest[0]), rest[1:]


def _is_heading(number: int, cells: list[str]) -> bool:
    one_script = len(set(map(has_arabic, cells))) == 1
    return number <= MOST_TITLE_ROWS and one_script and math.isnan(number_in(cells[0]))
