"""Lists of names by line: the gold names of a test set, and a user's own tags."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.debris import debris_in, refuse_debris
from oovtranslit.files.sheets.headings import column_with, script, split_headings
from oovtranslit.files.sheets.opening import as_name, number_in, read_sheet
from oovtranslit.files.sheets.sheet import Row
from oovtranslit.progress import log
from oovtranslit.text.arabic import has_arabic, normalize

HEADER = "line\ttoken\tprefix\tname"

_THOUSANDS_SEPARATOR = re.compile(r"(?<=\d)[,.' ٬](?=\d{3}(?!\d|[Ee]))")


class ListedName(NamedTuple):
    """`token` is normalised and includes `prefix`; `name` is the reference's spelling."""

    line: int
    token: str
    prefix: str = ""
    name: str = ""
    probability: float = 1.0


class _Entry(NamedTuple):
    place: str
    line: int
    arabic: list[str]
    """Normalised, the longest first."""
    rest: list[str]


def read_gold_names(path: Path, encoding: str | None = None) -> list[ListedName]:
    """Rows of line, token, prefix and name. The prefix column may be left out."""
    names = []
    for place, line, (token, *prefixes), rest in _entries(path, encoding, is_gold=True):
        refuse_debris(place, token, *rest)
        prefix = "".join(prefixes)
        if len(rest) != 1 or len(prefixes) > 1 or not token.startswith(prefix):
            raise InputError(
                f"{place}: expected line, token, its prefix and the English name; "
                "separate them with tabs, and give any further columns a header"
            )
        names.append(ListedName(line, token, prefix, as_name(rest[0])))
    return names


def read_tags(path: Path, encoding: str | None = None) -> list[ListedName]:
    """Rows of line, token and perhaps a probability."""
    tags = []
    for place, line, (token, *_), rest in _entries(path, encoding, is_gold=False):
        probability = number_in(rest[0]) if rest else 1.0
        if not 0 <= probability <= 1:
            raise InputError(f"{place}: {rest[0]!r} is no probability; give 0 to 1")
        tags.append(ListedName(line, token, probability=probability))
    return tags


def gold_lines(names: Iterable[ListedName]) -> list[str]:
    return [HEADER, *(f"{n.line}\t{n.token}\t{n.prefix}\t{n.name}" for n in names)]


def _entries(path: Path, encoding: str | None, *, is_gold: bool) -> Iterator[_Entry]:
    """Within a row, the cells are told apart by what they hold."""
    sheet = read_sheet(path, encoding)
    if not sheet.rows:
        log.warning("%s is empty, so no name is listed", sheet.name)
    header, rows = split_headings(sheet, _is_entry)
    columns = _named_columns(header, rows, is_gold=is_gold) if header else None
    for row in rows:
        place = sheet.place(row.number)
        cells = [cell for cell in (map(row.cell, columns) if columns else row.cells) if cell]
        refuse_debris(place, *filter(has_arabic, cells))
        arabic = sorted(map(normalize, filter(has_arabic, cells)), key=len, reverse=True)
        rest = [cell for cell in cells if not has_arabic(cell)]
        number = next((cell for cell in rest if _may_be_a_number(cell)), "")
        line = number_in(_THOUSANDS_SEPARATOR.sub("", number))
        if not (line.is_integer() and line > 0):
            found = f", but found {number!r}" if number else ""
            raise InputError(
                f"{place}: expected a line number from 1{found}; "
                "write it and the Arabic token in columns of their own"
            )
        rest.remove(number)
        if not arabic:
            refuse_debris(place, *rest)
            raise InputError(f"{place}: expected an Arabic token beside the line number; add it")
        yield _Entry(place, int(line), arabic, rest)


def _may_be_a_number(cell: str) -> bool:
    return not script(cell) or cell[0].isdigit() or debris_in(cell) is not None


def _is_entry(row: Row) -> bool:
    return any(map(has_arabic, row.cells)) and any(number_in(cell) >= 0 for cell in row.cells)


def _named_columns(header: Row, rows: list[Row], *, is_gold: bool) -> list[int] | None:
    """The line's column first, and none but the wanted ones. None if the header does not say."""
    everything = range(len(header.cells))
    arabic = tuple(at for at in everything if any(has_arabic(row.cell(at)) for row in rows))
    not_arabic = tuple(at for at in everything if at not in arabic)
    line = column_with(header, "line", other_than=arabic)
    prefix = column_with(header, "prefix")
    token = column_with(header, "name", "language", other_than=(*not_arabic, prefix))
    wanted = ("spelling", "language", "name") if is_gold else ("probability",)
    last = column_with(header, *wanted, other_than=(*arabic, line, prefix))
    if line is None or token is None or (is_gold and last is None):
        return None
    return [at for at in (line, token, prefix, last) if at is not None]
