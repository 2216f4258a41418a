"""The words of an Arabic line, each with what is known of it as a name."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from oovtranslit.oov.propose.name_reader import NameReader
from oovtranslit.oov.select.glossary import is_entry
from oovtranslit.oov.sentence import Sentence, Tag
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import Token, clean, has_arabic, tokenize
from oovtranslit.text.clitics import name_splits
from oovtranslit.text.non_prose import mark_pieces
from oovtranslit.transliterators.names.glossary import Entry, Glossary
from oovtranslit.transliterators.names.speller import Speller

_LONGEST_NAME = 30
"""In letters. A longer word has lost its spaces."""


class Mention(NamedTuple):
    """A word, a compound such as عبد الله, or the words of a glossary entry."""

    tokens: range
    arabic: str
    """As typed, with its prefix."""
    tag: Tag
    place: float
    """How far along the line it stands, from 0 to 1."""
    entry: Entry | None = None


class SourceReader:
    def __init__(self, context: Context) -> None:
        self._context = context

    @cached_property
    def names(self) -> NameReader:
        """It ignores the glossary, since another system does too."""
        speller = self._context.resources.names.speller
        return NameReader(Speller(speller.model, Glossary(), speller.grammar))

    def mentions(self, line: str, number: int) -> list[Mention]:
        """All the words, since an ordinary one too may account for a word of the translation."""
        if not has_arabic(line):
            return []
        sentence = Sentence(number, mark_pieces(tokenize(line)))
        resources = self._context.resources
        tags = resources.tagger.tags(sentence)
        mentions = []
        for tokens, is_listed in self._units(sentence):
            arabic = " ".join(sentence.tokens[at].raw for at in tokens)
            entry = resources.names.speller.glossary.find(arabic) if is_listed else None
            tag = max(tags[at] for at in tokens)
            mentions.append(Mention(tokens, arabic, tag, (tokens.start + 0.5) / len(tags), entry))
        return mentions

    def _units(self, sentence: Sentence) -> Iterator[tuple[range, bool]]:
        """Their tokens, and whether the glossary has them."""
        glossary = self._context.resources.names.speller.glossary
        words = [token.raw if _may_be_name(token) else "" for token in sentence.tokens]
        at = 0
        while at < len(words):
            is_compound = _opens_a_compound(words[at]) and any(words[at + 1 : at + 2])
            ends = range(min(at + glossary.most_words, len(words)), at, -1)
            end = next((end for end in ends if _is_entry(words[at:end], glossary)), None)
            tokens = range(at, end or at + 1 + is_compound)
            if words[at]:
                yield tokens, end is not None
            at = tokens.stop


def _is_entry(words: Sequence[str], glossary: Glossary) -> bool:
    return all(words) and is_entry(" ".join(words), glossary)


def _may_be_name(token: Token) -> bool:
    return token.piece is None and has_arabic(token.raw) and len(token.text) <= _LONGEST_NAME


def _opens_a_compound(word: str) -> bool:
    return any(clean(stem) == "عبد" for _, stem in name_splits(word))
