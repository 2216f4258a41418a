"""CSV that a spreadsheet opens safely and in the right encoding."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

_BYTE_ORDER_MARK = "\ufeff"
_FORMULA = re.compile(r"\s*[=+\-@]")


def csv_lines(header: Sequence[str], rows: Sequence[Sequence[object]]) -> Iterator[str]:
    yield _BYTE_ORDER_MARK + _line(header)  # without it, Excel does not assume UTF-8
    yield from map(_line, rows)


def _line(cells: Sequence[object]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(map(_keep_as_text, cells))
    return line.getvalue()


def _keep_as_text(cell: object) -> object:
    """Text that a spreadsheet would run gets an apostrophe."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell
