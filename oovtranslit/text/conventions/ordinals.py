"""Finds the numbers of sessions and anniversaries, which Arabic spells in up to three words."""

from collections.abc import Iterator

from oovtranslit.text.conventions.found import WORD_END, WORD_START, Convention, any_of, pattern
from oovtranslit.text.folding import fold
from oovtranslit.text.numbers import english_ordinal
from oovtranslit.text.ordinals import ordinal

_TENS = ("العشر", "الثلاث", "الأربع", "الخمس", "الست", "السبع", "الثمان", "التسع")
_COUNTED = {
    **{"الدورة": "the {} session", "دورتها": "its {} session", "دورته": "its {} session"},
    **{"الجلسة": "the {} meeting", "جلستها": "its {} meeting", "جلسته": "its {} meeting"},
    **{"الذكرى": "the {} anniversary", "الذكرى السنوية": "the {} anniversary"},
}
_LAST_IN_ONE_WORD = 10


def _spellings() -> Iterator[tuple[str, int]]:
    for feminine in (False, True):
        for number in range(1, 20):
            yield ordinal(number, feminine=feminine), number
        for tens, stem in enumerate(_TENS, 2):
            for units in range(10):
                in_the_twenties = ordinal(20 + units, feminine=feminine)
                for ending in ("ون", "ين"):
                    yield in_the_twenties.replace("العشرون", stem + ending), 10 * tens + units


_NUMBERS = {fold(spelling): number for spelling, number in _spellings()}
_UNIT = any_of(ordinal(n, feminine=f).split()[0] for n in range(1, 12) for f in (False, True))
_TEN = rf"{any_of(_TENS)}(?:ون|ين)"
ORDINAL = rf"(?:{_UNIT}(?: عشرة?| و ?{_TEN})?|{_TEN})"
_NUMBERED = pattern(
    rf"{WORD_START}(?P<noun>{any_of(_COUNTED)}) (?P<number>{ORDINAL}){WORD_END}(?! بعد المائة)"
)
_COUNTED_BY_FOLDED = {fold(noun): english for noun, english in _COUNTED.items()}


def number_of(words: str) -> int:
    """For a match of `ORDINAL`. 0 if its words do not agree."""
    return _NUMBERS.get(fold(words), 0)


def find_ordinals(line: str) -> Iterator[Convention]:
    """A phrase table can manage the first ten."""
    for match in _NUMBERED.finditer(line):
        if (number := number_of(match["number"])) > _LAST_IN_ONE_WORD:
            english = _COUNTED_BY_FOLDED[fold(match["noun"])].format(english_ordinal(number))
            yield Convention(*match.span(), english)
