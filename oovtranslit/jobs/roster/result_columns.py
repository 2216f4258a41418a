"""The columns for a sheet's spellings: those of an earlier run, or new ones beside the table."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.sheets.name_column import Column
from oovtranslit.files.sheets.sheet import Book, NameCells
from oovtranslit.progress import log


class Result(NamedTuple):
    """What a column holds. Parts and ranks count from 0."""

    part: int
    rank: int
    is_probability: bool


def result_headings(columns: Sequence[Column], nbest: int) -> dict[Result, str]:
    """In the order of the new columns."""
    return {
        Result(part, rank, what == "probability"): (
            f"{column.distinct_heading} {what} {rank + 1 if rank else ''}".strip()
        )
        for part, column in enumerate(columns)
        for rank in range(nbest)
        for what in ("spelling", "probability")
    }


def earlier_columns(columns: Sequence[Column], headings: Mapping[Result, str]) -> dict[Result, int]:
    places = {result: columns[result.part].neighbour(own) for result, own in headings.items()}
    return {result: at for result, at in places.items() if at is not None}


def new_columns(
    book: Book, column: Column, names: NameCells, wanted: Sequence[Result], earlier: Sequence[int]
) -> dict[Result, int]:
    """Where there is little room, the spellings go without their probabilities."""
    free = book.free_columns(column.sheet, names, len(wanted), earlier) if wanted else []
    if all(result.is_probability for result in wanted) and free[:1] != [max([0, *earlier]) + 1]:
        return {}  # they had no room the first time either
    if len(free) < len(wanted):
        remedy = f"insert {len(wanted) - len(free)} empty column(s) to the right of the table"
        wanted = [result for result in wanted if not result.is_probability]
        if len(free) < len(wanted):
            raise InputError(
                f"{column.sheet.name}: no room for spellings that sort with their rows; {remedy}"
            )
        log.warning("%s: no room for the probabilities; %s", column.sheet.name, remedy)
    return dict(zip(wanted, free, strict=False))
