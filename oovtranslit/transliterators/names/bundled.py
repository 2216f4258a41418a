"""Puts the bundled speller together from its files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from oovtranslit.transliterators.joint.model import JointModel
from oovtranslit.transliterators.joint.ranking import FAST, THOROUGH, Effort, WordList
from oovtranslit.transliterators.model_file import read_model
from oovtranslit.transliterators.names.arabic_grammar import ArabicGrammar
from oovtranslit.transliterators.names.columns import Columns
from oovtranslit.transliterators.names.english_grammar import EnglishGrammar
from oovtranslit.transliterators.names.english_index import bundled_english_names
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, EnglishNames
from oovtranslit.transliterators.names.gate import Gate
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.names.habits import NO_HABITS
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.names.origin import Origin
from oovtranslit.transliterators.names.parameters import (
    NameParameters,
    SearchWeights,
    read_name_parameters,
)
from oovtranslit.transliterators.names.parts import (
    Grouper,
    arabic_parts,
    bare_place,
    english_parts,
    place_parts,
)
from oovtranslit.transliterators.names.places import Places, gazetteer
from oovtranslit.transliterators.names.search import FEATURES, NameSearch
from oovtranslit.transliterators.names.speller import Speller
from oovtranslit.transliterators.names.whole_names import ORIGINS, WholeNames
from oovtranslit.transliterators.names.word_sources import ArabWords, ForeignWords, WordSource

MODELS = Path(__file__).parents[1] / "models"
WORD_MODELS = {"arabic": ("general", "arab", "arab-place"), "latin": ("general", "arab")}
"""By the script that they read."""

_DIRECTIONS = {"arabic": "ar-en", "latin": "en-ar"}
_GROUPERS: dict[str, Grouper] = {"general": list, "arab": arabic_parts, "arab-place": place_parts}
_LEAST_SHARE_WHEN_FAST = 0.25
# Towards Arabic the first spelling takes most of the probability, so the network must look further
# down to order the next ones. The limits come from the dev splits.
_THOROUGH = {
    "arabic": THOROUGH._replace(least_logprob=-4.0, widest_gap=2.6),
    "latin": THOROUGH._replace(least_logprob=-6.0),
}
_SKETCH = Effort(free_beam=30, listed_beam=60, width=13.5, extra_width=3.5)


@dataclass(frozen=True)
class Choices:
    """What the user can ask of the bundled speller."""

    fast: bool = False
    country: str | None = None
    kind: Kind | None = None
    article: str | None = None
    places: bool = True
    lexicon: Sequence[str] | None = None


def model_path(source_script: str, name: str = "general") -> Path:
    """One of the `WORD_MODELS`, or the model of whole "names"."""
    direction = _DIRECTIONS[source_script]
    return MODELS / (f"{direction}.model" if name == "general" else f"{name}-{direction}.model")


def bundled_speller(source_script: str, glossary: Glossary, choices: Choices) -> Speller:
    # First, so that indexing the lists has given its memory back before the models take theirs.
    # Towards English, the places are needed even to leave their names out.
    place_names = gazetteer(source_script) if choices.places or source_script == "arabic" else None
    english = bundled_english_names() if source_script == "arabic" else None
    parameters = read_name_parameters(model_path(source_script, "names"))
    models = word_models(source_script, parameters, english, choices)

    def names_from(models: Mapping[str, JointModel]) -> WholeNames:
        sources = {name: word_source(name, model, parameters) for name, model in models.items()}
        columns = word_columns(sources, parameters, english, choices)
        return whole_names(columns, parameters, choices.country)

    names = names_from(models)
    if choices.fast:
        names = replace(names, least_share=_LEAST_SHARE_WHEN_FAST)
    else:
        sketch = names_from({name: own.without_network(_SKETCH) for name, own in models.items()})
        names = replace(names, sketches=sketch.origins)
    given_names = parameters.tables["given_names"]
    places = Places(place_names, names.people_named, given_names) if place_names else None
    shown, hidden = (places, None) if choices.places else (None, places)
    if english:
        grammar = ArabicGrammar(names, shown, hidden)
        speller = Speller(models["general"], glossary, grammar, choices.article)
    else:
        speller = Speller(models["general"], glossary, EnglishGrammar(names, shown))
    return speller.of_kind(choices.kind) if choices.kind else speller


def word_models(
    source_script: str, parameters: NameParameters, english: EnglishNames | None, choices: Choices
) -> dict[str, JointModel]:
    """Towards English, each also searches the words of English names, and weighs their features."""
    models = {}
    for name in WORD_MODELS[source_script]:
        model = JointModel(
            read_model(model_path(source_script, name)),
            FAST if choices.fast else _THOROUGH[source_script],
            more_lists=[WordList(english.words, NAME_FEATURES)] if english else [],
            weights=parameters.weights.word_models.get(name),
        )
        models[name] = model if choices.lexicon is None else model.with_lexicon(choices.lexicon)
    return models


def word_source(name: str, model: JointModel, parameters: NameParameters) -> WordSource:
    if name == "general":
        return ForeignWords(model, parameters.tables["general.parts"])
    tables = (parameters.tables[f"{name}.{table}"] for table in ("parts", "stems", "particles"))
    return ArabWords(model, *tables)


def word_columns(
    sources: Mapping[str, WordSource],
    parameters: NameParameters,
    english: EnglishNames | None,
    choices: Choices,
) -> dict[str, Columns]:
    """`english` is None where the spellings are Arabic."""
    apart = choices.article is not None
    return {
        name: Columns(source, english, parameters.habits.get(name, NO_HABITS), article_apart=apart)
        for name, source in sources.items()
    }


def whole_names(
    columns: Mapping[str, Columns], parameters: NameParameters, country: str | None
) -> WholeNames:
    counts = {name: own.words.seen for name, own in columns.items()}
    searches = parameters.weights.searches
    if country:
        searches = searches | parameters.weights.searches_in_a_country
    origins = {
        name: origin(name, columns[ORIGINS[name].words], weights, country)
        for name, weights in searches.items()
    }
    gate = Gate(
        script=columns["general"].words.model.source_script,
        origins=list(origins),
        letters=parameters.origin_letters,
        counts={**counts, "places": parameters.tables["place_words"]},
        given_names=parameters.tables["given_names"],
        weights=parameters.weights.gate,
        country_named=country is not None,
    )
    return WholeNames(origins, gate, people=[counts["general"], counts["arab"]])


def origin(name: str, columns: Columns, weights: SearchWeights, country: str | None) -> Origin:
    kind, words = ORIGINS[name]
    search = NameSearch(
        weights=np.array([weights.features.get(feature, 0.0) for feature in FEATURES], np.float32),
        pairs=columns.names.pairs[kind] if columns.names else None,
        country_logprobs=columns.habits.prior(country),
        has_named_country=country in columns.habits.countries,
    )
    group = _GROUPERS[words] if columns.names or words == "general" else english_parts
    same_name = bare_place if words == "arab-place" else None
    return Origin(columns, group, search, weights.calibration, same_name)
