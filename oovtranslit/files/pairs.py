"""Name lists: a name and its spelling in another script, as delimited text or NEWS XML."""

import csv
import math
import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.news_xml import is_news_xml, read_news_xml
from oovtranslit.files.reading import display_name, read_lines
from oovtranslit.progress import log
from oovtranslit.text.arabic import compose, has_arabic

_DELIMITERS = "\t;,"
_COUNT = re.compile(r"[\d.,' ]+")
_COUNTRY_CODE = re.compile("[A-Z]{2}")
_HEADER_WORDS = re.compile(
    r"\b(arabic|english|latin|source|target|name|spelling|عربي|العربية|الاسم)\b", re.IGNORECASE
)
MOST_TITLE_ROWS = 5

Row = tuple[int, list[str]]


class Pair(NamedTuple):
    source: str
    target: str


def read_rows(path: Path | str, encoding: str | None = None) -> list[Row]:
    """The numbered, non-blank rows of a tab-, semicolon- or comma-separated file."""
    return _split_rows(display_name(path), list(read_lines(path, encoding)))


def number_in(cell: str) -> float:
    """A cell's number as spreadsheets write it, or NaN."""
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return math.nan


def read_pairs(
    path: Path | str, encoding: str | None = None, *, reverse: bool = False
) -> list[Pair]:
    """A name list's pairs. The source is the non-Latin side, or with `reverse` the Latin one."""
    name, lines = display_name(path), list(read_lines(path, encoding))
    if is_news_xml(lines):
        entries = [[s, t] for s, targets in read_news_xml(name, lines).items() for t in targets]
        # Numbered past the title rows, so that no entry is taken for a heading.
        rows = list(enumerate(entries, MOST_TITLE_ROWS + 1))
    else:
        rows = _split_rows(name, lines)
    rows = _text_columns(rows)
    rows, width = _skip_headings(name, rows)
    if not rows:
        raise InputError(
            f"{name}: no name pairs; write a name, a tab and its spelling on each line"
        )
    for number, cells in rows:
        if not 2 <= len(cells) <= width:
            raise InputError(
                f"{name}, line {number}: {len(cells)} text column(s) where a name and its spelling "
                "were expected; keep two, and put quotes around a name that holds the separator"
            )
    pairs = [Pair(*cells[:2]) for _, cells in rows]
    if sum(any(map(_COUNT.fullmatch, pair)) for pair in pairs) > len(pairs) / 2:
        raise InputError(f"{name}: a column of numbers where spellings were expected; add them")
    latin_sources = sum(_is_latin(pair.source) for pair in pairs)
    latin_targets = sum(_is_latin(pair.target) for pair in pairs)
    latin_first = latin_sources > latin_targets
    pairs = [_orient(pair, latin_first) for pair in pairs]
    return [Pair(target, source) for source, target in pairs] if reverse else pairs


def _split_rows(name: str, lines: list[str]) -> list[Row]:
    delimiter = max(_DELIMITERS, key=lambda mark: sum(mark in line for line in lines))
    rows = []
    for number, line in enumerate(lines, 1):
        try:
            cells = next(
                csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True)
            )
        except csv.Error:
            if delimiter != "\t":  # between tabs, a stray quote is part of the name
                raise InputError(
                    f"{name}, line {number}: a quote is not closed; keep each row on one line"
                ) from None
            cells = line.split(delimiter)
        cells = [compose(cell).strip() for cell in cells]
        if any(cells) and not line.startswith(("# ", "#\t", "sep=")):
            rows.append((number, cells))
    return rows


def _text_columns(rows: list[Row]) -> list[Row]:
    """The rows without empty cells, and without the columns of counts, row numbers or countries."""
    votes: Counter[int] = Counter()
    for _, cells in rows:
        for column, cell in enumerate(cells):
            if cell:
                is_country = column >= 2 and _COUNTRY_CODE.fullmatch(cell)
                votes[column] += -1 if is_country or _COUNT.fullmatch(cell) else 1
    columns = [column for column in sorted(votes) if votes[column] > 0 or len(votes) <= 2]
    text_rows = []
    for number, cells in rows:
        texts = [cells[column] for column in columns if column < len(cells)]
        if all(texts[:2]):
            text_rows.append((number, [text for text in texts if text]))
        else:  # a row whose name or spelling is blank must not borrow a later column
            text_rows.append((number, texts[:1]))
    return text_rows


def _skip_headings(name: str, rows: list[Row]) -> tuple[list[Row], int]:
    """The rows after any titles and header, and how many columns they may have."""
    width = 2
    for at, (number, cells) in enumerate(rows):
        if number > MOST_TITLE_ROWS or not _is_heading(cells):
            return rows[at:], width
        if _names_columns(cells):
            width = len(cells)  # further columns, as in a review sheet, are the user's notes
        else:
            log.warning("%s, line %d: skipped as a heading", name, number)
    return [], width


def _is_heading(cells: list[str]) -> bool:
    if len(cells) < 2:
        return True
    same_script = len({_is_latin(cell) for cell in cells}) == 1
    return same_script or _names_columns(cells)


def _names_columns(cells: list[str]) -> bool:
    return len(cells) > 1 and all(_HEADER_WORDS.search(cell) for cell in cells[:2])


def _is_latin(text: str) -> bool:
    letters = [character for character in text if character.isalpha()]
    return bool(letters) and unicodedata.name(letters[0], "").startswith("LATIN")


def _orient(pair: Pair, latin_first: bool) -> Pair:
    if has_arabic(pair.source) != has_arabic(pair.target):
        latin_first = has_arabic(pair.target)
    return Pair(pair.target, pair.source) if latin_first else pair
