"""A source word read as a name: with prefixes detached and translated (thesis, section 6.2.3)."""

from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.oov.decisions import Option
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import Prefix, typed_splits
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.names.speller import Speller
from oovtranslit.transliterators.staging import map_in_stages

# Options that are this far below the best, in nats, are not worth the decoder's time.
_WIDEST_GAP = 6.0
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

    def spell(self, stem: str, nbest: int = 1, kind: Kind | None = None) -> Spellings:
        return self._spell(stem, max(nbest, self._pool), kind)

    def announce(self, words: Sequence[str]) -> None:
        """Lets an outside transliterator have all the words at once."""
        self.speller.spell_ahead(stem for word in words for _, stem in typed_splits(word))

    def prepare(self, words: Sequence[str], nbest: int) -> None:
        """Spells together the words whose `readings` are about to be asked for, which is faster."""
        self.announce(words)
        stems = dict.fromkeys(stem for word in words for _, stem in typed_splits(word))
        deque(map_in_stages(lambda stem: self.spell(stem, nbest), list(stems)), maxlen=0)

    def readings(self, word: str, nbest: int = 1) -> list[NameReading]:
        """The likeliest first. A glossary entry leaves no other reading."""
        if entry := self.speller.glossary.find(word):
            spellings = self.spell(entry.name, nbest)
            return [NameReading(entry.prefix, entry.name, spellings, 0.0, from_glossary=True)]
        readings = []
        for prefix, stem in typed_splits(word):
            spellings = self.spell(stem, nbest)
            score = spellings.evidence + prefix.log_odds_on_a_name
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


def close_options(options: Sequence[Option], nbest: int) -> list[Option]:
    return [own for own in options[:nbest] if own.logprob > options[0].logprob - _WIDEST_GAP]
