"""Weighs a word's meanings, and estimates each one's chance of being right.

Two models learn from many references: which meaning a translator chose, and how often at all. But
a gloss that the translator passed over is mostly a fair synonym, while such a table entry is mostly
a false alignment. So a third, small model learns the chance itself from labelled words.
"""

import math
from collections.abc import Sequence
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
        meaning.rated(
            meaning.logprob, probability("meaning_chance", chance_features(meaning, weighed))
        )
        for meaning in weighed[:_MOST_MEANINGS]
    ]
    return _by_score(judged, [m.logprob + _WEIGHT_OF_CHANCE * math.log(m.chance) for m in judged])


def weigh_meanings(meanings: Sequence[Meaning]) -> list[Meaning]:
    """By how likely a translator is to choose each."""
    return _by_score(meanings, [score("meaning", meaning.features) for meaning in meanings])


def _by_score(meanings: Sequence[Meaning], scores: Sequence[float]) -> list[Meaning]:
    total = log_sum(scores) if scores else 0.0
    scored = [m.rated(own - total, m.chance) for m, own in zip(meanings, scores, strict=True)]
    return sorted(scored, key=attrgetter("logprob"), reverse=True)


def confirmation_features(meaning: Meaning, weighed: Sequence[Meaning]) -> Features:
    """For whether a reference has the meaning: its own features, and how its rivals fare."""
    english = meaning.english.lower()
    odds = log_odds(sum([math.exp(m.logprob) for m in weighed if m.english.lower() == english]))
    return {**meaning.features, "bias": 1.0, "odds": odds}


def chance_features(meaning: Meaning, weighed: Sequence[Meaning]) -> Features:
    own, own_gists, lemma = meaning.features, gists(meaning.english), meaning.sense.best.lemma.name
    alike = [m for m in weighed if not own_gists.isdisjoint(gists(m.english))]
    of_lemma = [m for m in weighed if m.sense.analyses[0].lemma.name == lemma]
    # Lemmas that are spelled alike often share a meaning, which then has the frequency of them all.
    frequency_share = sum([math.exp(m.features.get("lemma.share", 0.0)) for m in alike])
    return {
        **{name: own[name] for name in _TELLING_FEATURES if name in own},
        "bias": 1.0,
        "confirmed": score("confirmed", confirmation_features(meaning, weighed)),
        "share_of_lemma": sum([math.exp(other.logprob) for other in of_lemma]),
        "share_by_frequency": math.log(min(frequency_share, 1.0)),
        "kindred": float(meaning.is_kindred),
    }
