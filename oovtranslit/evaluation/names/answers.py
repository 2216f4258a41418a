"""A system's candidates for a name list, from a model or from a file of results."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.evaluation.names.list_accuracy import DEEPEST_RANK, TargetsBySource
from oovtranslit.files.news_xml import is_news_xml, read_news_xml
from oovtranslit.files.sheets.debris import is_error_value, refuse_debris
from oovtranslit.files.sheets.delimited import DelimitedFile
from oovtranslit.files.sheets.headings import column_with, split_headings
from oovtranslit.files.sheets.opening import as_name, number_in, only_sheet, open_book
from oovtranslit.files.sheets.sheet import Row, Sheet
from oovtranslit.progress import log, track
from oovtranslit.text.arabic import clean
from oovtranslit.transliterators.many_names import map_names
from oovtranslit.transliterators.transliterator import Transliterator


class Answers(NamedTuple):
    candidates: TargetsBySource
    top_probabilities: Mapping[str, float] | None = None


def model_answers(model: Transliterator, sources: Sequence[str], cores: int = 1) -> Answers:
    spelled = map_names(
        lambda _, name: model.transliterate(name, DEEPEST_RANK), model, sources, cores
    )
    lists = track(spelled, "Names", len(sources))
    candidates, top_probabilities = {}, {}
    for source, found in zip(sources, lists, strict=True):
        candidates[source] = [candidate.text for candidate in found]
        if found:
            top_probabilities[source] = found[0].probability
    return Answers(candidates, top_probabilities)


def file_answers(path: Path, sources: Sequence[str], encoding: str | None) -> Answers:
    """From NEWS XML, or from rows of source, rank, candidate and perhaps a score."""
    book = open_book(path, encoding)
    if isinstance(book, DelimitedFile) and is_news_xml(book.lines):
        found = read_news_xml(book.name, book.lines)
    else:
        found = _read_ranks(only_sheet(book))
    by_key = {clean(source): texts for source, texts in found.items()}
    if missing := sum(clean(source) not in by_key for source in sources):
        log.warning("%s has no candidates for %d of %d names", path, missing, len(sources))
    return Answers({source: by_key.get(clean(source), []) for source in sources})


def _read_ranks(sheet: Sheet) -> dict[str, list[str]]:
    header, rows = split_headings(sheet, lambda row: any(map(_is_rank, row.cells[1:])))
    columns = _named_columns(header) if header else None
    ranked: dict[str, dict[float, str]] = defaultdict(dict)
    for row in rows:
        place = sheet.place(row.number)
        source, rank, candidate = map(row.cell, columns or range(3))
        # A system may print anything for a candidate, but not these.
        refuse_debris(place, *filter(is_error_value, (source, rank, candidate)))
        if not (source and _is_rank(rank) and len(row.cells) >= 3):
            raise InputError(
                f"{place}: expected source, rank and candidate; "
                "give the output of `transliterate --format tsv`, or a header with these words"
            )
        ranked[as_name(source)].setdefault(number_in(rank), as_name(candidate))
    return {source: [own[rank] for rank in sorted(own)] for source, own in ranked.items()}


def _is_rank(cell: str) -> bool:
    return number_in(cell).is_integer() and number_in(cell) >= 0


def _named_columns(header: Row) -> Sequence[int] | None:
    rank, candidate = column_with(header, "rank"), column_with(header, "spelling")
    source = column_with(header, "name", "language", other_than=(rank, candidate))
    if candidate is None:
        candidate = column_with(header, "language", other_than=(rank, source))
    columns = [column for column in (source, rank, candidate) if column is not None]
    return columns if len(columns) == 3 else None
