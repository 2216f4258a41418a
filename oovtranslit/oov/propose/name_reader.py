"""A source word read as a name: with prefixes detached and translated (thesis, section 6.2.3)."""

import math
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.oov.sentence import Option
from oovtranslit.text.arabic import clean, compose, normalize
from oovtranslit.text.clitics import PREFIXES, Prefix, prefix_splits
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.names.arab_names import after_letters
from oovtranslit.transliterators.names.speller import Speller

# Log odds of a prefix on a name, from the shares in running news.
_CONJUNCTION_ODDS = {"": 0.0, "and": -2.5, "so": -7.0}
_PREPOSITION_ODDS = {"": 0.0, "to": -2.7, "in": -5.0, "as": -7.0}
_ARTICLE_ODDS = -4.0
_NEARBY_ODDS = 2.5
_GLOSSES = {
    "": {"": 1.0},
    "to": {"to": 0.45, "of": 0.3, "for": 0.25},
    "in": {"in": 0.45, "with": 0.35, "by": 0.2},
    "as": {"as": 0.5, "like": 0.5},
}
_KEPT_WITHOUT_A_WORD_LIST = 5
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
        return [
            Option(
                " ".join([*self.prefix.english, text]), logprob, kind, text, normalize(self.stem)
            )
            for text, logprob in zip(*self.spellings[:2], strict=True)
        ][:nbest]


class NameReader:
    """Each distinct word is transliterated once."""

    def __init__(self, speller: Speller, pool: int = 20) -> None:
        self.speller = speller
        self._pool = max(pool, _KEPT_WITHOUT_A_WORD_LIST)
        self._spell = lru_cache(_MOST_REMEMBERED)(lambda stem: speller.spell(stem, self._pool))

    def announce(self, words: Sequence[str]) -> None:
        self.speller.spell_ahead(stem for word in words for _, stem in splits(word))

    def readings(self, word: str, nearby: Collection[str] = ()) -> list[NameReading]:
        """The likeliest first. A glossary entry leaves no other reading.

        A stem that stands alone among the `nearby` words is likelier.
        """
        candidates = splits(word)
        for prefix, stem in candidates:
            if self.speller.glossary.get(stem):
                return [NameReading(prefix, stem, self._spell(stem), 0.0, from_glossary=True)]
        spelled = [(prefix, stem, self._spell(stem)) for prefix, stem in candidates]
        scores = [
            found.evidence
            + _prefix_odds(prefix)
            + _NEARBY_ODDS * (stem != word and normalize(stem) in nearby)
            for prefix, stem, found in spelled
        ]
        total = log_sum(scores)
        readings = [
            NameReading(*split, s - total) for split, s in zip(spelled, scores, strict=True)
        ]
        return sorted(readings, key=lambda reading: -reading.logprob)

    def options(self, word: str, nbest: int) -> list[Option]:
        return name_options(self.readings(word), nbest)


def name_options(readings: list[NameReading], nbest: int) -> list[Option]:
    """The spellings of the whole word and of its stems, merged by score."""
    options = [
        o._replace(logprob=o.logprob + r.logprob) for r in readings for o in r.options(nbest)
    ]
    return merged(options)[:nbest]


def splits(word: str) -> list[tuple[Prefix, str]]:
    """Prefixes and stems as typed. An alef with a hamza is no article."""
    word = compose(word)
    return [(p, after_letters(word, len(p.written))) for p, _ in prefix_splits(clean(word))]


def merged(options: list[Option]) -> list[Option]:
    """Best first. Options that read the same become one, with their probabilities added."""
    by_text: dict[str, Option] = {}
    for option in sorted(options, key=lambda option: -option.logprob):
        if earlier := by_text.get(option.text.lower()):
            option = earlier._replace(logprob=log_sum((earlier.logprob, option.logprob)))
        by_text[option.text.lower()] = option
    return sorted(by_text.values(), key=lambda option: -option.logprob)


def with_other_glosses(option: Option, word: str) -> list[Option]:
    """The option with each English preposition that its prefix can mean."""
    prefix = PREFIXES.get(normalize(word).removesuffix(option.stem)) if option.stem else None
    if prefix is None or not prefix.preposition:
        return [option]
    words, at = option.text.split(), len(prefix.english) - 1
    glosses = _GLOSSES[prefix.preposition]
    if option.kind == "known" and prefix.preposition == "in":
        # Before an ordinary word, ب often only marks an adverb or a verb's object.
        glosses = {**glosses, "": glosses["in"]}
    return [
        option._replace(
            text=" ".join([*words[:at], *gloss.split(), *words[at + 1 :]]),
            logprob=option.logprob + math.log(share / glosses[prefix.preposition]),
        )
        for gloss, share in glosses.items()
    ]


def _prefix_odds(prefix: Prefix) -> float:
    odds = _CONJUNCTION_ODDS[prefix.conjunction] + _PREPOSITION_ODDS[prefix.preposition]
    return odds + _ARTICLE_ODDS * prefix.article
