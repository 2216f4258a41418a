"""Al-Onaizan and Knight's word unigram model P(w): of English at large, or of a list of names."""

import math
from typing import Protocol

from oovtranslit.transliterators.papers.name_list import NameCounts
from oovtranslit.transliterators.papers.position_channel import Channel, ListSearch
from oovtranslit.transliterators.word_lists import (
    COMMON_WORD_ZIPF,
    WORDFREQ_FEATURES,
    ZIPF_OFFSET,
    frequency,
    weighted_trie,
    wordfreq_trie,
)

_UNLISTED_ZIPF = 1.0
_UNLISTED_COUNT = 0.1


class WordPrior(Protocol):
    def __contains__(self, word: str) -> bool: ...

    def logprob(self, word: str) -> float:
        """A word that the model lacks gets a small probability."""

    def search_with(self, channel: Channel) -> ListSearch:
        """A search that finds the model's words, and perhaps some others."""


class EnglishWords:
    """wordfreq's frequencies, with a cap, since common words would otherwise beat names."""

    def __contains__(self, word: str) -> bool:
        return frequency("latin", word) > 0

    def logprob(self, word: str) -> float:
        zipf = min(max(frequency("latin", word), _UNLISTED_ZIPF), COMMON_WORD_ZIPF)
        return (zipf - ZIPF_OFFSET) * math.log(10)

    def search_with(self, channel: Channel) -> ListSearch:
        return ListSearch(channel, wordfreq_trie("latin"), len(WORDFREQ_FEATURES))


class ListedNames:
    """The relative frequencies of a list of names, as in the paper."""

    def __init__(self, counts: NameCounts) -> None:
        self._counts = counts
        self._total = sum(counts.values())

    def __contains__(self, word: str) -> bool:
        return word in self._counts

    def logprob(self, word: str) -> float:
        return math.log(self._counts.get(word, _UNLISTED_COUNT) / self._total)

    def search_with(self, channel: Channel) -> ListSearch:
        zipfs = {word: as_zipf(self.logprob(word)) for word in self._counts}
        return ListSearch(channel, weighted_trie(zipfs), columns=1)


def word_prior(names: NameCounts | None) -> WordPrior:
    return ListedNames(names) if names else EnglishWords()


def as_zipf(logprob: float) -> float:
    """A trie holds no value below 0."""
    return max(logprob / math.log(10) + ZIPF_OFFSET, 0.0)
