"""`review.csv`: a run's names, for a reader to check."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from oovtranslit.evaluation.report.csv_text import csv_lines
from oovtranslit.evaluation.translation.results import Record

_HEADER = ("arabic", "english", "probability", "mentions", "first line", "alternatives")
_MOST_ALTERNATIVES = 5


class _Row(NamedTuple):
    arabic: str
    english: str
    probability: float
    mentions: int
    first_line: int
    alternatives: str


def review_sheet(records: Iterable[Record]) -> Iterator[str]:
    """The names, least certain first. With its English corrected, it loads as a glossary."""
    by_stem = defaultdict(list)
    for record in records:
        if record["kind"] == "name" and record["stem"]:
            by_stem[record["stem"]].append(record)
    rows = [_row(mentions) for mentions in by_stem.values()]
    return csv_lines(_HEADER, sorted(rows, key=lambda row: row.probability))


def _row(mentions: list[Record]) -> _Row:
    first = mentions[0]
    chosen = first["choice"]["name"]
    spellings = dict.fromkeys(candidate["name"] for candidate in first["candidates"])
    others = [spelling for spelling in spellings if spelling and spelling != chosen]
    return _Row(
        arabic=first["stem"],
        english=chosen,
        probability=first["choice"]["probability"],
        mentions=len(mentions),
        first_line=first["line"],
        alternatives=" / ".join(others[:_MOST_ALTERNATIVES]),
    )
