"""Spells a sheet's column of names, and gives the sheet back with the spellings beside them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.debris import debris_in
from oovtranslit.files.sheets.name_column import Column, column_at, find_columns, no_such_column
from oovtranslit.files.sheets.opening import as_name, tidied
from oovtranslit.files.sheets.sheet import Book, Changes, Row, Sheet, Value
from oovtranslit.progress import log, track
from oovtranslit.transliterators.many_names import map_names
from oovtranslit.transliterators.names.countries import arab_state
from oovtranslit.transliterators.transliterator import Candidate, Transliterator

ModelForCountry = Callable[[str | None], Transliterator]
"""Takes the code of a row's country, or None."""

_MOST_NAMED = 5


@dataclass(frozen=True)
class Request:
    """`sheet` and `country_column` are empty if they are not given."""

    column: str
    sheet: str = ""
    country_column: str = ""
    nbest: int = 1
    threads: int = 1


class _Name(NamedTuple):
    text: str
    country: str | None


class _Slot(NamedTuple):
    """The two columns for the spellings of one rank."""

    spelling: int
    probability: int


def spell_column(book: Book, request: Request, model_for: ModelForCountry) -> bytes:
    """The content of the new file."""
    columns = find_columns(_chosen_sheets(book, request.sheet), request.column)
    changes = {column.sheet.title: _changes(column, request, model_for) for column in columns}
    return book.with_changes(changes, beside={column.sheet.title: column.at for column in columns})


def _chosen_sheets(book: Book, title: str) -> list[Sheet]:
    if not title:
        return list(book.sheets)
    if chosen := [sheet for sheet in book.sheets if sheet.title.casefold() == title.casefold()]:
        return chosen
    titles = ", ".join(repr(sheet.title) for sheet in book.sheets if sheet.title)
    remedy = f"give one of {titles}" if titles else "leave --sheet out, since it is no workbook"
    raise InputError(f"{book.sheets[0].file}: no sheet is called {title!r}; {remedy}")


def _changes(column: Column, request: Request, model_for: ModelForCountry) -> Changes:
    """Only empty cells are filled, so a second run keeps what a reader has corrected."""
    slots, headings = _find_slots(column, request.nbest)
    names = _read_names(column, request.country_column)
    rows = [row for row in column.rows if row.number in names]
    to_spell = [row for row in rows if not all(row.cell(slot.spelling).strip() for slot in slots)]
    places: dict[_Name, str] = {}
    for row in to_spell:
        places.setdefault(names[row.number], column.sheet.place(row.number))
    spellings = _spell(places, request, model_for)

    changes: dict[int, dict[int, Value]] = defaultdict(dict)
    if column.header and headings:
        changes[column.header.number] = dict(headings)
    for row in to_spell:
        for slot, (text, probability) in zip(slots, spellings[names[row.number]], strict=False):
            if not row.cell(slot.spelling).strip():
                changes[row.number] |= {slot.spelling: text, slot.probability: probability}
    log.info("%s: spelled %d name(s)", column.sheet.name, len(to_spell))
    if kept := sum(bool(row.cell(slots[0].spelling).strip()) for row in rows):
        log.info("Kept the %d spelling(s) that were there; clear one to have it spelled anew", kept)
    return changes


def _find_slots(column: Column, nbest: int) -> tuple[list[_Slot], dict[int, str]]:
    """The columns of an earlier run, or free ones at the right; and the headings that are new."""
    rows = [*column.rows, *filter(None, [column.header])]
    first_free = max(column.sheet.width, *(len(row.cells) for row in rows))
    headings: dict[int, str] = {}

    def place(what: str, rank: int) -> int:
        heading = f"{column.heading} {what} {rank if rank > 1 else ''}".strip()
        if (at := column.neighbour(heading)) is None:
            at = first_free + len(headings)
            headings[at] = heading
        return at

    ranks = range(1, nbest + 1)
    return [_Slot(place("spelling", n), place("probability", n)) for n in ranks], headings


def _read_names(column: Column, country_column: str) -> dict[int, _Name]:
    """By row. Empty cells, numbers and debris have no name."""
    alone = [Row(row.number, [row.cell(column.at)]) for row in column.rows]
    countries = _read_countries(column, country_column) if country_column else {}
    names, debris = {}, []
    for number, (cell,) in tidied(replace(column.sheet, rows=alone)).rows:
        has_letters = any(map(str.isalpha, cell))
        if (cause := debris_in(cell)) and (has_letters or cell[0] in "?#\ufffd"):
            debris.append(f"{column.sheet.place(number)}: not spelled, since {cause}")
        elif has_letters:
            names[number] = _Name(as_name(cell), countries.get(number))
    for message in debris[:_MOST_NAMED]:
        log.warning("%s", message)
    if debris[_MOST_NAMED:]:
        log.warning("%s: %d such cells in all", column.sheet.name, len(debris))
    if not names:
        log.warning("%s: the column holds no names; is it the right one?", column.sheet.name)
    return names


def _read_countries(column: Column, name: str) -> dict[int, str | None]:
    at = column.neighbour(name)
    at = column_at(name) if at is None else at
    if at is None or at >= max(len(row.cells) for row in column.sheet.rows):
        raise no_such_column([column.sheet], name)
    cells = {row.number: row.cell(at).strip() for row in column.rows}
    if others := [cell for cell in dict.fromkeys(cells.values()) if cell and not arab_state(cell)]:
        log.info(
            "%s: rows with %s have no Arab state, and are spelled as if they had no country",
            column.sheet.name,
            _some(others),
        )
    return {number: arab_state(cell) for number, cell in cells.items()}


def _some(texts: list[str]) -> str:
    return ", ".join(map(repr, texts[:_MOST_NAMED])) + (
        " and others" if texts[_MOST_NAMED:] else ""
    )


def _candidates(
    model: Transliterator, names: list[str], request: Request
) -> Iterator[list[Candidate]]:
    return map_names(
        lambda _, name: model.transliterate(name, request.nbest), model, names, request.threads
    )


def _spell(
    places: Mapping[_Name, str], request: Request, model_for: ModelForCountry
) -> dict[_Name, list[Candidate]]:
    """Each name once, and all those of a country in one call."""
    by_country = defaultdict(list)
    for name in places:
        by_country[name.country].append(name)
    spellings = {}
    for country, names in by_country.items():
        texts = [name.text for name in names]
        found = _candidates(model_for(country), texts, request)
        for name in track(names, "Names", len(names)):
            try:
                spellings[name] = next(found)
            except InputError as error:
                raise InputError(f"{places[name]}: {error}") from None
    return spellings
