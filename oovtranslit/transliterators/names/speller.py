"""Spells whole names with a model of single words."""

import math
import re
from collections.abc import Iterable, Iterator
from functools import partial

import regex

from oovtranslit.errors import InputError
from oovtranslit.limits import LONGEST_SENTENCE, LONGEST_WORD
from oovtranslit.text.arabic import clean, compose, has_arabic
from oovtranslit.text.romanization import romanize
from oovtranslit.transliterators.base import Spellings, WordModel
from oovtranslit.transliterators.mixing import joined, ranked
from oovtranslit.transliterators.names import arab_names
from oovtranslit.transliterators.names.casing import capitalized
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.names.hints import apply_hints, has_hints

_POOL = 20
_LONGEST_WITH_HINTS = 30
_FALLBACK_LOGPROB = math.log(0.01)
_FALLBACK_EVIDENCE_PER_LETTER = -6.0


class Speller:
    """Finds the words in a name, spells each, and keeps all else as it is.

    `conventions` adds the English forms of Arab names. The bundled models use them; a model
    that a user trained follows the user's list.
    """

    def __init__(self, model: WordModel, glossary: Glossary, *, conventions: bool) -> None:
        self.model = model
        self.glossary = glossary
        self._conventions = conventions
        self._word = _word_pattern(model.source_script, " " * model.reads_spaces)

    def spell(self, name: str, nbest: int) -> Spellings:
        """Capitalised spellings, best first. A name with no word to spell is its own spelling."""
        name = compose(name).strip()
        size = max(nbest, _POOL)
        if own := self.glossary.get(name):
            found = _listed(own)
        elif self._word.fullmatch(name):
            found = self._spell_word(name, size)
        else:
            found = joined(list(self._parts(name, size)), size)
        return Spellings(found.texts[:nbest], found.logprobs[:nbest], found.evidence)

    def words(self, name: str) -> list[str]:
        """The words of `name` as the model sees them."""
        return [self.model.familiar(clean(word)) for word in self._split(compose(name))[1::2]]

    def spell_ahead(self, names: Iterable[str]) -> None:
        self.model.spell_ahead(word for name in names for word in self.words(name) if word)

    def _split(self, name: str) -> list[str]:
        """Words at the odd places, and what stands around them at the even ones."""
        name = re.sub(r"\s+", " ", name)
        pieces: list[str] = self._word.split(
            arab_names.join_compounds(name) if self._conventions else name
        )
        if len(pieces) > 2 * LONGEST_SENTENCE:
            raise InputError(f"more than {LONGEST_SENTENCE} words; put one name on each line")
        return pieces

    def _parts(self, name: str, size: int) -> Iterator[Spellings]:
        pieces = self._split(name)
        yield _listed([_between_words(pieces[0])])
        at = 1
        while at < len(pieces):
            after, found = self._next_part(pieces, at, size)
            yield found
            yield _listed([_between_words(pieces[after])])
            at = after + 1

    def _next_part(self, pieces: list[str], at: int, size: int) -> tuple[int, Spellings]:
        """The spellings of the longest glossary entry or the word at `at`, and where it ends."""
        for end in range(min(len(pieces) - 1, at + 2 * self.glossary.most_words - 1), at, -2):
            if own := self.glossary.get("".join(pieces[at:end])):
                return end, _listed(own)
        word, following = pieces[at], pieces[at + 1]
        fixed = None
        if self._conventions and following[:1].isalnum():
            fixed = {"ال": "al-", "و": "wa-"}.get(clean(word))
        elif self._conventions:
            fixed = arab_names.particle(word, first=at == 1, last=at + 2 == len(pieces))
        return at + 1, _listed([fixed]) if fixed else self._spell_word(word, size)

    def _spell_word(self, raw: str, size: int) -> Spellings:
        if self._conventions and raw[0] in "اأآ":
            return arab_names.with_leads(raw, partial(self._ask_model, size=size))
        return self._ask_model(raw, size)

    def _ask_model(self, raw: str, size: int) -> Spellings:
        plain = clean(raw)
        if len(plain) > LONGEST_WORD:
            raise InputError(
                f"a word of {len(plain)} letters, but the limit is {LONGEST_WORD}; "
                "check for missing spaces"
            )
        word = self.model.familiar(plain)
        found = self.model.spell(word, size) if word else Spellings([], [])
        if not found.texts:
            text = romanize(raw) if has_arabic(raw) and self.model.target_script == "latin" else raw
            found = Spellings(
                [text], [_FALLBACK_LOGPROB], _FALLBACK_EVIDENCE_PER_LETTER * len(plain)
            )
        elif (
            has_hints(raw)
            and len(word) <= _LONGEST_WITH_HINTS
            and self.model.target_script == "latin"
        ):
            found = apply_hints(raw, found, self.model)
        return Spellings(capitalized(found.texts), found.logprobs, found.evidence)


def _listed(texts: list[str]) -> Spellings:
    """Spellings that are certain. Several share the probability, the first taking the most."""
    total = sum(0.5**rank for rank in range(len(texts)))
    return ranked({text: math.log(0.5**rank / total) for rank, text in enumerate(texts[:50])}, 0.0)


def _between_words(text: str) -> str:
    """Digits and punctuation in ASCII; Latin letters as they were typed."""
    return "".join(c if c.isalpha() else clean(c) for c in text)


def _word_pattern(script: str, inner: str) -> "regex.Pattern[str]":
    """`script` is the first word of its letters' Unicode names."""
    try:
        letter = rf"(?:(?=\p{{L}})\p{{Script={'Han' if script == 'cjk' else script}}})"
        return regex.compile(rf"({letter}(?:{letter}|\p{{M}}|['’{inner}](?={letter}))*)")
    except regex.error:
        return regex.compile(r"([\p{L}\p{M}]+)")
