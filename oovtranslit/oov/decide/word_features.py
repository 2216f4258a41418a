"""What can be told of an Arabic word without its sentence, and without spelling it."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

from oovtranslit.oov.analyze.analysis import Analysis, Analyzer, Number, Part, Person
from oovtranslit.oov.analyze.name_letters import probability_as_name
from oovtranslit.oov.propose.weights import Features
from oovtranslit.oov.select.name_sound import sound_of
from oovtranslit.oov.select.name_words import bundled_name_words, likeliest_split, uses_of
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.clitics import ARTICLE, INFLECTIONS, prefix_splits
from oovtranslit.text.folding import list_form
from oovtranslit.text.name_cues import cues_of, is_form_of_address, locates_a_place
from oovtranslit.transliterators.word_lists import frequency

_MOST_REMEMBERED = 10_000
_LONGEST_LENGTH, _HIGHEST_ODDS = 14, 6.0
_NOT_IN_FOREIGN_NAMES = "ةءعحضظ"
_COMMONEST_WORDS = ("في", "من", "الي", "علي", "عن", "مع", "ان", "بين", "التي", "الذي")
_NUNATION = "\u064b"
_OF_ANALYSES: dict[str, Callable[[Analysis], object]] = {
    "proper_noun": lambda own: own.part is Part.NAME,
    "verb": lambda own: own.part is Part.VERB,
    "adjective": lambda own: own.part is Part.ADJECTIVE,
    "particle": lambda own: own.part is Part.PARTICLE,
    "plural": lambda own: own.number is not Number.SINGULAR,
    "conjunction": lambda own: own.prefix.conjunction,
    "preposition": lambda own: own.prefix.preposition,
    # Many names end in ي or ه, and so pass for a noun with "my" or "his".
    "my_or_his": lambda own: own.pronoun in (Person.ME, Person.HIM),
    "pronoun": lambda own: own.pronoun,
}


@lru_cache(_MOST_REMEMBERED)
def neighbour_features(word: str) -> Features:
    """The few that matter for a word beside the span."""
    if not has_arabic(word):
        return {"quote" if word in '"«»“”' else "stop" if word in ".,،:" else "sign": 1.0}
    uses, plain = uses_of(word), normalize(word)
    return {
        **dict.fromkeys(cues_of(word), 1.0),
        f"is_{plain}": float(plain in _COMMONEST_WORDS),
        "address": float(is_form_of_address(word)),
        "locates": float(locates_a_place(word)),
        "frequency": frequency("arabic", plain),
        "definite": float(word.startswith(ARTICLE)),
        "and": float(word.startswith("و")),
        "given": uses.given,
        "family": uses.family,
        "named": uses.named,
        "ordinary": uses.ordinary,
    }


@lru_cache(_MOST_REMEMBERED)
def word_features(word: str, analyzer: Analyzer) -> Features:
    if not has_arabic(word):
        return neighbour_features(word)
    plain, listed = normalize(word), list_form(word)
    prefix, stem = likeliest_split(listed, bundled_name_words())
    bare, as_name = prefix_splits(listed)[-1][1], uses_of(stem)
    return {
        **neighbour_features(word),
        **_dictionary_features(plain, analyzer(plain)),
        "length": min(len(plain), _LONGEST_LENGTH),
        "arabic_letters": float(any(letter in _NOT_IN_FOREIGN_NAMES for letter in plain)),
        "inflected": float(plain.endswith(INFLECTIONS)),
        "nunation": float(_NUNATION in word),
        "prefix": len(prefix),
        "stem.listed": as_name.listed,
        "stem.named": as_name.named,
        "stem.place": as_name.place,
        "bare.frequency": frequency("arabic", prefix_splits(plain)[-1][1]),
        "sound": max(sound_of(listed).surplus, sound_of(bare).surplus),
        "english_frequency": max(sound_of(listed).english_zipf, sound_of(bare).english_zipf),
    }


def _dictionary_features(word: str, analyses: Sequence[Analysis]) -> Features:
    total = sum(own.probability for own in analyses)
    if not total:
        return {}
    odds = math.log10(total / max(probability_as_name(word), math.ulp(0)))
    shares = {
        name: sum(own.probability for own in analyses if holds(own)) / total
        for name, holds in _OF_ANALYSES.items()
    }
    return {
        "analysed": 1.0,
        "odds_of_a_word": min(max(odds, -_HIGHEST_ODDS), _HIGHEST_ODDS),
        **shares,
    }
