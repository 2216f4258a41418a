"""Decides what an unknown word is: a name, a known word in another form, or something else."""

import json
import math
from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from oovtranslit.oov.known_words import KnownWords, Translations
from oovtranslit.oov.propose.lost_spaces import split_run
from oovtranslit.oov.propose.morphology import Analysis, Morphology
from oovtranslit.oov.propose.name_reader import NameReader, NameReading, merged, name_options
from oovtranslit.oov.sentence import Option
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import Prefix
from oovtranslit.text.escaping import unescape
from oovtranslit.text.romanization import romanize
from oovtranslit.text.scheme import Scheme
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import joined, log_sum, normalized
from oovtranslit.transliterators.word_lists import frequency

WEIGHTS_FILE = Path(__file__).parents[1] / "models" / "readings.json"

Features = dict[str, float]

_SHARPNESS = 2.0
# A rare word's table entries drag neighbours along ("the title of"), so short ones are safer.
_WORD_COST = 3.0
_LEAST_LOGPROB = -6.0
# A name taken for another word is the worse error, so it needs only these odds.
_LEAST_ODDS_OF_A_NAME = 0.15
_SURE_SPELLING = math.log(0.8)


class Reading(NamedTuple):
    """`options` are given this reading; `features` tell how likely the reading is."""

    kind: str
    features: Features
    options: list[Option]


class Context(NamedTuple):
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
        self._names, self._known, self._morphology, self._scheme = names, known, morphology, scheme

    def known_forms(self, words: Iterable[str]) -> dict[str, KnownForms]:
        """What the MT system can translate of each word. One look-up serves all."""
        if self._known is None:
            return {word: KnownForms([], [], []) for word in words}
        guesses = {w: (self._morphology.analyses(w), split_run(normalize(w))) for w in set(words)}
        forms = {f for found, parts in guesses.values() for f in (*(a.form for a in found), *parts)}
        asked = {
            self._scheme.system_form(form): form for form in (*forms, *map(normalize, guesses))
        }
        known = {asked[word]: own for word, own in self._known.translations(asked).items()}
        return {
            word: KnownForms(
                [(analysis, known[analysis.form]) for analysis in found if analysis.form in known],
                [(part, known.get(part, [])) for part in parts],
                known.get(normalize(word), []),
            )
            for word, (found, parts) in guesses.items()
        }

    def readings(self, word: str, forms: KnownForms, context: Context, nbest: int) -> list[Reading]:
        names = self._names.readings(word, context.document_words)
        options = name_options(names, nbest)
        if names[0].from_glossary:
            return [Reading("glossary", {}, options)]
        tagged = min(max(context.name_probability, 1e-4), 1 - 1e-4)
        shared = {"tagger": math.log(tagged / (1 - tagged)), "length": len(normalize(word)) / 5}
        shared["frequency"] = _arabic_frequency(word)
        readings = [Reading("name", _name_features(names[0], shared), options)]
        readings += [_known_reading(*form, shared, names) for form in forms.analyses]
        if any(translations for _, translations in forms.parts):
            readings.append(self._run_reading(forms.parts, shared))
        stems = {name.prefix.written: name.stem for name in names}
        other = f"and {romanize(stems['و'])}" if "و" in stems else romanize(word)
        readings.append(Reading("other", {}, [Option(other, 0.0, "other")]))
        return [reading for reading in readings if reading.options]

    def _run_reading(self, parts: list[tuple[str, Translations]], shared: Features) -> Reading:
        """Word for word, and for two words also swapped, as a noun and its adjective are."""
        choices = [
            normalized(
                (
                    (f"{unescape(t)} ", _SHARPNESS * score - _WORD_COST * t.count(" "))
                    for t, score in translations
                ),
                3,
            )
            if translations
            else Spellings([f"{self._names.options(part, 1)[0].text} "], [0.0])
            for part, translations in parts
        ]
        orders = [choices, choices[::-1]] if len(choices) == 2 else [choices]
        options = [
            Option(text.strip(), logprob - place, "known")
            for place, order in enumerate(orders)
            for text, logprob in zip(*joined(order, 6)[:2], strict=True)
        ]
        features = {"run": 1.0, **{f"run.{feature}": min(x, 4.0) for feature, x in shared.items()}}
        features["run.unknown_parts"] = sum(not found for _, found in parts) / len(parts)
        features["run.part_length"] = sum(len(part) for part, _ in parts) / len(parts) / 5
        return Reading("known", features, options)


def ranked_options(readings: list[Reading], nbest: int) -> list[Option]:
    """The options of the likelier kind of reading. A romanisation is only the last resort."""
    weights = bundled_weights()
    scores = [sum(weights.get(f, 0.0) * x for f, x in r.features.items()) for r in readings]
    total = log_sum(scores)
    shares = {reading.kind: 0.0 for reading in readings}
    for reading, score in zip(readings, scores, strict=True):
        shares[reading.kind] += math.exp(score - total)
    name, known, other = (shares.get(kind, 0.0) for kind in ("name", "known", "other"))
    spelled_surely = readings[0].kind == "name" and readings[0].options[0].logprob > _SURE_SPELLING
    is_name = name > _LEAST_ODDS_OF_A_NAME * max(known, 0 if spelled_surely else other)
    kinds = {"known"} if "known" in shares else {"other", "glossary"}
    # A name's options must all be names: the language model would favour any common word.
    options = merged(
        [
            option._replace(logprob=option.logprob + score - total)
            for reading, score in zip(readings, scores, strict=True)
            for option in reading.options
            if (option.kind == "name" if is_name else reading.kind in kinds)
        ]
    )
    return [o for o in options[:nbest] if o.logprob > options[0].logprob + _LEAST_LOGPROB]


@cache
def bundled_weights() -> dict[str, float]:
    weights: dict[str, float] = json.loads(WEIGHTS_FILE.read_text(encoding="utf-8"))
    return weights


def _arabic_frequency(word: str) -> float:
    return frequency("arabic", normalize(word))


def _prefix_features(kind: str, prefix: Prefix) -> Features:
    return {f"{kind}.{part}": 1.0 for part in (*prefix.english, *["the"] * prefix.article)}


def _name_features(name: NameReading, shared: Features) -> Features:
    english = frequency("latin", name.spellings.texts[0].lower().removeprefix("al-"))
    stem = normalize(name.stem)
    return {
        "name": 1.0,
        **{f"name.{feature}": value for feature, value in shared.items()},
        **_prefix_features("name", name.prefix),
        "name.confidence": max(name.spellings.logprobs[0], -6.0),
        "name.english_frequency": min(english, 4.0),
        "name.stem_frequency": _arabic_frequency(stem),
        "name.arabic_letters": float(any(letter in "ةءعحضظ" for letter in stem)),
        "name.inflected": float(stem.endswith(("ات", "ها", "هم", "ية", "وا"))),
    }


def _known_reading(
    analysis: Analysis, translations: Translations, shared: Features, names: list[NameReading]
) -> Reading:
    stem = next((normalize(name.stem) for name in names if name.prefix == analysis.prefix), "")
    spelled = {text.lower(): text for name in names for text in name.spellings.texts}
    total = log_sum(_SHARPNESS * score for _, score in translations)
    options = []
    for translation, score in translations:
        phrases = analysis.english(unescape(translation))
        name = spelled.get(translation, "")
        for phrase in phrases:
            extra_words = max(phrase.count(" ") - analysis.clitic_words, 0)
            logprob = _SHARPNESS * score - total - _WORD_COST * extra_words
            options.append(Option(phrase, logprob, "name" if name else "known", name, stem))
    features = {
        "known": 1.0,
        **{f"known.{feature}": value for feature, value in shared.items()},
        **_prefix_features("known", analysis.prefix),
        **{f"known.{change}": 1.0 for change in analysis.changes},
        "known.unchanged": float(not analysis.changes),
        "known.table_score": translations[0][1],
        "known.translations": math.log(len(translations)),
        "known.form_frequency": _arabic_frequency(analysis.form),
        "known.form_length": min(len(analysis.form), 7) / 5,
        "known.sounds_alike": float(translations[0][0] in spelled),
    }
    return Reading("known", features, options)
