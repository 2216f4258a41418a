"""Finds the blessings in a line. text/blessings.py lists them."""

from collections.abc import Iterator

from oovtranslit.text.blessings import blessing_at
from oovtranslit.text.conventions.found import Convention, after, pattern
from oovtranslit.text.piece import Role

_WORDS_AND_SIGNS = pattern(r"\p{L}+|\S")
_AFTER_A_WORD = pattern(r"(?<=[\p{L}\ufffc] ?)")
_ABBREVIATIONS = {
    **dict.fromkeys(("ص", "ع", "صلعم"), "peace be upon him"),
    **{"رض": "may God be pleased with him", "ره": "may God have mercy on him"},
}
_ABBREVIATED = pattern(rf"(?<=\p{{L}}{{2}} ?)\( ?(?P<letters>{'|'.join(_ABBREVIATIONS)}) ?\)")
# (ص) and (ع) also label the items of a long list.
_AFTER_A_REFERENCE = after("فقرة|فقرتين|فقرات|فرعية|فرعيتين|بند|بندين|مادة|مرفق|فئة|إلى|أو")
# Here the words are the sentence's own: "greeted him", "returned his greeting".
_AFTER_A_GREETING = after("ألقى|ألقت|ألقيت|يلقي|رد|ردت|رددت|يرد|قرأ|يقرأ")


def find_blessings(line: str) -> Iterator[Convention]:
    """One that follows a word gets brackets, so that no reader takes it for part of a name."""
    matches = list(_WORDS_AND_SIGNS.finditer(line))
    words = [match[0] for match in matches]
    for at, match in enumerate(matches):
        found = blessing_at(words, at)
        if found and not _AFTER_A_GREETING.match(line, match.start()):
            end, english = found
            if _AFTER_A_WORD.match(line, match.start()):
                english = f"({english})"
            yield Convention(match.start(), matches[end - 1].end(), english, Role.TRAILING)
    for match in _ABBREVIATED.finditer(line):
        if not _AFTER_A_REFERENCE.match(line, match.start()):
            yield Convention(*match.span(), f"({_ABBREVIATIONS[match['letters']]})", Role.TRAILING)
