"""Finds the era after a year: AD, BC, AH or BH."""

from collections.abc import Iterator
from functools import cache

import regex

from oovtranslit.text.conventions.found import (
    NUMBER_START,
    WORD_END,
    Convention,
    after,
    any_of,
    pattern,
)
from oovtranslit.text.conventions.months import months
from oovtranslit.text.piece import Role

_ERAS = {
    "BC": r"ق ?\.? ?م",
    "BH": r"ق ?\.? ?ه",
    "AH": "هجرية|هجري|للهجرة|ه",
    "AD": "ميلادية|ميلادي|للميلاد|م",
}
_ERA = pattern(
    rf"(?<={NUMBER_START}(?P<year>\d{{1,4}}(?:[-/]\d{{1,4}}){{0,2}}|\d{{1,3}},000) ?)"
    rf"(?:{'|'.join(f'(?P<{era}>{forms})' for era, forms in _ERAS.items())}){WORD_END}"
)
_AFTER_MEASURE = after(
    r"(?:ارتفاع|علو|طول|عرض|عمق|مسافة|مساحة|مدى|قطر|على بعد|سباق)(?:ها?)?(?: \p{L}+){0,2}"
)
_RECENT_YEAR = pattern(r"(?:1\d|20)\d\d|.*[-/]\d{4}|\d{4}[-/].*")
_SHORTEST_LONE_YEAR = 3


def find_eras(line: str) -> Iterator[Convention]:
    """A lone م is also a metre, and a lone هـ a list's letter."""
    for match in _ERA.finditer(line):
        era, year = next(era for era in _ERAS if match[era]), match.start("year")
        if len(match[0]) > 1 or is_a_year(line, year):
            is_era = True
        elif era == "AH":
            is_era = len(match["year"]) >= _SHORTEST_LONE_YEAR
        else:
            is_recent = _RECENT_YEAR.fullmatch(match["year"])
            is_era = bool(is_recent and not _AFTER_MEASURE.match(line, year))
        if is_era:
            yield Convention(*match.span(), era, Role.TRAILING)


def is_a_year(line: str, start: int) -> bool:
    """Whether the words before the number at `start` say so."""
    return _after_year_word().match(line, start) is not None


@cache
def _after_year_word() -> "regex.Pattern[str]":
    return after(f"عام|عامي|سنة|سنتي|قرن|{any_of(months())}")
