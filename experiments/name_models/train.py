"""Trains the bundled models of whole names: python -m experiments.name_models.train DATA

It builds on the general word models, which `train_bundled` makes.

1. The model of English names, from the lists of people and places.
2. The models of Arab words, from the aligned parts of Arab people's names.
3. New weights for the word models towards English, which now search the English names too.
4. For each direction: the counts of spellings, the classifiers, and the search's weights.

Weights are fitted on names that the counts and the English names have not seen. Then those are
made again with all names.
"""

import shutil
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import numpy as np

from experiments.harness import arguments, compute_once
from experiments.name_models import counts
from experiments.name_models.classifiers import fit_countries, fit_origin
from experiments.name_models.data import TrainingLists
from experiments.name_models.english_names import (
    Listed,
    WordCounts,
    learn_english_names,
    listed_people,
    listed_places,
)
from experiments.name_models.lists import stems_and_particles
from experiments.name_models.weights import (
    FIRST_ORIGIN_WEIGHTS,
    FIRST_WEIGHTS,
    Example,
    fit_origin_weights,
    fit_search,
)
from experiments.name_models.word_alignment import WholeName, arabic_words, english_words
from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.joint.parameters import JointParameters, RerankerWeights
from oovtranslit.transliterators.joint.ranking import WordList
from oovtranslit.transliterators.joint.weight_training import fit_reranker
from oovtranslit.transliterators.model_file import read_model, write_model
from oovtranslit.transliterators.names import bundled
from oovtranslit.transliterators.names.classifier import LetterClassifier
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, EnglishNames
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.parameters import (
    NameParameters,
    Weights,
    write_english_names,
    write_name_parameters,
)
from oovtranslit.transliterators.names.whole_names import WholeNames
from oovtranslit.transliterators.names.word_sources import ArabWords, ForeignWords, WordSource
from oovtranslit.transliterators.registry import train_model
from oovtranslit.transliterators.training.word_pairs import by_source, evenly_spaced

_ARAB_SETTINGS = {"epochs": 10, "clean": False}  # the parts are clean already
_NAMES_OF_EACH_KIND_FOR_ORIGINS = 700


def train_english_names(data: Path, lists: TrainingLists) -> EnglishNames:
    """Writes the model, and returns one that lacks the names that are hidden for fitting."""
    word_counts = WordCounts(data / "english-names")
    people, towns = list(listed_people(data / "english-names")), list(listed_places())
    arab = [Listed(name.english) for name in lists.arab_people]
    whole = learn_english_names(
        [*people, *(Listed(name.english) for name in lists.foreign_people)],
        [*towns, *(Listed(name.english) for name in lists.places)],
        arab,
        word_counts,
    )
    write_english_names(bundled.ENGLISH_NAMES_FILE, whole)
    hidden = {tuple(english_words(name.english)) for name in lists.unlisted_people}
    partial = learn_english_names(
        [person for person in people if tuple(english_words(person.name)) not in hidden],
        [*towns, *(Listed(name.english) for name in lists.places_to_count)],
        arab,
        word_counts,
    )
    return bundled.english_names(bundled.index_english_names(partial))


def train_arab_words(lists: TrainingLists, work: Path) -> None:
    """The two directions share one network, through its checkpoint."""
    stems, _ = stems_and_particles(lists.arab_parts + lists.arab_name_parts)
    pairs, dev = [Pair(stem.arabic, stem.english) for stem in stems], lists.arab_dev_words
    for script in ("arabic", "latin"):
        target = bundled.model_path(script, "arab")
        if not (finished := work / target.name).exists():
            write_model(finished, train_model("default", pairs, dev, _ARAB_SETTINGS).stored)
        shutil.copyfile(finished, target)
        pairs, dev = ([Pair(pair.target, pair.source) for pair in own] for own in (pairs, dev))


def fit_word_models(lists: TrainingLists, english: EnglishNames) -> dict[str, RerankerWeights]:
    weights = {}
    for kind, dev in (("general", lists.foreign_dev_words), ("arab", lists.arab_dev_words)):
        parameters = read_model(bundled.model_path("arabic", kind)).parameters(JointParameters)
        fitted = fit_reranker(parameters, by_source(dev), [WordList(english.words, NAME_FEATURES)])
        weights[kind] = msgspec.convert(fitted, RerankerWeights, from_attributes=True)
    return weights


def count_and_classify(
    lists: TrainingLists, script: str, word_models: dict[str, RerankerWeights]
) -> NameParameters:
    """All but the weights of the search, which are the first guesses."""
    all_arab = lists.arab_parts + lists.arab_name_parts
    stems, particles = stems_and_particles(all_arab)
    countries, country_logprobs = LetterClassifier([], np.zeros((0, 1), np.float32)), np.zeros(1)
    if script == "arabic":
        countries, country_logprobs = fit_countries(lists.arab_parts)
    return NameParameters(
        foreign_words=counts.seen_spellings(lists.foreign_words_for_fitting, script),
        arab_parts=counts.seen_spellings(all_arab, script),
        arab_stems=counts.seen_spellings(stems, script),
        particles=counts.particle_forms(particles if script == "arabic" else Counter()),
        origin=fit_origin(
            counts.source_counts(lists.arab_parts, script),
            counts.source_counts(lists.listed_foreign_words, script),
        ),
        countries=countries,
        weights=Weights(
            FIRST_WEIGHTS,
            FIRST_WEIGHTS,
            FIRST_ORIGIN_WEIGHTS,
            country_logprobs.tolist(),
            word_models,
        ),
    )


def fit_whole_names(
    lists: TrainingLists, script: str, parameters: NameParameters, english: EnglishNames | None
) -> Weights:
    general, arab = (
        bundled.word_model(script, kind, parameters, english, bundled.Choices())
        for kind in ("general", "arab")
    )
    foreign_words = _Remembering(ForeignWords(general, parameters.foreign_words))
    arab_words = _Remembering(
        ArabWords(arab, parameters.arab_parts, parameters.arab_stems, parameters.particles)
    )

    def names_with(**changes: Any) -> WholeNames:
        weights = msgspec.structs.replace(parameters.weights, **changes)
        changed = replace(parameters, weights=weights)
        return bundled.whole_names(changed, english, foreign_words, arab_words)

    foreign = _examples([*lists.foreign_people, *lists.places_for_fitting], script)
    arab_people = _examples(lists.arab_dev_people, script)
    searches = {
        "foreign": fit_search(lambda weights: names_with(foreign=weights).foreign, foreign),
        "arab": fit_search(lambda weights: names_with(arab=weights).arab, arab_people),
    }
    single_words = [*lists.foreign_dev_words, *lists.arab_dev_words[::2]]
    kinds = (foreign, arab_people, _examples([WholeName(*pair) for pair in single_words], script))
    mixed = [
        name for kind in kinds for name in evenly_spaced(kind, _NAMES_OF_EACH_KIND_FOR_ORIGINS)
    ]
    origin = fit_origin_weights(names_with(**searches), mixed)
    return msgspec.structs.replace(parameters.weights, origin=origin, **searches)


class _Remembering:
    """Fitting spells each word several times."""

    def __init__(self, source: WordSource) -> None:
        self.model, self.seen = source.model, source.seen
        self.guess = cache(source.guess)


def _examples(names: Sequence[WholeName], script: str) -> list[Example]:
    examples = []
    for arabic, english, _ in names:
        words = arabic_words(arabic) if script == "arabic" else english_words(english)
        if words:
            examples.append(Example([*map(Word, words)], english if script == "arabic" else arabic))
    return examples


def main() -> None:
    options = arguments(__doc__)
    lists = TrainingLists(options.data)
    english = train_english_names(options.data, lists)
    train_arab_words(lists, options.work)
    fitted = compute_once(
        options.work / "name-word-weights.json",
        lambda: msgspec.to_builtins(fit_word_models(lists, english)),
    )
    word_models = msgspec.convert(fitted, dict[str, RerankerWeights])
    for script, own_english, own_weights in (("arabic", english, word_models), ("latin", None, {})):
        parameters = count_and_classify(lists, script, own_weights)
        final = replace(
            parameters,
            weights=fit_whole_names(lists, script, parameters, own_english),
            foreign_words=counts.seen_spellings(lists.all_foreign_words, script),
        )
        write_name_parameters(bundled.model_path(script, "names"), final)


if __name__ == "__main__":
    main()
