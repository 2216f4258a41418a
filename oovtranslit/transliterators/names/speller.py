"""Finds the names in a line, has each spelled, and keeps all else as it is."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

import regex

from oovtranslit.errors import InputError
from oovtranslit.limits import LONGEST_SENTENCE, LONGEST_WORD
from oovtranslit.text.arabic import clean
from oovtranslit.text.clitics import ARTICLE
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.base import Spellings, WordModel
from oovtranslit.transliterators.mixing import in_order, joined
from oovtranslit.transliterators.names.article_style import with_article
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.names.offensive import demote_offensive
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.typed_text import (
    PLAIN_ARABIC_LETTER,
    between_words,
    compose_letters,
)

# Up to this many, asking for more spellings does not change the first ones.
_POOL = 20
# Arabic writes these two onto the next word, also when that is in Latin letters.
_ATTACHED = {ARTICLE: "al-", "و": "and "}
_PLAIN_LETTERS = {"arabic": PLAIN_ARABIC_LETTER, "latin": "[A-Za-z]"}


class Grammar(Protocol):
    """Spells the words of one name."""

    def spell(self, words: Sequence[Word], nbest: int) -> Spellings: ...

    def links(self, word: str, separator: str) -> str | None:
        """`word` with its dot, if `separator` leaves it in one name with the next word."""

    def of_kind(self, kind: Kind) -> "Grammar":
        """The same for names that are known to be of one kind."""


class Speller:
    def __init__(
        self, model: WordModel, glossary: Glossary, grammar: Grammar, article: str | None = None
    ) -> None:
        """`model` spells single words, and says which script is read. `article` is a style."""
        self.model = model
        self.glossary = glossary
        self.grammar = grammar
        self._article = article
        self._by_kind: dict[Kind, Speller] = {}
        self._word = _word_pattern(model.source_script, with_spaces=model.reads_spaces)
        plain_letter = _PLAIN_LETTERS.get(model.source_script, "(?!)")
        self._plain_word = re.compile(f"(?:{plain_letter}){{1,{LONGEST_WORD}}}").fullmatch

    def spell(self, name: str, nbest: int, kind: Kind | None = None) -> Spellings:
        """Capitalised spellings, best first. A name with no word to spell is its own spelling."""
        if kind:
            return self.of_kind(kind).spell(name, nbest)
        size = max(nbest, _POOL)
        if own := self.glossary.get(name):
            found = in_order(own)
        elif self._plain_word(name) and not self.glossary.find(name):  # most need no splitting
            found = self._spell_name([Word(name)], size)
        else:
            found = joined(list(self._spell_pieces(self._split(name), size)), size)
        return found.top(nbest)

    def of_kind(self, kind: Kind) -> "Speller":
        """A speller of people alone, or of places, that shares this one's models."""
        if kind not in self._by_kind:
            grammar = self.grammar.of_kind(kind)
            self._by_kind[kind] = Speller(self.model, self.glossary, grammar, self._article)
        return self._by_kind[kind]

    def words(self, name: str) -> list[str]:
        """The words of `name` as the model sees them."""
        return [self.model.familiar(clean(word)) for word in self._split(name)[1::2]]

    def spell_ahead(self, names: Iterable[str]) -> None:
        self.model.spell_ahead(word for name in names for word in self.words(name) if word)

    def _split(self, name: str) -> list[str]:
        """Words at the odd places, and what stands around them at the even ones."""
        pieces: list[str] = self._word.split(" ".join(compose_letters(name).split()))
        if len(pieces) > 2 * LONGEST_SENTENCE:
            raise InputError(f"more than {LONGEST_SENTENCE} words; put one name on each line")
        for word in pieces[1::2]:
            if len(word) > LONGEST_WORD and len(clean(word)) > LONGEST_WORD:
                raise InputError(
                    f"a word of {len(clean(word))} letters, but the limit is {LONGEST_WORD}; "
                    "check for missing spaces"
                )
        return pieces

    def _spell_pieces(self, pieces: list[str], size: int) -> Iterator[Spellings]:
        """Each name of the line, and each text between two."""
        if pieces[0] or len(pieces) == 1:
            yield in_order([between_words(pieces[0])])
        words: list[Word] = []
        at = 1
        while at < len(pieces):
            lead, word, at = self._next_word(pieces, at, words)
            if lead:
                if words:
                    yield from (self._spell_name(words, size), in_order([" "]))
                    words = []
                yield in_order([lead])
            separator, is_last = pieces[at], at + 1 == len(pieces)
            at += 1
            linked = self.grammar.links(word.text, separator)
            if linked is not None:
                word = word._replace(text=linked)
            words.append(word)
            if linked is None or is_last:
                yield self._spell_name(words, size)
                words = []
            if linked is None and separator:
                yield in_order([between_words(separator)])

    def _spell_name(self, words: Sequence[Word], size: int) -> Spellings:
        found = demote_offensive(self.grammar.spell(words, size))
        if self._article is None:
            return found
        own = [text for word in words if word.fixed for text in word.fixed.texts]
        return with_article(found, self._article, untouched=own)

    def _next_word(
        self, pieces: list[str], at: int, before: Sequence[Word]
    ) -> tuple[str, Word, int]:
        """The longest glossary entry at `at`, or else the word there.

        It comes between the English of the entry's prefix and the place after it.
        """
        last_end = min(len(pieces) - 1, at + 2 * self.glossary.most_words - 1)
        for end in range(last_end, at, -2):
            entry = self.glossary.find("".join(pieces[at:end]))
            # In عبد العزيز, the article belongs to the compound.
            is_in_compound = before and fold(before[-1].text) == "عبد"
            if entry and not (entry.prefix.article and is_in_compound):
                article = (self._article or _ATTACHED[ARTICLE]) if entry.prefix.article else ""
                spellings = in_order([article + spelling for spelling in entry.spellings])
                lead = "".join(f"{english} " for english in entry.prefix.english)
                return lead, Word(entry.name, spellings), end
        word, following = pieces[at], pieces[at + 1]
        if following[:1].isalnum() and (english := _ATTACHED.get(clean(word))):
            return "", Word(word, in_order([english])), at + 1
        return "", Word(word), at + 1


def _word_pattern(script: str, *, with_spaces: bool) -> "regex.Pattern[str]":
    """`script` is the first word of its letters' Unicode names."""
    inner = "'’ " if with_spaces else "'’"
    # Ligatures of whole phrases, such as ﷺ, are signs and not words.
    letter = (
        rf"(?:(?=\p{{L}})(?![\ufdfa\ufdfb])\p{{Script={'Han' if script == 'cjk' else script}}})"
    )
    # Scholars write ʿ and ʾ for ع and ء.
    letter = rf"(?:{letter}|[ʿʾ])" if script == "latin" else letter
    try:
        return regex.compile(rf"({letter}(?:{letter}|\p{{M}}|[{inner}](?={letter}))*)")
    except regex.error:
        return regex.compile(r"([\p{L}\p{M}]+)")
