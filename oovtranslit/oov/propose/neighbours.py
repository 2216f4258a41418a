"""What the words on either side say about a word's part of speech and its English form."""

from enum import StrEnum, auto
from typing import NamedTuple

from oovtranslit.oov.sentence import Sentence
from oovtranslit.text import particles
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.clitics import prefix_splits


class Kind(StrEnum):
    EDGE = auto()
    """The sentence starts or ends there."""
    SIGN = auto()
    """Punctuation, a number or a foreign word."""
    PREPOSITION = auto()
    VERB_PARTICLE = auto()
    """Its English, such as "to" or "did not", is followed by a bare verb."""
    BEFORE_A_VERB = auto()
    RELATIVE = auto()
    DEFINITE = auto()
    OTHER = auto()


_WORDS = {
    Kind.PREPOSITION: particles.PREPOSITIONS,
    Kind.VERB_PARTICLE: particles.VERB_PARTICLES,
    Kind.BEFORE_A_VERB: particles.BEFORE_A_VERB,
    Kind.RELATIVE: particles.RELATIVES,
}
_KINDS = {word: kind for kind, words in _WORDS.items() for word in words.split()}


class Neighbours(NamedTuple):
    kind_before: Kind
    kind_after: Kind

    @property
    def are_silent(self) -> bool:
        """No Arabic stands beside the word, as in a list or in another system's English."""
        return {self.kind_before, self.kind_after} <= {Kind.EDGE, Kind.SIGN}

    @classmethod
    def of(cls, sentence: Sentence, at: int) -> "Neighbours":
        return cls(_kind(sentence, at - 1), _kind(sentence, at + 1))


def _kind(sentence: Sentence, at: int) -> Kind:
    if not 0 <= at < len(sentence.tokens):
        return Kind.EDGE
    word = normalize(sentence.tokens[at].raw)
    if not has_arabic(word):
        return Kind.SIGN
    if kind := _KINDS.get(word) or (word[0] in "وف" and _KINDS.get(word[1:])):
        return kind
    is_definite = any(prefix.article for prefix, _ in prefix_splits(word))
    return Kind.DEFINITE if is_definite else Kind.OTHER
