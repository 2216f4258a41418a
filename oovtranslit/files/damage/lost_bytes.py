"""Restores the Arabic letters that lost their second byte while UTF-8 was misread.

Windows-1252 has no character for the byte of ف, Latin-1 has only control characters for those
from ف to ي, and ح becomes a soft hyphen. Programs drop these, or put ? or a space there.
"""

import re
from itertools import product
from math import prod

from oovtranslit.files.damage.letters import plain
from oovtranslit.files.damage.words import word_logprob

_AFTER_D8, _AFTER_D9 = "\udcd8", "\udcd9"
GAP = f"[{_AFTER_D8}{_AFTER_D9}]"
"""A letter's first byte, as Python's `surrogateescape` leaves it."""
_UNKNOWN = "\ufffd"

# What may have stood in a gap, with log10 of its odds beyond those of the word that it makes.
_D8_LOST = {"ح": 0.0, "؛": -2.5, "؟": -2.0}
_D9_LOST = {"ف": 0.0}
_SOME_MARK = "\u0650"  # which of the vowel marks it was does not matter
_MARK_ODDS, _MARK_ODDS_AMONG_MARKS = -4.0, -2.0
_MARKS = re.compile("[\u064c\u064e\u0651\u0652]")
_MISPLACED_MARK = re.compile(f"(?<![\u0621-\u0652]){_SOME_MARK}|[اى{_SOME_MARK}]{_SOME_MARK}")
_CONTROLS = "قكلمنهوىي"
_ODDS_OF_LOST_CONTROLS, _ODDS_OF_A_SPACE_FOR_A_BYTE = -2.5, -2.0
_CLEAR_LEAD = 1.0
_MOST_READINGS = 1500

_ZERO = re.compile(f"(?<=[٠-٩])(?:{_AFTER_D9} )+|(?:{_AFTER_D9} )+(?=[٠-٩])")
_WITH_GAPS = re.compile(f"(?<![\u0621-\u0652])[\u0621-\u0652]*+(?:{GAP} ?[\u0621-\u0652]*+)+")
_PIECES = re.compile(f"({GAP} ?)")


def fill_gaps(text: str) -> tuple[str, list[str]]:
    """The text without gaps, and its words that keep U+FFFD for a letter that is unclear."""
    text = _ZERO.sub(lambda zeros: "٠" * zeros[0].count(" "), text)
    controls: dict[str, float] = {}
    if _AFTER_D9 in text and not any(letter in text for letter in _CONTROLS):
        controls = dict.fromkeys(_CONTROLS, _ODDS_OF_LOST_CONTROLS / text.count(_AFTER_D9) ** 2)
    mark_odds = _MARK_ODDS_AMONG_MARKS if _MARKS.search(text) else _MARK_ODDS
    options = {
        _AFTER_D8: _D8_LOST if "ح" not in text else {"؛": 0.0, "؟": 0.0},
        _AFTER_D9: _D9_LOST | {_SOME_MARK: mark_odds} | controls,
    }
    doubts = []

    def fill(stretch: re.Match[str]) -> str:
        filled = _clear_reading(stretch[0], options)
        if filled is None:
            filled = re.sub(GAP, _UNKNOWN, stretch[0])
            doubts.append(filled.strip())
        return filled

    return _WITH_GAPS.sub(fill, text), doubts


def _clear_reading(stretch: str, options: dict[str, dict[str, float]]) -> str | None:
    choices = [
        _fillings(piece, options) if at % 2 else [(piece, 0.0)]
        for at, piece in enumerate(_PIECES.split(stretch))
    ]
    if prod(map(len, choices)) > _MOST_READINGS:
        return None
    scores: dict[str, float] = {}
    for choice in product(*choices):
        text = "".join(piece for piece, _ in choice)
        if _MISPLACED_MARK.search(text):
            continue
        words = [plain(word) for word in re.findall("[\u0621-\u0652]+", text)]
        scores[text] = sum(odds for _, odds in choice) + sum(map(word_logprob, words))
    best, *others = sorted(scores, key=scores.__getitem__, reverse=True)
    rivals = [other for other in others if other.split() != best.split()]
    if rivals and scores[best] - scores[rivals[0]] < _CLEAR_LEAD:
        return None
    return best.replace(_SOME_MARK, "")


def _fillings(gap: str, options: dict[str, dict[str, float]]) -> list[tuple[str, float]]:
    """A space after a gap may be a real one, or stand in for the lost byte."""
    endings = {" ": 0.0, "": _ODDS_OF_A_SPACE_FOR_A_BYTE} if gap.endswith(" ") else {"": 0.0}
    return [
        (text + ending, odds + ending_odds)
        for text, odds in options[gap[0]].items()
        for ending, ending_odds in endings.items()
    ]
