"""Finds all the conventions in a line."""

from oovtranslit.text.conventions.blessings import find_blessings
from oovtranslit.text.conventions.dates import find_dates
from oovtranslit.text.conventions.eras import find_eras
from oovtranslit.text.conventions.figures import find_decimals, find_digit_groups, find_times
from oovtranslit.text.conventions.found import Convention, pattern
from oovtranslit.text.conventions.labels import find_labels
from oovtranslit.text.conventions.ordinals import find_ordinals
from oovtranslit.text.conventions.units import find_currencies, find_units
from oovtranslit.text.piece import Role

# The earlier finder wins: م is "p.m." after a time, then part of د.م, then "AD", then a metre.
_FINDERS = (
    *(find_blessings, find_labels, find_dates, find_ordinals, find_times, find_currencies),
    *(find_eras, find_units, find_digit_groups, find_decimals),
)
_AFTER_A_NUMBER = pattern(r"(?<=(?P<number>\d+(?:[.,:]\d+)*) ?)")


def find_conventions(line: str) -> list[Convention]:
    """In the line's order, and none overlaps another. The line is as `clean` gives it."""
    found: list[Convention] = []
    for find in _FINDERS:
        for new in find(line):
            if all(new.end <= old.start or old.end <= new.start for old in found):
                found.append(new)
    return _with_their_numbers(line, sorted(found, key=lambda convention: convention.start))


def _with_their_numbers(line: str, conventions: list[Convention]) -> list[Convention]:
    """A unit or an era takes in its number, which a phrase such as "15 away" would part from it."""
    joined: list[Convention] = []
    for own in conventions:
        number = _AFTER_A_NUMBER.match(line, own.start)
        if not number or own.role is not Role.TRAILING:
            joined.append(own)
            continue
        start, english = number.start("number"), number["number"]
        if joined and joined[-1].end > start:
            start, _, english, _, _ = joined.pop()
        space = "" if own.english.startswith("°") else " "
        joined.append(Convention(start, own.end, english + space + own.english))
    return joined
