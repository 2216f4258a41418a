"""Name lists: a name and its spelling in another script, in a sheet or in NEWS XML."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.news_xml import is_news_xml, read_news_xml
from oovtranslit.files.pair_columns import (
    PairColumns,
    find_pair_columns,
    has_both_scripts,
    name_script,
)
from oovtranslit.files.reading import display_name
from oovtranslit.files.sheets.debris import debris_in, refuse_debris
from oovtranslit.files.sheets.delimited import DelimitedFile
from oovtranslit.files.sheets.headings import Listing, script, split_headings
from oovtranslit.files.sheets.opening import as_name, open_book, tidied
from oovtranslit.files.sheets.sheet import Row, Sheet
from oovtranslit.progress import log
from oovtranslit.text.arabic import has_arabic


class Pair(NamedTuple):
    source: str
    target: str


def read_pairs(
    path: Path | str, encoding: str | None = None, *, reverse: bool = False
) -> list[Pair]:
    """A name list's pairs. The source is the non-Latin side, or with `reverse` the Latin one."""
    book = open_book(path, encoding)
    if isinstance(book, DelimitedFile) and is_news_xml(book.lines):
        pairs = _news_pairs(book)
    else:
        sheets = [tidied(sheet) for sheet in book.sheets if sheet.rows]
        with_pairs = [sheet for sheet in sheets if any(map(has_both_scripts, sheet.rows))]
        for sheet in sheets:
            if with_pairs and sheet not in with_pairs:
                log.warning("%s has no name pairs, and is passed over", sheet.name)
        pairs = [pair for sheet in with_pairs or sheets[:1] for pair in _sheet_pairs(sheet)]
    if not pairs:
        raise InputError(
            f"{display_name(path)}: no name pairs; "
            "write a name, a tab and its spelling on each line"
        )
    return [Pair(target, source) for source, target in pairs] if reverse else pairs


def _news_pairs(file: DelimitedFile) -> list[Pair]:
    spellings = read_news_xml(file.name, file.lines)
    rows = [
        Row(number, [source, target])
        for number, (source, targets) in enumerate(spellings.items(), 1)
        for target in targets
    ]
    sheet = tidied(Sheet(file.name, rows, unit="name"))
    return list(_pairs(sheet, Listing(None, sheet.rows), PairColumns(0, 1, asides=frozenset())))


def _sheet_pairs(sheet: Sheet) -> Iterator[Pair]:
    listing = split_headings(sheet, has_both_scripts)
    return (
        _pairs(sheet, listing, find_pair_columns(sheet, listing)) if listing.entries else iter(())
    )


def _pairs(sheet: Sheet, listing: Listing, columns: PairColumns) -> Iterator[Pair]:
    header = listing.header
    if header and not all(header.cell(column) for column in columns[:2]):
        raise _incomplete(sheet, header)
    has_two_scripts = any(map(has_both_scripts, listing.entries))
    has_arabic_header = header is not None and any("arab" in cell.lower() for cell in header.cells)
    numbers = []
    for row in listing.entries:
        first, second = (row.cell(column) for column in columns[:2])
        if not (first or second or any(map(script, row.cells))):
            continue  # only its number is filled in
        place = sheet.place(row.number)
        refuse_debris(place, first, second)
        _refuse_misplaced_text(place, row, columns)
        if not (first and second):
            raise _incomplete(sheet, row)
        kinds = ["other" if has_arabic(cell) else script(cell) for cell in (first, second)]
        if has_arabic(first) and has_arabic(second):
            kinds = [script(first), script(second)]
        if kinds[0] == kinds[1] != "" and (has_two_scripts or has_arabic_header):
            _refuse_one_script(place, first, second)
        if "" in kinds and kinds[0] != kinds[1]:
            numbers.append(place)
        if kinds == ["latin", "other"] or (kinds == ["", "other"] and has_arabic(second)):
            first, second = second, first
        yield Pair(as_name(first), as_name(second))
    if numbers:
        log.warning(
            "%s: a name or spelling without letters (%d in all); check that no cell has slipped",
            numbers[0],
            len(numbers),
        )


def _incomplete(sheet: Sheet, row: Row) -> InputError:
    remedy = "fill in the other, or delete the row"
    if row == sheet.rows[0]:
        remedy += "; if it is a title, start it with `# `"
    return InputError(
        f"{sheet.place(row.number)}: a name and its spelling were expected, but one is missing; "
        f"{remedy}"
    )


def _refuse_one_script(place: str, first: str, second: str) -> None:
    is_kept_as_typed = first == second and first[1:] != first[1:].lower()  # BBC, iPhone
    if not is_kept_as_typed:
        raise InputError(
            f"{place}: {first!r} and {second!r} are in one script, where a name and its spelling "
            "were expected; mend the row, or if it is a header, write `arabic` and `english`"
        )


def _refuse_misplaced_text(place: str, row: Row, columns: PairColumns) -> None:
    for column, cell in enumerate(row.cells):
        if column in (columns.names, columns.spellings):
            if "\n" in cell and re.search("[,;\t]", cell):
                raise InputError(f"{place}: a quote takes in the next row too; close it")
        elif column not in columns.asides and name_script(cell) and not debris_in(cell):
            raise InputError(
                f"{place}: {cell!r} is a third text beside a name and its spelling; put quotes "
                "around a name that holds the separator, or add a header such as "
                "`arabic,english,note`"
            )
