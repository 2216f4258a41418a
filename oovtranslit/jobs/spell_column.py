"""Spells a sheet's columns of names, and gives the sheet back with the spellings beside them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.name_column import Column, entry_rows, find_columns
from oovtranslit.files.sheets.opening import as_name
from oovtranslit.files.sheets.sheet import Addition, Book, NameCells, Row, Sheet, Value
from oovtranslit.jobs.roster.names import Entry
from oovtranslit.jobs.roster.result_columns import (
    Result,
    earlier_columns,
    new_columns,
    result_headings,
)
from oovtranslit.jobs.roster.sheet_entries import read_entries
from oovtranslit.jobs.roster.spelling import Answers, RosterSpeller
from oovtranslit.progress import log


@dataclass(frozen=True)
class Request:
    """Several `columns` are the parts of one name. The others are empty if they are not given."""

    columns: Sequence[str]
    sheet: str = ""
    country_column: str = ""


@dataclass(frozen=True)
class _Plan:
    """What is to be done in one sheet."""

    columns: Sequence[Column]
    names: NameCells
    entries: list[tuple[Row, Entry]]
    headings: dict[Result, str]
    places: dict[Result, int]
    new: list[Result]


def spell_column(book: Book, request: Request, speller: RosterSpeller) -> bytes:
    """The content of the new file."""
    by_sheet = find_columns(_chosen_sheets(book, request.sheet), request.columns)
    plans = list(filter(None, (_plan(book, own, request, speller) for own in by_sheet)))
    first_places: dict[Entry, str] = {}
    for plan in plans:
        for row, entry in plan.entries:
            if entry not in first_places and (speller.is_consistent or _gaps(plan, row, entry)):
                first_places[entry] = plan.columns[0].sheet.place(row.number)
    answers = speller.spell(first_places)
    return book.with_additions(
        {own.columns[0].sheet.title: _addition(own, answers) for own in plans}
    )


def _chosen_sheets(book: Book, title: str) -> list[Sheet]:
    if not title:
        return list(book.sheets)
    if chosen := [sheet for sheet in book.sheets if sheet.title.casefold() == title.casefold()]:
        return chosen
    titles = ", ".join(repr(sheet.title) for sheet in book.sheets if sheet.title)
    remedy = f"give one of {titles}" if titles else "leave --sheet out, since it is no workbook"
    raise InputError(f"{book.sheets[0].file}: no sheet is called {title!r}; {remedy}")


def _plan(
    book: Book, columns: Sequence[Column], request: Request, speller: RosterSpeller
) -> _Plan | None:
    """None if there is neither a header nor a name."""
    headings = result_headings(columns, speller.nbest)
    earlier = earlier_columns(columns, headings)
    rows = entry_rows(columns)
    by_number = read_entries(
        columns,
        rows,
        earlier.values(),
        request.country_column,
        lambda name: bool(speller.glossary.get(name)),
    )
    entries = [(row, by_number[row.number]) for row in rows if row.number in by_number]
    if earlier:
        firsts = [earlier.get(Result(part, 0, False)) for part in range(len(columns))]
        entries = [(row, entry._replace(kept=_cells(row, firsts))) for row, entry in entries]
    headers = sorted({column.header.number for column in columns if column.header})
    if not (headers or entries):
        return None
    names = NameCells([column.at for column in columns], [*headers, *by_number])
    wanted = [result for result in headings if result not in earlier]
    new = new_columns(book, columns[0], names, wanted, list(earlier.values()))
    return _Plan(columns, names, entries, headings, earlier | new, list(new))


def _cells(row: Row, columns: Sequence[int | None]) -> tuple[str, ...]:
    return tuple("" if at is None else as_name(row.cell(at)) for at in columns)


def _gaps(plan: _Plan, row: Row, entry: Entry) -> list[Result]:
    """Only empty spellings are filled in, so a second run keeps what a reader has corrected."""
    return [
        result
        for result, at in plan.places.items()
        if not result.is_probability and entry.parts[result.part] and not row.cell(at).strip()
    ]


def _addition(plan: _Plan, answers: Answers) -> Addition:
    cells: dict[int, dict[int, Value]] = defaultdict(dict)
    for result in plan.new:
        if header := plan.columns[result.part].header:
            cells[header.number][plan.places[result]] = plan.headings[result]
    headers = set(cells)
    for row, entry in plan.entries:
        for part, rank, _ in _gaps(plan, row, entry):
            for text, probability in answers[entry][part][rank : rank + 1]:
                cells[row.number][plan.places[Result(part, rank, False)]] = text
                if (at := plan.places.get(Result(part, rank, True))) is not None:
                    cells[row.number][at] = probability
    log.info("%s: spelled %d name(s)", plan.columns[0].sheet.name, len(cells) - len(headers))
    if kept := sum(bool(own) for _, entry in plan.entries for own in entry.kept):
        log.info("Kept the %d spelling(s) that were there; clear one to have it spelled anew", kept)
    headings = {at: plan.headings[result] for result, at in plan.places.items()}
    return Addition(plan.names, dict(cells), headers, headings, [plan.places[r] for r in plan.new])
