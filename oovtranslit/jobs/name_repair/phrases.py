"""The stretches of an English line that may be names."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

import regex

from oovtranslit.files.truecase_model import bundled_truecaser
from oovtranslit.text.fields import IN_TAG, IN_WHOLE
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.non_prose import hide_wholes
from oovtranslit.text.sounds import ALIKE, likeness
from oovtranslit.transliterators.word_lists import frequency

ARTICLE = regex.compile(r"(?:[AaEe][Ll][- ]|[Aa](?:[dnrstz]|[dst]h)-)(?=\p{L})")

APOSTROPHE = r"(?:['’‘ʻʿʾ`]|&apos;|&#0?39;|&#x27;)"
_LETTERS = r"(?:\p{Latin}\p{M}*)++"
# A word starts after \n or a colour code too, and ends before 's, 'll and the like.
_WORD = regex.compile(
    rf"(?:(?<=\\[nrt]|\x1b\[[\d;]*m)|(?<![\w\\]|\x1b\[))(?:{ARTICLE.pattern})?"
    rf"(?P<core>{_LETTERS}(?:{APOSTROPHE}(?!(?i:s|d|ll|re|ve|t)\b){_LETTERS})*+)(?!\w|\\u)"
)
_BETWEEN_WORDS_OF_A_NAME = re.compile("[ \u00a0-]| @-@ ")
_NO_LETTERS = re.compile(r"&#?\w+;|[^a-z]")
_RARE_ZIPF, _COMMONEST_ZIPF = 2.0, 4.5
_MOST_REMEMBERED = 20_000
_PARTICLES = ("abu", "ben", "bin", "bint", "ibn", "ould", "da", "de", "del", "di", "van", "von")


class Phrase(NamedTuple):
    """One word or several. `text` is the line from `start`, which follows any Arabic article."""

    words: range
    article_start: int
    start: int
    text: str
    place: float
    """How far along the line it stands, from 0 to 1."""
    has_odd_case: bool
    """It is all in lower case, or all in capitals as an acronym is, and the line is not."""

    @property
    def end(self) -> int:
        return self.start + len(self.text)


@lru_cache(_MOST_REMEMBERED)
def letters_of(name: str) -> str:
    """What two spellings must share to be one: not case, accents, signs or a first article."""
    return _NO_LETTERS.sub("", fold_accents(without_article(name)))


def without_article(name: str) -> str:
    article = ARTICLE.match(name)
    return name[article.end() :] if article else name


@lru_cache(_MOST_REMEMBERED)
def is_ordinary(word: str) -> bool:
    """Whether English mostly writes it without a capital."""
    return bundled_truecaser().form(word.lower()).islower() and zipf(word) > _RARE_ZIPF


@lru_cache(_MOST_REMEMBERED)
def zipf(text: str) -> float:
    """The frequency in English of its rarest word."""
    return min(frequency("latin", word) for word in re.split("[ -]", fold_accents(text)))


def find_phrases(
    line: str, most_words: int, expected: Collection[str], arabic_names: Collection[str]
) -> Iterator[Phrase]:
    """Each has a word that looks like a name, or sounds like one of `arabic_names`.

    Tags, links and code have none.
    At either end, any other word must be a particle or one of the `expected`.
    """
    mask = hide_wholes(line)
    words = [
        word
        for word in _WORD.finditer(line)
        if not {mask[word.start()], mask[word.end() - 1]} & {IN_TAG, IN_WHOLE}
    ]
    has_capitals, case = not line.islower(), (line.islower(), line.isupper())
    may_be_name = [
        _may_be_name(word["core"], has_capitals=has_capitals)
        or any(_is_garbled_into(word["core"], name) for name in arabic_names)
        for word in words
    ]
    may_be_end = [
        is_name or word["core"] in _PARTICLES or word["core"] in expected
        for word, is_name in zip(words, may_be_name, strict=True)
    ]
    for first, opening in enumerate(words):
        start, place = opening.start("core"), (first + 0.5) / len(words)
        for last in range(first, min(first + most_words, len(words)) if may_be_end[first] else 0):
            if last > first and not _are_adjacent(line, words[last - 1], words[last], expected):
                break
            if may_be_end[last] and (any(may_be_name[first : last + 1]) or not has_capitals):
                text = line[start : words[last].end()]
                has_odd_case = (text.islower(), text.isupper()) not in ((False, False), case)
                yield Phrase(
                    range(first, last + 1), opening.start(), start, text, place, has_odd_case
                )


def _are_adjacent(
    line: str, word: "regex.Match[str]", following: "regex.Match[str]", expected: Collection[str]
) -> bool:
    """A dot parts two words, unless it is expected, as in St. Louis."""
    between = line[word.end() : following.start()]
    if f"{word['core'].lower()}." in expected:
        between = between.removeprefix(".") or " "
    return bool(_BETWEEN_WORDS_OF_A_NAME.fullmatch(between))


def _is_garbled_into(word: str, arabic: str) -> bool:
    """As Liggins is into "leggings". The commonest words sound like too many names."""
    return zipf(word) < _COMMONEST_ZIPF and likeness(arabic, word) >= ALIKE


def _may_be_name(word: str, *, has_capitals: bool) -> bool:
    if len(word) < 2:
        return False
    if not word.islower():
        return True
    return zipf(word) == 0 if has_capitals else not is_ordinary(word)
