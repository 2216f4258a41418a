"""Spells whole names with a model of single words."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

import regex

from oovtranslit.errors import InputError
from oovtranslit.limits import LONGEST_SENTENCE, LONGEST_WORD
from oovtranslit.text.arabic import clean, compose, has_arabic
from oovtranslit.text.romanization import romanize
from oovtranslit.transliterators.base import Spellings, WordModel
from oovtranslit.transliterators.mixing import joined, sort_spellings
from oovtranslit.transliterators.names import arab_names
from oovtranslit.transliterators.names.casing import capitalize_all
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.names.hints import apply_hints, has_hints

USUAL_POOL = 20
"""Each word gets at least so many spellings, so that asking for fewer changes none of them."""

_LONGEST_WITH_HINTS = 30
_MOST_GLOSSARY_SPELLINGS = 50
_GLOSSARY_DECAY = 0.5
_FALLBACK_LOGPROB = math.log(0.01)
_FALLBACK_EVIDENCE_PER_LETTER = -6.0
_BEFORE_LATIN_OR_DIGITS = {"ال": "al-", "و": "wa-"}
_FIRST_LETTERS_OF_LEADS = {letters[0] for letters in arab_names.LEADS}


class _Name(NamedTuple):
    """`gaps[i]` is what stands before `words[i]`, and one more gap ends the name."""

    words: list[str]
    gaps: list[str]

    def text(self, start: int, end: int) -> str:
        """The words from `start` up to `end`, with the gaps between them."""
        later = (self.gaps[at] + self.words[at] for at in range(start + 1, end))
        return self.words[start] + "".join(later)


class Speller:
    """Finds the words in a name, spells each, and keeps all else as it is.

    `conventions` adds the English forms of Arab names. The bundled models use them; a model
    that a user trained follows the user's list.
    """

    def __init__(self, model: WordModel, glossary: Glossary, *, conventions: bool) -> None:
        self.model = model
        self.glossary = glossary
        self._conventions = conventions
        self._word = _word_pattern(model.source_script, with_spaces=model.reads_spaces)

    def spell(self, name: str, nbest: int) -> Spellings:
        """Capitalised spellings, best first. A name with no word to spell is its own spelling."""
        name = compose(name).strip()
        size = max(nbest, USUAL_POOL)
        if own := self.glossary.get(name):
            found = _fixed(own)
        elif self._word.fullmatch(name):
            found = self._spell_word(name, size)
        else:
            found = joined(list(self._parts(name, size)), size)
        return found.top(nbest)

    def words(self, name: str) -> list[str]:
        """The words of `name` as the model sees them."""
        return [self.model.familiar(clean(word)) for word in self._split(compose(name)).words]

    def spell_ahead(self, names: Iterable[str]) -> None:
        self.model.spell_ahead(word for name in names for word in self.words(name) if word)

    def _split(self, name: str) -> _Name:
        name = re.sub(r"\s+", " ", name)
        if self._conventions:
            name = arab_names.join_compounds(name)
        pieces = self._word.split(name)  # gaps and words in turn
        split = _Name(words=pieces[1::2], gaps=pieces[::2])
        if len(split.words) >= LONGEST_SENTENCE:
            raise InputError(f"more than {LONGEST_SENTENCE} words; put one name on each line")
        return split

    def _parts(self, text: str, size: int) -> Iterator[Spellings]:
        """The spellings of each gap and each word or glossary entry, from left to right."""
        name = self._split(text)
        at = 0
        yield _spell_gap(name.gaps[0])
        while at < len(name.words):
            at, found = self._next_part(name, at, size)
            yield found
            yield _spell_gap(name.gaps[at])

    def _next_part(self, name: _Name, at: int, size: int) -> tuple[int, Spellings]:
        """Where the longest glossary entry or else the word at `at` ends, and its spellings."""
        furthest = min(len(name.words), at + self.glossary.most_words)
        for end in range(furthest, at, -1):
            if own := self.glossary.get(name.text(at, end)):
                return end, _fixed(own)
        if self._conventions and (particle := _particle(name, at)):
            return at + 1, _fixed([particle])
        return at + 1, self._spell_word(name.words[at], size)

    def _spell_word(self, raw: str, size: int) -> Spellings:
        if self._conventions and raw[0] in _FIRST_LETTERS_OF_LEADS:
            return arab_names.spell_with_leads(raw, partial(self._ask_model, size=size))
        return self._ask_model(raw, size)

    def _ask_model(self, raw: str, size: int) -> Spellings:
        """At least one spelling: where the model has none, the word is romanised or kept."""
        plain = clean(raw)
        if len(plain) > LONGEST_WORD:
            raise InputError(
                f"a word of {len(plain)} letters, but the limit is {LONGEST_WORD}; "
                "check for missing spaces"
            )
        word = self.model.familiar(plain)
        found = self.model.spell(word, size) if word else Spellings([], [])
        writes_latin = self.model.target_script == "latin"
        if not found.texts:
            text = romanize(raw) if writes_latin and has_arabic(raw) else raw
            evidence = _FALLBACK_EVIDENCE_PER_LETTER * len(plain)
            found = Spellings([text], [_FALLBACK_LOGPROB], evidence)
        elif writes_latin and has_hints(raw) and len(word) <= _LONGEST_WITH_HINTS:
            found = apply_hints(raw, found, self.model)
        return Spellings(capitalize_all(found.texts), found.logprobs, found.evidence)


def _particle(name: _Name, at: int) -> str | None:
    word, following = name.words[at], name.gaps[at + 1]
    if following[:1].isalnum():  # as in الـBBC
        return _BEFORE_LATIN_OR_DIGITS.get(clean(word))
    return arab_names.particle(word, first=at == 0, last=at == len(name.words) - 1)


def _fixed(texts: list[str]) -> Spellings:
    """Spellings that are certain. Several share the probability, the first taking the most."""
    shares = [_GLOSSARY_DECAY**rank for rank in range(len(texts))]
    total = sum(shares)
    first = zip(texts[:_MOST_GLOSSARY_SPELLINGS], shares, strict=False)
    return sort_spellings({text: math.log(share / total) for text, share in first}, evidence=0.0)


def _spell_gap(text: str) -> Spellings:
    """Digits and punctuation in ASCII; Latin letters as they were typed."""
    return _fixed(["".join(c if c.isalpha() else clean(c) for c in text)])


def _word_pattern(script: str, *, with_spaces: bool) -> "regex.Pattern[str]":
    """Matches a word of `script`, which is the first word of its letters' Unicode names."""
    unicode_script = "Han" if script == "cjk" else script
    letter = rf"(?:(?=\p{{L}})\p{{Script={unicode_script}}})"
    joiner = "['’ ]" if with_spaces else "['’]"
    try:
        return regex.compile(rf"({letter}(?:{letter}|\p{{M}}|{joiner}(?={letter}))*)")
    except regex.error:  # Unicode has no script of that name, so take any letters
        return regex.compile(r"([\p{L}\p{M}]+)")
