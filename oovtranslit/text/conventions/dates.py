"""Finds dates. A day, its month and its year are one convention, so that no decoder parts them."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import regex

from oovtranslit.text.clitics import PREFIXES
from oovtranslit.text.conventions.found import (
    NUMBER_END,
    NUMBER_START,
    WORD_END,
    WORD_START,
    Convention,
    after,
    any_of,
    pattern,
)
from oovtranslit.text.conventions.months import Evidence, Month, months
from oovtranslit.text.conventions.ordinals import ORDINAL, number_of
from oovtranslit.text.folding import fold

_LAST_DAY, _LAST_IN_A_SHORT_SERIES = 31, 10
_DAY = rf"{NUMBER_START}(?:0?[1-9]|[12]\d|3[01])"
# A pattern that looks behind is matched at the start of a month's name, and the others at its end.
_DAYS = pattern(
    rf"(?<=(?P<all>(?:(?P<first>{_DAY}) ?(?P<link>[-–]|و|إلى) ?)?(?P<day>{_DAY}))"
    r" ?(?:من )?(?:شهر )?)"
)
_LINKS = {"و": " and ", fold("إلى"): " to "}
_DAY_IN_WORDS = pattern(rf"(?<={WORD_START}(?P<day>{ORDINAL}) من (?:شهر )?)")
_BEFORE_A_DAY = after("في|يوم|حتى|منذ|إلى|من|تاريخ|موافق|سبت|أحد|إثنين|ثلاثاء|أربعاء|خميس|جمعة")
_ON = pattern(rf"(?<=(?<!مؤرخة? ){WORD_START}(?P<on>(?P<and>و)?(?:في|بتاريخ)(?: يوم)? ))")
_INSIDE_A_SENTENCE = pattern(r"(?<=[\w,] )")
_THE_MONTH_OF = pattern(rf"(?<={WORD_START}(?P<word>شهر ))")
_YEAR = pattern(rf" ?,? ?(?:(?:من )?ل?(?:عام|سنة) )?(?P<year>1[3-9]\d\d|20\d\d){NUMBER_END}")

_AFTER_MONTH_WORD = after("شهر|شهري|غرة")
_AFTER_TIME_WORD = after(
    "في|منذ|حتى|خلال|حلول|أوائل|أواخر|مطلع|منتصف|نهاية|بداية|(?:أول|آخر|فاتح) من|مؤرخة?"
)
_AFTER_MAKE = after("سيارة|سيارات|شركة|طراز|موديل")
_WHICH_ONE = pattern(
    rf" ال(?:ماضي|مقبل|قادم|جاري|حالي|منصرم|فائت|فارط|مبارك){WORD_END}"
    rf"| (?:من )?(?:عام|سنة) \d| \d+ ?ه{WORD_END}"
)
_SECOND_NAME = pattern(r" ?[-–/\\]? ?| ?(?P<bracket>\() ?")
_CLOSING_BRACKET = pattern(r" ?\)")
_IN_A_SERIES = pattern(r" ?[-–/] ?| (?:إلى|أو|و) |,? و")


class _Mention(NamedTuple):
    start: int
    end: int
    prefix: str
    month: Month


def find_dates(line: str) -> Iterator[Convention]:
    """A month that is named twice, as in تشرين الثاني/نوفمبر, is one."""
    mentions: list[_Mention] = []
    for mention in _mentions(line):
        if mentions and (both := _as_one(line, mentions[-1], mention)):
            mentions[-1] = both
        else:
            mentions.append(mention)
    sure = {own for own in mentions if _evidence(line, own) >= own.month.needs}
    for pair in pairwise(mentions):
        in_series = _IN_A_SERIES.fullmatch(line, pair[0].end, pair[1].start + len(pair[1].prefix))
        if in_series and not sure.isdisjoint(pair):
            sure.update(own for own in pair if own.month.needs <= Evidence.SOME)
    return (_date(line, mention) for mention in mentions if mention in sure)


def is_before_a_month(line: str, end: int) -> bool:
    return _month_name().match(line, end + 1) is not None


@cache
def _month_name() -> "regex.Pattern[str]":
    return pattern(rf"{WORD_START}(?P<prefix>و?[بل]??)(?P<name>{any_of(months())}){WORD_END}")


@cache
def _by_folded_name() -> dict[str, Month]:
    """اب may be آب or أب. The name that needs less evidence wins."""
    most_doubtful_first = sorted(
        months().items(), key=lambda entry: (-entry[1].needs, entry[1].is_everyday)
    )
    return {fold(name): month for name, month in most_doubtful_first}


def _mentions(line: str) -> Iterator[_Mention]:
    for match in _month_name().finditer(line):
        month = months().get(match["name"]) or _by_folded_name()[fold(match["name"])]
        yield _Mention(*match.span(), match["prefix"], month)


def _as_one(line: str, first: _Mention, second: _Mention) -> _Mention | None:
    gap = _SECOND_NAME.fullmatch(line, first.end, second.start)
    if not gap or second.prefix or first.month.english != second.month.english:
        return None
    both = first._replace(end=second.end, month=Month(first.month.english))
    if not gap["bracket"]:
        return both
    closing = _CLOSING_BRACKET.match(line, second.end)
    return both._replace(end=closing.end()) if closing else None


def _evidence(line: str, mention: _Mention) -> Evidence:
    """With ب or ل, a name is too often another word, as باب is."""
    start, end, prefix, _ = mention
    if PREFIXES[prefix].preposition or _AFTER_MAKE.match(line, start):
        return Evidence.NONE
    is_dated = _YEAR.match(line, end) or _WHICH_ONE.match(line, end)
    if prefix:
        return Evidence.SOME if is_dated else Evidence.NONE
    has_day = _days(line, start)
    if _AFTER_MONTH_WORD.match(line, start) or (has_day and is_dated):
        return Evidence.FULL
    has_cue = has_day or is_dated or _AFTER_TIME_WORD.match(line, start)
    return Evidence.SOME if has_cue else Evidence.NONE


def _days(line: str, month_start: int) -> tuple[int, str] | None:
    """Where they start, and their English. الأسبوع الأول من مارس is no day."""
    if match := _DAYS.match(line, month_start):
        first = match["first"] + _LINKS.get(fold(match["link"]), "-") if match["first"] else ""
        return match.start("all"), first + match["day"]
    if match := _DAY_IN_WORDS.match(line, month_start):
        start, day = match.start("day"), number_of(match["day"])
        is_a_day = day > _LAST_IN_A_SHORT_SERIES or _BEFORE_A_DAY.match(line, start)
        if is_a_day and 0 < day <= _LAST_DAY:
            return start, str(day)
    return None


def _date(line: str, mention: _Mention) -> Convention:
    start, end, prefix, month = mention
    words = [*PREFIXES[prefix].english, month.english]
    if days := None if prefix else _days(line, start):
        start, words = days[0], [days[1], *words]
        if on := _ON.match(line, start):
            start = on.start("on")
            says_and = on["and"] and _INSIDE_A_SENTENCE.match(line, start)
            words = ["and on" if says_and else "on", *words]
    elif not prefix and (introduced := _THE_MONTH_OF.match(line, start)):
        start = introduced.start("word")
    if year := _YEAR.match(line, end):
        end, words = year.end(), [*words, year["year"]]
    is_alone = words[-1] == month.english and not days
    return Convention(start, end, " ".join(words), is_plain=is_alone and month.is_everyday)
