"""The bundled models on whole names: python -m experiments.whole_names DATA [--split dev]

Top 1 ignores case, accents and hyphens, and in Arabic the hamzas and the dots of a last letter.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import cache
from pathlib import Path

from experiments.bundled_data import bundled_pairs
from experiments.harness import arguments, print_table
from experiments.name_models.data import TrainingLists
from experiments.name_models.english_names import listed_people, listed_places
from experiments.name_models.lists import whole_names
from experiments.name_models.word_alignment import WholeName
from experiments.name_sets import format_accuracy, split
from oovtranslit import Transliterator
from oovtranslit.evaluation.names.answers import model_answers
from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.files.pairs import Pair
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.names.bundled import model_path
from oovtranslit.transliterators.training.word_pairs import by_source

References = Mapping[str, list[str]]

_LISTS = ("foreign-people", "arab-people", "places")
SETS = (*_LISTS, "news")


def names_of(data: Path, name: str, part: str) -> list[WholeName]:
    if name == "news":
        return [WholeName(*pair) for pair in split(data, name, part)]
    return whole_names(data, name, part)


def seen_sources(data: Path, sets: Mapping[str, References]) -> Iterator[set[str]]:
    """For each set, the names that the bundled models have seen, in training or to fit weights.

    A whole name counts if its English is in any of those lists, and a word if its Arabic is.
    """
    lists = TrainingLists(data)
    english = {entry.name for entry in (*listed_people(data / "english-names"), *listed_places())}
    english.update(n.english for n in (*lists.arab_people, *lists.foreign_people, *lists.places))
    english.update(name.english for name in lists.arab_dev_people)
    english_keys = set(map(whole_name_key, english))
    words = {fold(pair.arabic) for pair in lists.all_foreign_words + lists.arab_parts}
    words.update(fold(pair.source) for pairs in bundled_pairs(data) for pair in pairs)
    for name, references in sets.items():
        if name == "news":
            yield {source for source in references if fold(source) in words}
        else:
            yield {s for s, own in references.items() if english_keys & {*map(whole_name_key, own)}}


def score(model: Transliterator, references: References, seen: Collection[str]) -> list[object]:
    candidates, probabilities = model_answers(model, list(references))
    card = Scorecard(references, candidates, whole_name_key)
    unseen = set(references) - set(seen)
    return [
        format_accuracy(card),
        *(f"{card.accuracy(1, own):.1f} ({len(own):,})" if own else "–" for own in (seen, unseen)),
        card.calibration_error(probabilities or {}),
    ]


def top_1(model: Transliterator, references: References) -> float:
    candidates = {source: [model.transliterate(source)[0].text] for source in references}
    return Scorecard(references, candidates, whole_name_key).accuracy()


def with_own_countries(people: list[WholeName], references: References) -> float:
    model_for = cache(lambda country: Transliterator(country=country))
    countries = {person.arabic: person.country for person in people}
    candidates = {s: [model_for(countries[s]).transliterate(s)[0].text] for s in references}
    return Scorecard(references, candidates, whole_name_key).accuracy()


def main() -> None:
    options = arguments(__doc__, splits=True)
    names = {name: names_of(options.data, name, options.split) for name in SETS}
    sets = {name: by_source(Pair(n.arabic, n.english) for n in own) for name, own in names.items()}
    models = {"default": Transliterator(), "fast": Transliterator("fast")}
    models["word by word"] = Transliterator(model_path("arabic"))
    rows = [
        [name, label, *score(model, sets[name], seen)]
        for name, seen in zip(sets, seen_sources(options.data, sets), strict=True)
        for label, model in models.items()
    ]
    header = ["Names", "Model", "Top 1 / 5 / 20", "Seen", "Unseen", "Calibration error"]
    print_table("Whole names", header, rows)

    variants = [
        ["arab-people, --country", with_own_countries(names["arab-people"], sets["arab-people"])],
        ["places, --no-places", top_1(Transliterator(places=False), sets["places"])],
    ]
    print_table("Whole names with flags", ["Names", "Top 1"], variants)

    backward = (models["default"], Transliterator(model_path("latin")))
    rows = []
    for name in _LISTS:
        references = by_source(Pair(n.english, n.arabic) for n in names[name])
        rows.append([name, *(top_1(model, references) for model in backward)])
    print_table("English to Arabic", ["Names", "default", "word by word"], rows)


if __name__ == "__main__":
    main()
