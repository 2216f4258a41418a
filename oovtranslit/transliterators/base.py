"""The interface that every transliteration system implements."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import NamedTuple

from oovtranslit.errors import InputError

Scored = list[tuple[str, float]]
"""Spellings with natural-log scores. The scores are not normalised, and a text may recur."""


class Spellings(NamedTuple):
    """One word's lower-case spellings, best first, with natural-log probabilities.

    `evidence` is the log-likelihood of the word itself as a name, up to a constant. It makes
    different words comparable, such as a word with and without its prefix.
    """

    texts: list[str]
    logprobs: list[float]
    evidence: float = 0.0

    def top(self, count: int) -> "Spellings":
        if len(self.texts) <= count:
            return self
        return Spellings(self.texts[:count], self.logprobs[:count], self.evidence)


class WordModel(ABC):
    """Spells one word of plain, lower-case letters. `spell` is safe across threads."""

    source_script = "arabic"
    target_script = "latin"
    reads_spaces = False
    """Whether `spell` wants neighbouring words together, to mend the spaces between them."""

    def familiar(self, word: str) -> str:
        """`word` in letters that the model can read."""
        return word

    @abstractmethod
    def spell(self, word: str, nbest: int) -> Spellings: ...

    def spell_all(self, word: str, nbest: int, further: int) -> Spellings:
        """Like `spell`, with up to so many `further` spellings that its search finds on the way."""
        return self.spell(word, nbest)

    def spell_ahead(self, words: Iterable[str]) -> None:  # noqa: B027
        """Announce the words to come, for a model that works best in batches."""

    def align(self, word: str, spelling: str) -> list[tuple[str, str]]:
        """Which letters became which; empty if the model cannot say."""
        return []

    def feature_shares(self, word: str, spelling: str) -> dict[str, float]:
        """Each feature's value times its weight; empty if the model cannot say."""
        return {}

    def with_lexicon(self, lines: Iterable[str]) -> "WordModel":
        """A new model that favours the words in `lines`."""
        raise InputError("this model cannot use a lexicon; use a `default` or `fast` model")
