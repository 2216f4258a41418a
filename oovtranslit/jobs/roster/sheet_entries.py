"""Reads the people or places of a sheet, and passes over the cells that hold no name."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from statistics import median

from oovtranslit.files.damage.letters import plain
from oovtranslit.files.damage.words import frequency
from oovtranslit.files.sheets.debris import debris_in
from oovtranslit.files.sheets.labels import is_label, is_total, starts_a_section
from oovtranslit.files.sheets.name_column import Column, no_such_column, other_column
from oovtranslit.files.sheets.opening import as_name, tidied
from oovtranslit.files.sheets.sheet import Row, Sheet
from oovtranslit.jobs.roster.names import Entry
from oovtranslit.progress import log
from oovtranslit.text.arabic import normalize
from oovtranslit.transliterators.names.countries import arab_state

_MOST_NAMED = 5
_ROWS_TO_JUDGE_BY = 200
_COMMON_WORD = 2e-5
_STAND_INS = ("nan", "NA")


def read_entries(
    columns: Sequence[Column],
    rows: Sequence[Row],
    results: Collection[int],
    country_column: str,
    is_in_glossary: Callable[[str], bool],
) -> dict[int, Entry]:
    """By row. `results` are the columns of an earlier run."""
    sheet = columns[0].sheet
    rows = _without_comments(rows, columns[0])
    countries = _read_countries(columns[0], rows, country_column) if country_column else {}
    tidy = _tidy_texts(sheet, rows, [column.at for column in columns])
    has_other_cells = median([_filled(r, results) for r in rows[:_ROWS_TO_JUDGE_BY]] or [0]) > 1
    banners = _banners(columns, rows, results)
    entries, faults = {}, []
    for row in rows:
        is_alone = has_other_cells and _filled(row, results) == 1
        is_other_row = row.number in banners or is_total(next(filter(None, row.cells), ""))
        parts = []
        for column in columns:
            cell = tidy[row.cell(column.at)]
            name, fault = _read_cell(cell, is_part=len(columns) > 1)
            is_no_name = is_other_row or is_label(name) or (is_alone and _is_a_section(name))
            if name and is_no_name and not is_in_glossary(name):
                name, fault = "", f"{name!r} seems to be no name; if it is, give it in --glossary"
            if fault:
                faults.append(f"{sheet.place(row.number)}: not spelled, since {fault}")
            parts.append(name)
        if any(parts):
            entries[row.number] = Entry(tuple(parts), countries.get(row.number))
    _warn(columns, faults, entries)
    return entries


def _tidy_texts(sheet: Sheet, rows: Sequence[Row], columns: Sequence[int]) -> dict[str, str]:
    """Each text of the columns, mended and trimmed. One that recurs is examined once."""
    first_rows: dict[str, int] = {}
    for row in rows:
        for at in columns:
            first_rows.setdefault(row.cell(at), row.number)
    # Behind a cell that is never blank or a comment, no row is dropped.
    apart = [Row(number, ["text", text]) for text, number in first_rows.items()]
    texts = (row.cell(1) for row in tidied(replace(sheet, rows=apart)).rows)
    return dict(zip(first_rows, texts, strict=True))


@lru_cache(4096)
def _read_cell(cell: str, *, is_part: bool) -> tuple[str, str]:
    """The name, or what is wrong with the cell. One letter is a grade, or as a part an initial."""
    letters = sum(map(str.isalpha, cell))
    if (cause := debris_in(cell)) and (letters or cell[0] in "?#\ufffd"):
        return "", cause
    if cell in _STAND_INS:
        return "", f"{cell!r} is a stand-in for an empty cell; fill it in, or delete the row"
    return (as_name(cell) if letters > (0 if is_part else 1) else ""), ""


def _filled(row: Row, results: Collection[int]) -> int:
    earlier = sum(bool(row.cell(at)) for at in results) if results else 0
    return len(row.cells) - row.cells.count("") - earlier


def _banners(columns: Sequence[Column], rows: Sequence[Row], results: Collection[int]) -> set[int]:
    """The rows whose only text is merged across further columns than the names are."""
    own = {column.at for column in columns}
    reach = {area.top: area.right for area in columns[0].sheet.merged if area.left in own}
    usual = median([reach.get(row.number, max(own)) for row in rows[:_ROWS_TO_JUDGE_BY]] or [0])
    wide = (row for row in rows if reach.get(row.number, 0) > usual)
    return {row.number for row in wide if _filled(row, results) == 1}


def _is_a_section(text: str) -> bool:
    """Whether a text that is alone in its row reads as the heading of the rows below."""
    return starts_a_section(text) or _is_ordinary_phrase(text.split())


def _is_ordinary_phrase(words: list[str]) -> bool:
    """Such as الموارد البشرية: common words and no name, with an article or a plural first."""
    if len(words) < 2 or not words[-1].startswith("ال"):
        return False
    if min(frequency(plain(word)) for word in words) < _COMMON_WORD:
        return False
    from oovtranslit.oov.analyze.analysis import Number, Part
    from oovtranslit.oov.analyze.buckwalter import buckwalter_analyzer

    readings = [buckwalter_analyzer()(normalize(word)) for word in words]
    if not all(readings) or any(own.part == Part.NAME for word in readings for own in word):
        return False
    return words[0].startswith("ال") or all(own.number == Number.PLURAL for own in readings[0])


def _without_comments(rows: Sequence[Row], column: Column) -> Sequence[Row]:
    """A row that starts with "# " is an entry if a number follows, or if it has all its cells."""
    width = len(column.header.cells) if column.header else 0

    def is_entry(row: Row) -> bool:
        return column.at > 0 and (row.cell(0)[2:].strip().isdecimal() or len(row.cells) >= width)

    return [row for row in rows if not row.cell(0).startswith("# ") or is_entry(row)]


def _read_countries(column: Column, rows: Sequence[Row], name: str) -> dict[int, str | None]:
    if (at := other_column(column, name)) is None:
        raise no_such_column([column.sheet], name)
    tidy = _tidy_texts(column.sheet, rows, [at])
    if others := [cell for cell in tidy.values() if cell and not arab_state(cell)]:
        log.info(
            "%s: rows with %s%s have no Arab state, and are spelled as if they had no country",
            column.sheet.name,
            ", ".join(map(repr, others[:_MOST_NAMED])),
            " and others" if others[_MOST_NAMED:] else "",
        )
    return {row.number: arab_state(tidy[row.cell(at)]) for row in rows}


def _warn(columns: Sequence[Column], faults: list[str], entries: Mapping[int, Entry]) -> None:
    sheet = columns[0].sheet
    for message in faults[:_MOST_NAMED]:
        log.warning("%s", message)
    if faults[_MOST_NAMED:]:
        log.warning("%s: %d such cells in all", sheet.name, len(faults))
    for at, column in enumerate(columns):
        if not any(entry.parts[at] for entry in entries.values()):
            log.warning(
                "%s: column %d holds no names; is it the right one?", sheet.name, column.at + 1
            )
