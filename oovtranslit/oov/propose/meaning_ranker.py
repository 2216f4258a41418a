"""Weighs a word's meanings, and estimates each one's chance of being right.

Two models learn from many references: which meaning a translator chose, and how often at all. But
a gloss that the translator passed over is mostly a fair synonym, while such a table entry is mostly
a false alignment. So a third, small model learns the chance itself from labelled words.
"""

import math
from collections.abc import Iterator, Sequence
from operator import attrgetter

from oovtranslit.oov.propose.content_words import gists
from oovtranslit.oov.propose.meanings import Meaning
from oovtranslit.oov.propose.weights import Features, log_odds, probability, score
from oovtranslit.transliterators.mixing import log_sum

_MOST_MEANINGS = 10
_TELLING_FEATURES = (
    *("gloss", "gloss.rank", "gloss.rivals", "gloss.lemma_confirmed", "gloss.lemma_in_table"),
    *("table.supporting_forms", "table.support_share", "guess", "derived", "lemma.passive"),
    *("english.frequency", "english.words", "english.light_verb", "english.adjective_for_noun"),
)
# Being right counts for more than being the translator's very word.
_WEIGHT_OF_CHANCE = 5.0


def rank_meanings(meanings: Sequence[Meaning]) -> list[Meaning]:
    """The best first, each with its probability among them and its own chance."""
    weighed = weigh_meanings(meanings)
    judged = [
        meaning.rated(meaning.logprob, probability("meaning_chance", features))
        for meaning, features in zip(
            weighed[:_MOST_MEANINGS], chance_features(weighed), strict=False
        )
    ]
    return _by_score(judged, [m.logprob + _WEIGHT_OF_CHANCE * math.log(m.chance) for m in judged])


def weigh_meanings(meanings: Sequence[Meaning]) -> list[Meaning]:
    """By how likely a translator is to choose each."""
    return _by_score(meanings, [score("meaning", meaning.features) for meaning in meanings])


def _by_score(meanings: Sequence[Meaning], scores: Sequence[float]) -> list[Meaning]:
    total = log_sum(scores) if scores else 0.0
    scored = [m.rated(own - total, m.chance) for m, own in zip(meanings, scores, strict=True)]
    return sorted(scored, key=attrgetter("logprob"), reverse=True)


def confirmation_features(weighed: Sequence[Meaning]) -> Iterator[Features]:
    """For whether a reference has each meaning: its own features, and how its rivals fare."""
    shares = _shares(weighed, [meaning.english.lower() for meaning in weighed])
    for meaning, share in zip(weighed, shares, strict=True):
        yield {**meaning.features, "bias": 1.0, "odds": log_odds(share)}


def chance_features(weighed: Sequence[Meaning]) -> Iterator[Features]:
    """For each meaning in turn."""
    of_lemmas = _shares(weighed, [meaning.sense.best.lemma.name for meaning in weighed])
    by_frequency = [(gists(m.english), math.exp(m.features.get("lemma.share", 0))) for m in weighed]
    rows = zip(weighed, confirmation_features(weighed), of_lemmas, strict=True)
    for meaning, confirmation, share_of_lemma in rows:
        own, differs = meaning.features, gists(meaning.english).isdisjoint
        # Lemmas that are spelled alike often share a meaning, which then has all their frequency.
        frequency_share = sum([share for other, share in by_frequency if not differs(other)])
        yield {
            **{name: own[name] for name in _TELLING_FEATURES if name in own},
            "bias": 1.0,
            "confirmed": score("confirmed", confirmation),
            "share_of_lemma": share_of_lemma,
            "share_by_frequency": math.log(min(frequency_share, 1.0)),
            "kindred": float(meaning.is_kindred),
        }


def _shares(weighed: Sequence[Meaning], keys: Sequence[str]) -> list[float]:
    """For each meaning, the probability of all those that have its key."""
    totals = dict.fromkeys(keys, 0.0)
    for meaning, key in zip(weighed, keys, strict=True):
        totals[key] += math.exp(meaning.logprob)
    return [totals[key] for key in keys]
