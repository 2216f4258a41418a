"""A source word read as a name: with prefixes detached and translated (thesis, section 6.2.3)."""

from collections import deque
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.oov.decisions import Option
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import Prefix, typed_splits
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.names.speller import Speller
from oovtranslit.transliterators.staging import map_in_stages

# Log odds of a prefix on a name, from the shares in running news.
_CONJUNCTION_ODDS = {"": 0.0, "and": -2.5, "so": -7.0}
_PREPOSITION_ODDS = {"": 0.0, "to": -2.7, "in": -5.0, "as": -7.0}
_ARTICLE_ODDS = -4.0
_NEARBY_ODDS = 2.5
_MOST_REMEMBERED = 20_000


class NameReading(NamedTuple):
    """One split of a word. `logprob` is its share among the word's splits."""

    prefix: Prefix
    stem: str
    spellings: Spellings
    logprob: float
    from_glossary: bool = False

    def options(self, nbest: int) -> list[Option]:
        """The spellings after the prefix's usual English, given this reading."""
        kind = "glossary" if self.from_glossary else "name"
        stem = normalize(self.stem)
        best = zip(self.spellings.texts[:nbest], self.spellings.logprobs[:nbest], strict=True)
        return [
            Option(" ".join([*self.prefix.english, name]), logprob, kind, name, stem)
            for name, logprob in best
        ]


class NameReader:
    """Each distinct word is transliterated once, into at least `pool` spellings."""

    def __init__(self, speller: Speller, pool: int = 20) -> None:
        self.speller = speller
        self._pool = pool
        self._spell = lru_cache(_MOST_REMEMBERED)(speller.spell)

    def spell(self, stem: str, nbest: int = 1) -> Spellings:
        return self._spell(stem, max(nbest, self._pool))

    def announce(self, words: Sequence[str]) -> None:
        """Lets an outside transliterator have all the words at once."""
        self.speller.spell_ahead(stem for word in words for _, stem in typed_splits(word))

    def prepare(self, words: Sequence[str], nbest: int) -> None:
        """Spells together the words whose `readings` are about to be asked for, which is faster."""
        self.announce(words)
        stems = dict.fromkeys(stem for word in words for _, stem in typed_splits(word))
        deque(map_in_stages(lambda stem: self.spell(stem, nbest), list(stems)), maxlen=0)

    def readings(
        self, word: str, nearby: Collection[str] = (), nbest: int = 1
    ) -> list[NameReading]:
        """The likeliest first. A glossary entry leaves no other reading.

        A stem that stands alone among the `nearby` words is likelier.
        """
        if entry := self.speller.glossary.find(word):
            spellings = self.spell(entry.name, nbest)
            return [NameReading(entry.prefix, entry.name, spellings, 0.0, from_glossary=True)]
        readings = []
        for prefix, stem in typed_splits(word):
            spellings = self.spell(stem, nbest)
            score = spellings.evidence + prefix_odds(prefix)
            if stem != word and normalize(stem) in nearby:
                score += _NEARBY_ODDS
            readings.append(NameReading(prefix, stem, spellings, score))
        total = log_sum(reading.logprob for reading in readings)
        shares = (reading._replace(logprob=reading.logprob - total) for reading in readings)
        return sorted(shares, key=lambda reading: -reading.logprob)

    def options(self, word: str, nbest: int) -> list[Option]:
        return name_options(self.readings(word, nbest=nbest), nbest)


def name_options(readings: list[NameReading], nbest: int) -> list[Option]:
    """The spellings of the whole word and of its stems, merged by score."""
    options = [
        option.with_logprob(option.logprob + reading.logprob)
        for reading in readings
        for option in reading.options(nbest)
    ]
    return merge_options(options)[:nbest]


def merge_options(options: list[Option]) -> list[Option]:
    """Best first. Options that read the same become one, with their probabilities added."""
    by_text: dict[str, Option] = {}
    for option in sorted(options, key=lambda option: -option.logprob):
        if earlier := by_text.get(option.text.lower()):
            option = earlier.with_logprob(log_sum((earlier.logprob, option.logprob)))
        by_text[option.text.lower()] = option
    return sorted(by_text.values(), key=lambda option: -option.logprob)


def prefix_odds(prefix: Prefix) -> float:
    odds = _CONJUNCTION_ODDS[prefix.conjunction] + _PREPOSITION_ODDS[prefix.preposition]
    return odds + _ARTICLE_ODDS if prefix.article else odds
