"""The ways to read a word: as a name, as an ordinary word with a meaning, or as neither.

Each reading has its options, and the features by which reading_ranker.py weighs it. Lengths are
divided, and other values capped, so that all features have about the same scale.
"""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from oovtranslit.oov.analyze.analysis import Number, Part, Person
from oovtranslit.oov.analyze.name_letters import probability_as_name
from oovtranslit.oov.decisions import Option
from oovtranslit.oov.propose.meaning_ranker import rank_meanings
from oovtranslit.oov.propose.meanings import Meaning, find_meanings
from oovtranslit.oov.propose.name_reader import (
    NameReader,
    NameReading,
    merge_options,
    name_options,
)
from oovtranslit.oov.propose.neighbours import Neighbours
from oovtranslit.oov.propose.phrasing import phrasings
from oovtranslit.oov.propose.senses import Sense
from oovtranslit.oov.propose.weights import Features, log_odds, probability
from oovtranslit.oov.select.name_words import uses_as_name
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import Prefix, typed_splits
from oovtranslit.text.romanization import romanize
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.word_lists import frequency

# Spelling is the costly step, so a word that is less likely than this to be a name is spared it.
# On dev data, no such word is read as a name even when it is spelled. The tagger underrates a name
# that has no Arabic beside it.
_LEAST_PROBABILITY_OF_A_NAME, _LEAST_PROBABILITY_ALONE = 0.08, 0.02
_FAIR_SHARE = 0.2
_MOST_MEANINGS = 5
# A meaning with less of a chance than this misleads more than it helps. A wrong gloss is at
# least a sense of the word, while a wrong guess is another word altogether.
_LEAST_CHANCE, _LEAST_CHANCE_OF_A_GUESS = 0.3, 0.5
# The language model prefers a common word to a right one, so it chooses only among safe ones.
_MOST_DOUBT_BEYOND_THE_BEST = 0.15

_USUAL_LENGTH = 5
_HIGHEST_FEATURE, _LOWEST_FEATURE = 4.0, -6.0
_NOT_IN_FOREIGN_NAMES = "ةءعحضظ"
_ENDINGS_OF_ORDINARY_WORDS = ("ات", "ها", "هم", "ية", "وا")


class Reading(NamedTuple):
    """`options` are given this reading; `features` tell how likely the reading is.

    The kinds are "glossary", "name", "listed" for a name that the dictionary or the table has,
    "known" for an ordinary word, and "other".
    """

    kind: str
    features: Features
    options: list[Option]


class Word(NamedTuple):
    """A word as typed, with all that its readings depend on."""

    typed: str
    senses: Sequence[Sense]
    neighbours: Neighbours
    name_probability: float
    """The tagger's."""
    document_words: Collection[str]

    def meanings(self) -> list[Meaning]:
        return find_meanings(normalize(self.typed), self.senses, self.neighbours)

    def without_own_entries(self) -> "Word":
        """The word as it would be if the MT system did not know it."""
        itself = normalize(self.typed)
        senses = [
            sense._replace(evidence=[entry for entry in sense.evidence if entry.form != itself])
            for sense in self.senses
        ]
        return self._replace(senses=senses)


def may_be_name(word: Word, names: NameReader) -> bool:
    """False if the analyser and the tagger together rule that out."""
    is_analyzed = any(not sense.is_guess for sense in word.senses)
    least = _LEAST_PROBABILITY_ALONE if word.neighbours.are_silent else _LEAST_PROBABILITY_OF_A_NAME
    if not is_analyzed or probability_of_name(word) >= least:
        return True
    return names.speller.glossary.find(word.typed) is not None


def probability_of_name(word: Word) -> float:
    return probability("may_be_name", cues(word))


def cues(word: Word) -> Features:
    """What can be told of a word without spelling it."""
    plain = normalize(word.typed)
    analyzed = [sense for sense in word.senses if not sense.is_guess]
    ordinary = sum(s.probability for s in analyzed if s.best.part is not Part.NAME)
    proper = sum(s.probability for s in analyzed if s.best.part is Part.NAME)
    likeliest = max(analyzed, key=lambda sense: sense.probability, default=None)
    against_name = math.log10(ordinary / probability_as_name(plain)) if ordinary else 0.0
    return {
        "bias": 1.0,
        "tagger": log_odds(word.name_probability),
        "length": min(len(plain) / _USUAL_LENGTH, _HIGHEST_FEATURE),
        "frequency": frequency("arabic", plain),
        "ordinary": float(ordinary > 0),
        "ordinary_odds": min(max(against_name, _LOWEST_FEATURE), _HIGHEST_FEATURE),
        "proper_noun": float(proper > 0),
        "proper_noun_share": proper / (proper + ordinary) if proper else 0.0,
        "in_lists_of_people": uses_as_name(word.typed).listed,
        # Many foreign names end in ي, and so pass for a noun with "my".
        "first_person": float(likeliest is not None and likeliest.best.pronoun is Person.ME),
        "derived": float(any(sense.is_guess and sense.best.glosses for sense in word.senses)),
    }


def read_word(word: Word, names: Sequence[NameReading], nbest: int) -> list[Reading]:
    """`names` is empty if the word is no name. Otherwise its spellings are the first reading."""
    if names and names[0].from_glossary:
        return [Reading("glossary", {}, name_options(list(names), nbest))]
    shared = cues(word)
    spellings = {text.lower(): text for name in names for text in name.spellings.texts}
    meanings = rank_meanings(word.meanings())
    listed = [meaning for meaning in meanings if _is_name(meaning, spellings)]
    ordinary = [meaning for meaning in meanings if not _is_name(meaning, spellings)]
    if names and word.neighbours.are_silent and shared["proper_noun_share"] > _FAIR_SHARE:
        # With nothing else to go by, وليد is Walid: names are what MT systems mostly lack.
        ordinary = []
    readings = []
    if names:
        options = name_options(list(names), nbest)
        readings.append(Reading("name", _name_features(names[0], shared), options))
    if listed:
        readings.append(_listed_reading(word, listed, spellings, shared))
    if ordinary:
        features = _of_kind("known", shared | _meaning_features(ordinary))
        readings.append(Reading("known", features, meaning_options(word, ordinary)))
    return [*readings, Reading("other", {}, [_romanization(word)])]


def _is_name(meaning: Meaning, spellings: Collection[str]) -> bool:
    """A translation that the transliterator also offers is a name, unless it is a loan word."""
    sense = meaning.sense
    is_proper = sense.best.part is Part.NAME and sense.best.number is Number.SINGULAR
    return is_proper or (sense.is_guess and meaning.english.lower() in spellings)


def _of_kind(kind: str, features: Features) -> Features:
    return {f"{kind}.{name}": value for name, value in features.items()}


def _prefix_features(prefix: Prefix) -> Features:
    return dict.fromkeys([*prefix.english, "the"] if prefix.article else prefix.english, 1.0)


def _name_features(name: NameReading, shared: Features) -> Features:
    english = frequency("latin", name.spellings.texts[0].lower().removeprefix("al-"))
    stem = normalize(name.stem)
    features = {
        "confidence": max(name.spellings.logprobs[0], _LOWEST_FEATURE),
        "evidence": max(name.spellings.evidence / len(stem), _LOWEST_FEATURE),
        "english_frequency": min(english, _HIGHEST_FEATURE),
        "stem_frequency": frequency("arabic", stem),
        "arabic_letters": float(any(letter in _NOT_IN_FOREIGN_NAMES for letter in stem)),
        "inflected": float(stem.endswith(_ENDINGS_OF_ORDINARY_WORDS)),
    }
    return _of_kind("name", shared | _prefix_features(name.prefix) | features)


def _meaning_features(meanings: Sequence[Meaning]) -> Features:
    best = meanings[0]
    return {
        "chance": log_odds(best.chance),
        "share": max(log_sum(meaning.logprob for meaning in meanings), _LOWEST_FEATURE),
        "guess": float(best.sense.is_guess),
        "pronoun": float(best.sense.best.pronoun is not None),
        **_prefix_features(best.sense.best.prefix),
    }


def _listed_reading(
    word: Word, meanings: Sequence[Meaning], spellings: dict[str, str], shared: Features
) -> Reading:
    total = log_sum(meaning.logprob for meaning in meanings)
    options = []
    for meaning in meanings[:_MOST_MEANINGS]:
        prefix = meaning.sense.best.prefix
        name = spellings.get(meaning.english.lower(), meaning.english)
        stem = normalize(word.typed).removeprefix(prefix.written)
        text = " ".join([*prefix.english, name])
        options.append(Option(text, meaning.logprob - total, "name", name, stem))
    features = shared | _meaning_features(meanings)
    features["sounds_alike"] = float(meanings[0].english.lower() in spellings)
    return Reading("listed", _of_kind("listed", features), merge_options(options))


def meaning_options(word: Word, meanings: Sequence[Meaning]) -> list[Option]:
    """The phrasings of the ranked meanings, the best first. None if all are too doubtful."""
    total = log_sum(meaning.logprob for meaning in meanings)
    fair = [meaning for meaning in meanings if _is_fair(meaning)][:_MOST_MEANINGS]
    options = []
    for meaning in fair:
        if meaning.chance >= fair[0].chance - _MOST_DOUBT_BEYOND_THE_BEST:
            stem = normalize(word.typed).removeprefix(meaning.sense.best.prefix.written)
            for text, odds in phrasings(meaning.english, meaning.sense, word.neighbours).items():
                logprob = meaning.logprob - total + math.log(odds)
                options.append(Option(text, logprob, "known", stem=stem, chance=meaning.chance))
    return merge_options(options)


def _is_fair(meaning: Meaning) -> bool:
    return meaning.chance >= (_LEAST_CHANCE if meaning.is_vouched_for else _LEAST_CHANCE_OF_A_GUESS)


def _romanization(word: Word) -> Option:
    stems = {prefix.written: stem for prefix, stem in typed_splits(word.typed)}
    text = f"and {romanize(stems['و'])}" if "و" in stems else romanize(word.typed)
    return Option(text, 0.0, "other")
