"""A convention that was found in a line, and what the finders' patterns share.

A finder reads a line as `clean` gives it: without vowel marks, and with ASCII digits and signs.
"""

from collections.abc import Iterable
from typing import NamedTuple

import regex

from oovtranslit.text.piece import Role

_AS_TYPISTS_WRITE = str.maketrans(
    {"أ": "[أإا]", "إ": "[إأا]", "آ": "[آا]", "ة": "[ةه]", "ى": "[ىي]", "ي": "[يى]"}
    | {"ئ": "[ئي]", "ؤ": "[ؤو]"}
)

WORD_START, WORD_END = r"(?<!\p{L})", r"(?!\p{L})"
NUMBER_START = r"(?<!\d[.,:/]?)"
NUMBER_END = r"(?![.,:/]?\d)"


class Convention(NamedTuple):
    """The English for the characters from `start` up to `end`."""

    start: int
    end: int
    english: str
    role: Role = Role.WORDS
    is_plain: bool = False
    """It is an everyday word, which a system that knows it translates better in its phrases."""


def pattern(text: str) -> "regex.Pattern[str]":
    """It also matches words that are typed without hamzas, or with other dots on ة, ى and ي."""
    return regex.compile(text.translate(_AS_TYPISTS_WRITE))


def any_of(words: Iterable[str]) -> str:
    """A pattern for any of the words or phrases, the longest first."""
    longest_first = sorted(set(words), key=lambda word: (-len(word), word))
    escaped = (regex.escape(word, literal_spaces=True) for word in longest_first)
    return f"(?:{'|'.join(escaped)})"


def after(words: str) -> "regex.Pattern[str]":
    """Matches at a position that follows any of `words`, a pattern, with or without a prefix."""
    return pattern(rf"(?<={WORD_START}[وف]?(?:[بل]|ب?ال|لل)?(?:{words}) ?)")
