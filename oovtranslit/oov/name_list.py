"""Lists of names by line: the gold names of a test set, and a user's own tags."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.pairs import read_rows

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
        if (
            len(rest) not in (1, 2)
            or has_arabic(rest[-1])
            or not token.startswith(prefix := normalize("".join(rest[:-1])))
        ):
            raise InputError(
                f"{path}, line {number}: expected line, token, its prefix and the English name; "
                "separate them with tabs"
            )
        names.append(ListedName(line, token, prefix, rest[-1]))
    return names


def read_tags(path: Path, encoding: str | None = None) -> list[ListedName]:
    """Rows of line, token and perhaps a probability. A file of gold names will also do."""
    tags = []
    for number, line, token, rest in _rows(path, encoding):
        given = rest[0].replace(",", ".") if rest and rest[0][0] in "0123456789.-" else "1"
        if not given.replace(".", "", 1).isdecimal() or float(given) > 1:
            raise InputError(f"{path}, line {number}: {given!r} is no probability; give 0 to 1")
        tags.append(ListedName(line, token, probability=float(given)))
    return tags


def gold_lines(names: Iterable[ListedName]) -> list[str]:
    return [HEADER, *(f"{n.line}\t{n.token}\t{n.prefix}\t{n.name}" for n in names)]


def _rows(path: Path, encoding: str | None) -> Iterable[tuple[int, int, str, list[str]]]:
    in_heading = True
    for number, row in read_rows(path, encoding):
        cells = [cell for cell in row if cell]
        is_entry = len(cells) > 1 and cells[0].isdecimal() and int(cells[0][:12]) > 0
        in_heading = in_heading and not is_entry and number <= 5 and not cells[0].isdecimal()
        if is_entry:
            yield number, int(cells[0][:12]), normalize(cells[1]), cells[2:]
        elif not in_heading or (
            len(cells) > 1 and any(map(has_arabic, cells)) > all(map(has_arabic, cells))
        ):
            raise InputError(
                f"{path}, line {number}: expected a line number from 1, then a token; "
                "separate the columns with tabs"
            )
