"""Trains the bundled models of whole names.

python -m experiments.training.name_models.train DATA

It builds on the general word models, which `train_bundled` makes.

1. The model of English names, from the lists of people and places.
2. The models of Arab words and of Arab places, from the aligned parts of their names.
3. New weights for the word models towards English, which now search the English names too.
4. For each direction: the counts of spellings, the classifiers, and the weights of each origin's
   search and of the gate between them.

Weights are fitted on names that the counts and the English names have not seen. Then those are
made again with all names.
"""

import shutil
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import msgspec

from experiments.harness import arguments, compute_once
from experiments.training.name_models import examples
from experiments.training.name_models.counted import count_and_classify, final_tables
from experiments.training.name_models.data import ArabLists, ForeignLists, one_in, stems_of
from experiments.training.name_models.english_names import WordCounts, learn_english_names
from experiments.training.name_models.gate_weights import fit_gate, try_origins
from experiments.training.name_models.listed_names import (
    Listed,
    arab_place,
    lineages_in,
    listed_people,
    listed_places,
    people_of_2020,
)
from experiments.training.name_models.nationalities import ARAB
from experiments.training.name_models.search_weights import fit_search
from experiments.training.name_models.word_alignment import WholeName, english_words
from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.joint.parameters import JointParameters, RerankerWeights
from oovtranslit.transliterators.joint.ranking import WordList
from oovtranslit.transliterators.joint.weight_training import fit_reranker
from oovtranslit.transliterators.model_file import read_model, write_model
from oovtranslit.transliterators.names import bundled, english_index
from oovtranslit.transliterators.names.columns import Columns
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, EnglishNames
from oovtranslit.transliterators.names.origin import Origin
from oovtranslit.transliterators.names.parameters import (
    NameParameters,
    SearchWeights,
    write_english_names,
    write_name_parameters,
)
from oovtranslit.transliterators.names.whole_names import ORIGINS
from oovtranslit.transliterators.names.word_sources import WordSource
from oovtranslit.transliterators.registry import train_model
from oovtranslit.transliterators.training.word_pairs import by_source

_ARAB_SETTINGS = {"epochs": 10, "clean": False}  # the parts are clean already
_PER_HIDDEN = 2
# Weights for use without a country, by origin.
HOUSE_STYLE = {
    # A name loses its article only if training saw it so, or else محمد العزيز would be taken for a
    # listed محمد عزيز.
    "arab person": {"first_to_lose_article": -4.0},
    # A lone word is seldom an ordinary English one, though some people are called Pause.
    "foreign person": {"alone.without_capital": 0.0, "alone.mostly_without_capital": -0.7},
}


def train_english_names(
    data: Path, arab: ArabLists, foreign: ForeignLists, obscure: Sequence[WholeName]
) -> EnglishNames:
    """Writes the model, and returns one that lacks the names that are hidden for fitting."""
    folder = data / "english-names"
    word_counts = WordCounts(folder)
    people, towns = list(listed_people(folder)), list(listed_places())
    arabs = [Listed(name.english, groups=(ARAB,)) for name in arab.people]
    more_pairs = [*arabs, *lineages_in(data / "mt" / "train.en.gz")]
    whole = learn_english_names(
        [*people, *(Listed(name.english) for name in foreign.people)],
        [*towns, *(Listed(name.english) for name in foreign.places)],
        more_pairs,
        word_counts,
    )
    write_english_names(english_index.ENGLISH_NAMES_FILE, whole)

    unlisted = [*foreign.unlisted_people, *one_in(_PER_HIDDEN, obscure)]
    hidden_people = {tuple(english_words(name.english)) for name in unlisted}
    hidden_towns = {arab_place(town.english, 0).name for town in arab.towns_for_fitting[::2]}
    partial_model = learn_english_names(
        [person for person in people if tuple(english_words(person.name)) not in hidden_people],
        [
            *(town for town in towns if town.name not in hidden_towns),
            *(Listed(name.english) for name in foreign.places_to_count),
        ],
        more_pairs,
        word_counts,
    )
    return english_index.english_names(english_index.index_english_names(partial_model))


def train_arab_words(arab: ArabLists, work: Path) -> None:
    """The two directions of people's words share one network, through its checkpoint."""

    def backwards(pairs: Sequence[Pair]) -> list[Pair]:
        return [Pair(target, source) for source, target in pairs]

    stems = stems_of(arab.all_parts)
    for script, name, pairs, dev in (
        ("arabic", "arab-place", stems_of(arab.place_parts), arab.dev_place_words),
        ("arabic", "arab", stems, arab.dev_words),
        ("latin", "arab", backwards(stems), backwards(arab.dev_words)),
    ):
        target = bundled.model_path(script, name)
        if not (finished := work / target.name).exists():
            write_model(finished, train_model("default", pairs, dev, _ARAB_SETTINGS).stored)
        shutil.copyfile(finished, target)


def fit_word_models(
    arab: ArabLists, foreign: ForeignLists, english: EnglishNames
) -> dict[str, RerankerWeights]:
    devs = {
        "general": foreign.dev_words,
        "arab": arab.dev_words,
        "arab-place": arab.dev_place_words,
    }
    weights = {}
    for name, dev in devs.items():
        parameters = read_model(bundled.model_path("arabic", name)).parameters(JointParameters)
        fitted = fit_reranker(parameters, by_source(dev), [WordList(english.words, NAME_FEATURES)])
        weights[name] = msgspec.convert(fitted, RerankerWeights, from_attributes=True)
    return weights


def remembering_columns(
    script: str, parameters: NameParameters, english: EnglishNames | None
) -> dict[str, Columns]:
    """Fitting spells each word several times."""
    choices = bundled.Choices()
    sources = {
        name: _Remembering(bundled.word_source(name, model, parameters))
        for name, model in bundled.word_models(script, parameters, english, choices).items()
    }
    return bundled.word_columns(sources, parameters, english, choices)


class _Remembering:
    def __init__(self, source: WordSource) -> None:
        self.model, self.seen = source.model, source.seen
        self.guess = cache(source.guess)


def with_fitted_weights(
    parameters: NameParameters,
    columns: Mapping[str, Columns],
    by_origin: Mapping[str, Sequence[examples.Example]],
    listed: Collection[str],
) -> NameParameters:
    def origin_with(name: str, weights: SearchWeights, country: str | None) -> Origin:
        return bundled.origin(name, columns[ORIGINS[name].words], weights, country)

    searches, in_a_country = {}, {}
    for name, own in by_origin.items():
        fit = partial(fit_search, partial(origin_with, name))
        if own[0].country:
            in_a_country[name] = fit(own, {})
        searches[name] = fit(
            examples.without_countries(name, own, listed), HOUSE_STYLE.get(name, {})
        )
    weights = msgspec.structs.replace(
        parameters.weights, searches=searches, searches_in_a_country=in_a_country
    )
    names_for = cache(partial(bundled.whole_names, columns, replace(parameters, weights=weights)))
    gate = fit_gate(
        names_for(None), try_origins(names_for, by_origin, parameters.tables["given_names"])
    )
    return replace(parameters, weights=msgspec.structs.replace(weights, gate=gate))


def main() -> None:
    options = arguments(__doc__)
    folder = options.data / "english-names"
    arab = ArabLists(options.data)
    foreign = ForeignLists(options.data, arab.name_parts)
    obscure = examples.obscure_people(people_of_2020(folder), foreign)
    listed = {whole_name_key(person.name) for person in people_of_2020(folder)}
    english = train_english_names(options.data, arab, foreign, obscure)
    train_arab_words(arab, options.work)
    fitted = compute_once(
        options.work / "name-word-weights.json",
        lambda: msgspec.to_builtins(fit_word_models(arab, foreign, english)),
    )
    word_models = msgspec.convert(fitted, dict[str, RerankerWeights])
    for script, own_english, own_weights, by_origin in (
        ("arabic", english, word_models, examples.towards_english(arab, foreign, obscure)),
        ("latin", None, {}, examples.towards_arabic(arab, foreign)),
    ):
        parameters = count_and_classify(folder, arab, foreign, script, own_weights)
        columns = remembering_columns(script, parameters, own_english)
        parameters = with_fitted_weights(parameters, columns, by_origin, listed)
        tables = {**parameters.tables, **final_tables(arab, foreign, script)}
        write_name_parameters(
            bundled.model_path(script, "names"), replace(parameters, tables=tables)
        )


if __name__ == "__main__":
    main()
