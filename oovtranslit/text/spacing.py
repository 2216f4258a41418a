"""Joins English words with the spaces that a writer would put between them.

sacremoses' detokeniser takes every first quote for an opening one, which fails where a quotation
spans lines, and it respaces text that must stay as typed.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

_QUOTES = ('"', "'")
# Moses' tokeniser splits a word before any apostrophe inside it: `o 'clock` as well as `it 's`.
_LEANS_LEFT = re.compile(r"[.,;:!?%)\]}…”’»²³°]+|['’][a-z]+|n['’]t", re.IGNORECASE)
_LEANS_RIGHT = re.compile(r"[(\[{¿¡“‘«]+")
_CURRENCY = ("$", "£", "€", "¥", "#")
_JOINERS = {"@-@": "-", "/": "/"}
_FINAL_PUNCTUATION = re.compile(r"[.!?…)]+")


@dataclass(frozen=True)
class Word:
    """`space_before` and `space_after` allow a space, if the rules of English want one."""

    text: str
    space_before: bool = True
    space_after: bool = True
    is_verbatim: bool = False
    """It is a copy of the source, whatever punctuation it resembles."""
    opens: bool | None = None
    """Of a quote: whether the source's quote opens a quotation, if it is known."""


def join_words(words: Sequence[Word]) -> str:
    for quote in _QUOTES:
        words = _space_quotes(words, quote)
    parts = []
    for at, word in enumerate(words):
        if at and _are_apart(words[at - 1], word):
            parts.append(" ")
        parts.append(word.text if word.is_verbatim else _JOINERS.get(word.text, word.text))
    return "".join(parts)


def _are_apart(left: Word, right: Word) -> bool:
    if not (left.space_after and right.space_before):
        return False
    if not left.is_verbatim:
        is_price = left.text in _CURRENCY and right.text[0].isdecimal()
        if is_price or left.text in _JOINERS or _LEANS_RIGHT.fullmatch(left.text):
            return False
    return right.is_verbatim or not (right.text in _JOINERS or _LEANS_LEFT.fullmatch(right.text))


def _space_quotes(words: Sequence[Word], quote: str) -> list[Word]:
    """An opening quote leans on the next word, and a closing one on the word before."""
    spaced = list(words)
    places = [at for at, word in enumerate(words) if word.text == quote and not word.is_verbatim]
    # A decoder often moves quotes, so where they pair up their order counts for more than their
    # origin.
    origins = [words[at].opens for at in places]
    are_paired = len(places) % 2 == 0 and origins.count(True) == origins.count(False)
    are_paired = are_paired and not _ends_and_starts_a_quotation(origins, places)
    # Typists often put the space on the wrong side of an opening quote.
    are_paired = are_paired or origins == [False, False]
    is_open = False
    for at in places:
        opens = not is_open if are_paired else _opens(words, at, is_open=is_open)
        if opens:
            spaced[at] = replace(words[at], space_after=False)
        else:
            spaced[at] = replace(words[at], space_before=False)
        is_open = opens
    return spaced


def _ends_and_starts_a_quotation(origins: list[bool | None], places: list[int]) -> bool:
    return origins[:1] == [False] and places[0] > 0 and places[1] > places[0] + 2


def _opens(words: Sequence[Word], at: int, *, is_open: bool) -> bool:
    if at == 0:
        return True
    if all(_FINAL_PUNCTUATION.fullmatch(word.text) for word in words[at + 1 :]):
        return False
    before, after = words[at - 1].text, words[at + 1].text
    if before == ":" or after in (",", "."):
        return before == ":"
    if (origin := words[at].opens) is not None:
        return origin
    is_possessive = words[at].text == "'" and before.endswith("s")
    return not (is_open or is_possessive)
