"""The ways to read an unknown word: as a name, as a known word in another form, or as neither.

Each reading has its options, and the features by which reading_ranker.py weighs it. Lengths are
divided, and other values capped, so that all features have about the same scale.
"""

import math
from collections.abc import Collection, Iterable
from typing import NamedTuple

from oovtranslit.oov.decisions import Option
from oovtranslit.oov.known_words import KnownWords, Translations
from oovtranslit.oov.propose.lost_spaces import split_run
from oovtranslit.oov.propose.morphology import Analysis, Morphology
from oovtranslit.oov.propose.name_reader import NameReader, NameReading, name_options
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import Prefix
from oovtranslit.text.escaping import unescape
from oovtranslit.text.romanization import romanize
from oovtranslit.text.scheme import Scheme
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import joined, log_sum, normalized
from oovtranslit.transliterators.word_lists import frequency

Features = dict[str, float]

# Table scores are squared, so that the language model overrules the table less often.
_SHARPNESS = 2.0
# A rare word's table entries drag neighbours along ("the title of"), so short ones are safer.
_WORD_COST = 3.0
_SWAP_COST = 1.0
_CHOICES_PER_PART, _OPTIONS_PER_ORDER = 3, 6

_USUAL_LENGTH, _LONGEST_FORM = 5, 7
_HIGHEST_FEATURE, _LOWEST_FEATURE = 4.0, -6.0
_LEAST_PROBABILITY = 1e-4
_NOT_IN_FOREIGN_NAMES = "ةءعحضظ"
_ENDINGS_OF_ORDINARY_WORDS = ("ات", "ها", "هم", "ية", "وا")


class Reading(NamedTuple):
    """`options` are given this reading; `features` tell how likely the reading is."""

    kind: str
    features: Features
    options: list[Option]


class Surroundings(NamedTuple):
    """The tagger's probability that the word is a name, and the document's words."""

    name_probability: float
    document_words: Collection[str]


class KnownForms(NamedTuple):
    """A word's translatable analyses, its parts if it is a run of words, and its own entries."""

    analyses: list[tuple[Analysis, Translations]]
    parts: list[tuple[str, Translations]]
    own: Translations


class WordReader:
    def __init__(
        self, names: NameReader, known: KnownWords | None, morphology: Morphology, scheme: Scheme
    ) -> None:
        self._names = names
        self._known = known
        self._morphology = morphology
        self._scheme = scheme

    def known_forms(self, words: Iterable[str]) -> dict[str, KnownForms]:
        """What the MT system can translate of each word. One look-up serves all."""
        if self._known is None:
            return {word: KnownForms([], [], []) for word in words}
        analyses = {word: self._morphology.analyses(word) for word in set(words)}
        parts = {word: split_run(normalize(word)) for word in analyses}
        forms = {normalize(word) for word in analyses}
        forms.update(analysis.form for own in analyses.values() for analysis in own)
        forms.update(part for own in parts.values() for part in own)
        asked = {self._scheme.system_form(form): form for form in forms}
        known = {asked[word]: own for word, own in self._known.translations(asked).items()}
        return {
            word: KnownForms(
                analyses=[(guess, known[guess.form]) for guess in guesses if guess.form in known],
                parts=[(part, known.get(part, [])) for part in parts[word]],
                own=known.get(normalize(word), []),
            )
            for word, guesses in analyses.items()
        }

    def readings(
        self, word: str, forms: KnownForms, around: Surroundings, nbest: int
    ) -> list[Reading]:
        """The reading as a name comes first, and the romanisation last."""
        names = self._names.readings(word, around.document_words)
        options = name_options(names, nbest)
        if names[0].from_glossary:
            return [Reading("glossary", {}, options)]
        shared = _word_features(word, around)
        readings = [Reading("name", _name_features(names[0], shared), options)]
        for analysis, translations in forms.analyses:
            readings.append(_known_reading(analysis, translations, shared, names))
        if any(translations for _, translations in forms.parts):
            readings.append(self._run_reading(forms.parts, shared))
        readings.append(_romanized_reading(word, names))
        return [reading for reading in readings if reading.options]

    def _run_reading(self, parts: list[tuple[str, Translations]], shared: Features) -> Reading:
        """Word for word, and for two words also swapped, as a noun and its adjective are."""
        choices = [self._part_choices(part, translations) for part, translations in parts]
        orders = [(choices, 0.0)]
        if len(choices) == 2:
            orders.append((choices[::-1], _SWAP_COST))
        options = []
        for order, cost in orders:
            phrases = joined(order, _OPTIONS_PER_ORDER)
            for text, logprob in zip(phrases.texts, phrases.logprobs, strict=True):
                options.append(Option(text.strip(), logprob - cost, "known"))
        features = {
            "run": 1.0,
            **{f"run.{name}": min(value, _HIGHEST_FEATURE) for name, value in shared.items()},
            "run.unknown_parts": sum(not found for _, found in parts) / len(parts),
            "run.part_length": sum(len(part) for part, _ in parts) / len(parts) / _USUAL_LENGTH,
        }
        return Reading("known", features, options)

    def _part_choices(self, part: str, translations: Translations) -> Spellings:
        """The English for one word of a run, with a space after it."""
        if not translations:
            return Spellings([f"{self._names.options(part, nbest=1)[0].text} "], [0.0])
        scored = (
            (f"{unescape(text)} ", _SHARPNESS * score - _WORD_COST * text.count(" "))
            for text, score in translations
        )
        return normalized(scored, _CHOICES_PER_PART)


def _romanized_reading(word: str, names: list[NameReading]) -> Reading:
    stems = {name.prefix.written: name.stem for name in names}
    text = f"and {romanize(stems['و'])}" if "و" in stems else romanize(word)
    return Reading("other", {}, [Option(text, 0.0, "other")])


def _word_features(word: str, around: Surroundings) -> Features:
    tagged = min(max(around.name_probability, _LEAST_PROBABILITY), 1 - _LEAST_PROBABILITY)
    return {
        "tagger": math.log(tagged / (1 - tagged)),
        "length": len(normalize(word)) / _USUAL_LENGTH,
        "frequency": _arabic_frequency(word),
    }


def _arabic_frequency(word: str) -> float:
    return frequency("arabic", normalize(word))


def _prefix_features(kind: str, prefix: Prefix) -> Features:
    words = [*prefix.english, "the"] if prefix.article else prefix.english
    return {f"{kind}.{word}": 1.0 for word in words}


def _name_features(name: NameReading, shared: Features) -> Features:
    english = frequency("latin", name.spellings.texts[0].lower().removeprefix("al-"))
    stem = normalize(name.stem)
    return {
        "name": 1.0,
        **{f"name.{feature}": value for feature, value in shared.items()},
        **_prefix_features("name", name.prefix),
        "name.confidence": max(name.spellings.logprobs[0], _LOWEST_FEATURE),
        "name.english_frequency": min(english, _HIGHEST_FEATURE),
        "name.stem_frequency": _arabic_frequency(stem),
        "name.arabic_letters": float(any(letter in _NOT_IN_FOREIGN_NAMES for letter in stem)),
        "name.inflected": float(stem.endswith(_ENDINGS_OF_ORDINARY_WORDS)),
    }


def _known_reading(
    analysis: Analysis, translations: Translations, shared: Features, names: list[NameReading]
) -> Reading:
    """A translation that the transliterator also offers counts as a name."""
    stem = next((normalize(name.stem) for name in names if name.prefix == analysis.prefix), "")
    spellings = {text.lower(): text for name in names for text in name.spellings.texts}
    total = log_sum(_SHARPNESS * score for _, score in translations)
    options = []
    for translation, score in translations:
        name = spellings.get(translation, "")
        for phrase in analysis.english(unescape(translation)):
            extra_words = max(phrase.count(" ") - analysis.clitic_words, 0)
            logprob = _SHARPNESS * score - total - _WORD_COST * extra_words
            options.append(Option(phrase, logprob, "name" if name else "known", name, stem))
    best_translation, best_score = translations[0]
    features = {
        "known": 1.0,
        **{f"known.{feature}": value for feature, value in shared.items()},
        **_prefix_features("known", analysis.prefix),
        **{f"known.{change}": 1.0 for change in analysis.changes},
        "known.unchanged": float(not analysis.changes),
        "known.table_score": best_score,
        "known.translations": math.log(len(translations)),
        "known.form_frequency": _arabic_frequency(analysis.form),
        "known.form_length": min(len(analysis.form), _LONGEST_FORM) / _USUAL_LENGTH,
        "known.sounds_alike": float(best_translation in spellings),
    }
    return Reading("known", features, options)
