"""Finds the numbers and times that Arabic types in another order, or with other signs."""

from collections.abc import Iterator

import regex

from oovtranslit.text.conventions.dates import is_before_a_month
from oovtranslit.text.conventions.found import (
    NUMBER_END,
    NUMBER_START,
    WORD_END,
    WORD_START,
    Convention,
    after,
    pattern,
)
from oovtranslit.text.piece import Role

_GROUPS = pattern(
    rf"{NUMBER_START}(?<!\d |\+)(?P<groups>\d{{3}})(?P<fraction>\.\d+)?"
    rf"(?: (?P<groups>\d{{3}}))* (?P<groups>[1-9]\d{{0,2}}){NUMBER_END}(?! \d| ?%)"
)
_AFTER_A_REFERENCE = after(r"(?:رقم|هاتف|فاكس|جوال|مادة|فقرة|قرار|صفحة|رحلة|غرفة)(?: ?:)?")
_AFTER_A_RANGE = pattern(r"(?<=\d ?[-–] ?)")
# In a table of contents, a paragraph's number stands before a page's.
_END_OF_AN_ENTRY = pattern(r"$| \d+ ?-")
_MEASURED = (
    r"%|(?:في |ب)ال(?:مائة|مئة)|ألف|مليون|ملايين|مليار|بليون|بلايين|درجة|دولار|يورو|دينار|درهم|ريال"
    r"|جنيه|طن|متر|كيلو|لتر|(?:كم|كلم|م|سم|مم|ملم|كغ|كغم|كلغ|ملغ|مل|غ)(?!\p{L})|\p{L}\.\p{L}"
)
_DECIMAL_COMMA = pattern(
    rf"{NUMBER_START}(?P<whole>\d{{1,3}}(?:\.\d{{3}})+|\d+),(?P<fraction>\d\d?)"
    rf"(?= ?(?:{_MEASURED}))"
)
_PERCENT_FIRST = pattern(rf"(?<!\S)(?<!\d )%(?P<number>\d+(?:\.\d+)?){NUMBER_END}{WORD_END}")

_HALF_DAY = r"(?P<am>صباحا|ص)|(?P<pm>مساء|بعد الظهر|ظهرا|م)"
_MINUTES_FIRST = pattern(
    rf"(?:{WORD_START}(?:(?P<at>(?:^و)?في |(?<=[\d,] ?))?الساعة|(?P<and>و)الساعة) "
    r"|(?<=ساعة (?:\d\d/\d\d? (?:إلى|و|-) ?)?))(?P<minutes>[0-5]\d) ?/ ?(?P<hours>[01]?\d|2[0-4])"
    rf"{NUMBER_END}(?: (?:{_HALF_DAY}){WORD_END})?(?: ?\.$)?"
)
_AFTER_THE_TIME = pattern(
    rf"(?<={NUMBER_START}(?:[01]?\d:[0-5]\d(?::\d\d)?|(?<=ساعة )1?\d(?:\.\d\d)?) ?)"
    rf"(?:(?P<am>ص)|م){WORD_END}(?: ?\.$)?"
)
_NOON = 12


def find_digit_groups(line: str) -> Iterator[Convention]:
    """Groups that a plain space parts are shown from right to left, so 90 000 is typed 000 90."""
    for match in _GROUPS.finditer(line):
        groups = match.captures("groups")
        if not _may_be_two_numbers(line, match):
            yield Convention(*match.span(), ",".join(reversed(groups)) + (match["fraction"] or ""))


def find_decimals(line: str) -> Iterator[Convention]:
    """Before a measure. Elsewhere, 3,4 may be a list."""
    for match in _DECIMAL_COMMA.finditer(line):
        yield Convention(*match.span(), f"{match['whole'].replace('.', ',')}.{match['fraction']}")
    for match in _PERCENT_FIRST.finditer(line):
        yield Convention(*match.span(), f"{match['number']}%")


def find_times(line: str) -> Iterator[Convention]:
    """The United Nations types 3.30 p.m. as 30/15."""
    for match in _MINUTES_FIRST.finditer(line):
        hours, minutes = int(match["hours"]), match["minutes"]
        is_late = match["pm"] or (_NOON <= hours < 2 * _NOON and not match["am"])
        clock = f"{hours % _NOON or _NOON}.{minutes}".removesuffix(".00")
        before = "at " if match["at"] is not None else "and " if match["and"] else ""
        english = f"{before}{clock} {'p.m.' if is_late else 'a.m.'}"
        yield Convention(*match.span(), english, Role.WORDS if before else Role.TRAILING)
    for match in _AFTER_THE_TIME.finditer(line):
        yield Convention(*match.span(), "a.m." if match["am"] else "p.m.", Role.TRAILING)


def _may_be_two_numbers(line: str, match: "regex.Match[str]") -> bool:
    start, end = match.span()
    if _AFTER_A_REFERENCE.match(line, start):
        return True
    if match[0].startswith("0"):
        return False
    is_entry = _AFTER_A_RANGE.match(line, start) or _END_OF_AN_ENTRY.match(line, end)
    return bool(is_entry) or is_before_a_month(line, end)
