"""Puts the bundled speller together from its files."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np

from oovtranslit.files.cache import Arrays, cached_arrays, digest, file_digest
from oovtranslit.native.letters.bindings import WordTrie
from oovtranslit.transliterators.joint.model import JointModel
from oovtranslit.transliterators.joint.ranking import FAST, THOROUGH, Effort, WordList
from oovtranslit.transliterators.model_file import read_model
from oovtranslit.transliterators.names.arabic_grammar import ArabicGrammar
from oovtranslit.transliterators.names.columns import Columns
from oovtranslit.transliterators.names.english_grammar import EnglishGrammar
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, EnglishNames
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.names.habits import Habits
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.names.origin import Origin
from oovtranslit.transliterators.names.parameters import (
    EnglishNameParameters,
    NameParameters,
    SearchWeights,
    read_english_names,
    read_name_parameters,
)
from oovtranslit.transliterators.names.parts import Grouper, arabic_parts, english_parts
from oovtranslit.transliterators.names.places import Places, gazetteer
from oovtranslit.transliterators.names.search import FEATURES, NameSearch
from oovtranslit.transliterators.names.speller import Speller
from oovtranslit.transliterators.names.whole_names import WholeNames
from oovtranslit.transliterators.names.word_sources import ArabWords, ForeignWords, WordSource
from oovtranslit.transliterators.word_lists import trie_arrays

MODELS = Path(__file__).parents[1] / "models"
ENGLISH_NAMES_FILE = MODELS / "english-names.model"

_DIRECTIONS = {"arabic": "ar-en", "latin": "en-ar"}
_FOREIGN_CANDIDATES, _ARAB_CANDIDATES = 80, 30
# Someone who names an Arab state has mostly Arab names to spell.
_ODDS_WITH_A_COUNTRY = 2.5
_LEAST_SHARE_WHEN_FAST = 0.4
# Towards Arabic the first spelling takes most of the probability, so the network must look further
# down to order the next ones. Both limits come from the dev splits.
_THOROUGH = {
    "arabic": THOROUGH._replace(least_logprob=-4.0),
    "latin": THOROUGH._replace(least_logprob=-6.0),
}
_SKETCH = Effort(free_beam=30, listed_beam=60, width=13.5, extra_width=3.5)
_CACHE_VERSION = 3
# What a word is worth to the search, roughly as the fitted weights of the general model have it.
_SEARCH_PRIOR = {
    "in_a_name": 1.3,
    "as_surname": 0.5,
    "in_a_place": 0.8,
    "place_size": 0.3,
    "mostly_with_capital": 0.3,
}


@dataclass(frozen=True)
class Choices:
    """What the user can ask of the bundled speller."""

    fast: bool = False
    country: str | None = None
    kind: Kind | None = None
    article: str | None = None
    places: bool = True
    lexicon: Sequence[str] | None = None


def model_path(source_script: str, kind: str = "general") -> Path:
    """The "general" model of words, that of "arab" words, or that of whole "names"."""
    direction = _DIRECTIONS[source_script]
    return MODELS / (f"{direction}.model" if kind == "general" else f"{kind}-{direction}.model")


def bundled_speller(source_script: str, glossary: Glossary, choices: Choices) -> Speller:
    # First, so that indexing the lists has given its memory back before the models take theirs.
    place_names = gazetteer(source_script) if choices.places else None
    parameters = read_name_parameters(model_path(source_script, "names"))
    english = _bundled_english_names() if source_script == "arabic" else None
    general, arab = (
        word_model(source_script, kind, parameters, english, choices)
        for kind in ("general", "arab")
    )

    def names_from(general: JointModel, arab: JointModel) -> WholeNames:
        return whole_names(
            parameters,
            english,
            ForeignWords(general, parameters.foreign_words),
            ArabWords(arab, parameters.arab_parts, parameters.arab_stems, parameters.particles),
            choices.country,
        )

    names = names_from(general, arab)
    if choices.fast:
        names = replace(names, least_share=_LEAST_SHARE_WHEN_FAST)
    else:
        sketch = names_from(general.without_network(_SKETCH), arab.without_network(_SKETCH))
        names = replace(names, sketch=sketch)
    places = Places(place_names, names.people_named) if place_names else None
    grammar = ArabicGrammar if source_script == "arabic" else EnglishGrammar
    article = choices.article if english else None
    speller = Speller(general, glossary, grammar(names, places), article)
    return speller.of_kind(choices.kind) if choices.kind else speller


def word_model(
    source_script: str,
    kind: str,
    parameters: NameParameters,
    english: EnglishNames | None,
    choices: Choices,
) -> JointModel:
    """Towards English, it also searches the words of English names, and weighs their features."""
    model = JointModel(
        read_model(model_path(source_script, kind)),
        FAST if choices.fast else _THOROUGH[source_script],
        more_lists=[WordList(english.words, NAME_FEATURES)] if english else [],
        weights=parameters.weights.word_models.get(kind),
    )
    return model if choices.lexicon is None else model.with_lexicon(choices.lexicon)


def whole_names(
    parameters: NameParameters,
    english: EnglishNames | None,
    foreign_words: WordSource,
    arab_words: WordSource,
    country: str | None = None,
) -> WholeNames:
    """`english` is None where the spellings are Arabic."""
    weights = parameters.weights
    habits = None
    if english:
        habits = Habits(
            parameters.countries, np.array(weights.country_logprobs, np.float32), country
        )
    foreign = Columns(foreign_words, english, None, _FOREIGN_CANDIDATES)
    arab = Columns(arab_words, english, habits, _ARAB_CANDIDATES)
    return WholeNames(
        foreign=_origin(foreign, list, weights.foreign),
        arab=_origin(arab, arabic_parts if english else english_parts, weights.arab),
        arab_words=parameters.origin,
        origin_weights=weights.origin,
        added_odds=_ODDS_WITH_A_COUNTRY if country else 0.0,
    )


def english_names(arrays: Arrays) -> EnglishNames:
    forms = arrays["written_forms"].tobytes().decode().splitlines()
    written = {form.lower(): form for form in forms}
    return EnglishNames(WordTrie(arrays), arrays["pair_keys"], arrays["pair_values"], written)


def index_english_names(parameters: EnglishNameParameters) -> Arrays:
    worth = sum(
        parameters.features[:, NAME_FEATURES.index(feature)] * np.float32(weight)
        for feature, weight in _SEARCH_PRIOR.items()
    )
    priors = np.minimum(worth, 255).astype(np.uint8)
    return {
        **trie_arrays(parameters.words, priors, parameters.features),
        "pair_keys": parameters.pair_keys,
        "pair_values": parameters.pair_values,
        "written_forms": np.frombuffer("\n".join(parameters.written_forms).encode(), np.uint8),
    }


@cache
def _bundled_english_names() -> EnglishNames:
    def build() -> Arrays:
        return index_english_names(read_english_names(ENGLISH_NAMES_FILE))

    key = digest(_CACHE_VERSION, file_digest(ENGLISH_NAMES_FILE))
    return english_names(cached_arrays("names", key, build))


def _origin(columns: Columns, group: Grouper, weights: SearchWeights) -> Origin:
    search = NameSearch(
        weights=np.array([weights.features.get(name, 0.0) for name in FEATURES], np.float32),
        names=columns.names,
        country_logprobs=columns.habits.expected if columns.habits else np.zeros(1, np.float32),
    )
    return Origin(columns, group, search, weights.calibration)
