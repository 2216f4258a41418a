"""The bundled models on whole names.

python -m experiments.benchmarks.names.whole_names DATA [--split dev]

Top 1 ignores case, accents and hyphens, and in Arabic the hamzas and the dots of a last letter.
For Arab places it also ignores articles, apostrophes, spaces and a silent last h.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from experiments.benchmarks.name_measures import bare_name, consonants
from experiments.harness import arguments, print_table
from experiments.sources.name_sets import format_accuracy, split
from experiments.training.bundled_data import bundled_pairs
from experiments.training.name_models.data import ArabLists, ForeignLists
from experiments.training.name_models.listed_names import (
    listed_people,
    listed_places,
    people_of_2020,
)
from experiments.training.name_models.lists import whole_names
from experiments.training.name_models.word_alignment import WholeName
from oovtranslit import Transliterator
from oovtranslit.evaluation.names.answers import Answers, model_answers
from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.files.pairs import Pair
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.names.bundled import model_path
from oovtranslit.transliterators.training.word_pairs import by_source

References = Mapping[str, list[str]]

_LISTS = ("foreign-people", "arab-people", "places")
SETS = (*_LISTS, "arab-places", "news")


def key_for(name: str) -> Callable[[str], str]:
    """Spellings with the same key count as equal, in the set of this name."""
    return bare_name if name == "arab-places" else whole_name_key


def names_of(data: Path, name: str, part: str) -> list[WholeName]:
    if name == "news":
        return [WholeName(*pair) for pair in split(data, name, part)]
    return whole_names(data, name, part)


def references_of(names: Sequence[WholeName]) -> References:
    return by_source(Pair(name.arabic, name.english) for name in names)


def seen_sources(data: Path, sets: Mapping[str, References]) -> Iterator[set[str]]:
    """For each set, the names that the bundled models have seen, in training or to fit weights.

    A whole name counts if its English is in any of those lists, and a word or a village if its
    Arabic is.
    """
    arab = ArabLists(data)
    foreign = ForeignLists(data, arab.name_parts)
    english = {entry.name for entry in (*listed_people(data / "english-names"), *listed_places())}
    whole = (*arab.people, *arab.dev_people, *foreign.people, *foreign.places)
    english_keys = set(map(whole_name_key, english.union(name.english for name in whole)))
    words = {fold(pair.arabic) for pair in foreign.all_words + arab.parts}
    words.update(fold(pair.source) for pairs in bundled_pairs(data) for pair in pairs)
    by_arabic = {"news": words, "arab-places": {fold(p.arabic) for p in arab.all_place_parts}}
    for name, references in sets.items():
        if name in by_arabic:
            yield {source for source in references if fold(source) in by_arabic[name]}
        else:
            yield _with_english_in(english_keys, references)


def _with_english_in(keys: Collection[str], references: References) -> set[str]:
    return {s for s, own in references.items() if any(whole_name_key(e) in keys for e in own)}


def scorecard(
    names: Sequence[WholeName], key: Callable[[str], str], *, by_country: bool = False, **flags: Any
) -> tuple[Scorecard, float]:
    """With the calibration error. An Arabic name on several rows has the first one's country."""
    references = references_of(names)
    countries = {name.arabic: name.country if by_country else None for name in reversed(names)}
    candidates: dict[str, Sequence[str]] = {}
    probabilities: dict[str, float] = {}
    for country in set(countries.values()):
        sources = [source for source in references if countries[source] == country]
        texts, chances = _answers(tuple(sources), country=country, **flags)
        candidates.update(texts)
        probabilities.update(chances or {})
    card = Scorecard(references, candidates, key)
    return card, card.calibration_error(probabilities)


@cache
def _answers(sources: tuple[str, ...], **flags: Any) -> Answers:
    return model_answers(Transliterator(mend=False, **flags), sources)


def top_1(names: Sequence[WholeName], key: Callable[[str], str], **flags: Any) -> float:
    return scorecard(names, key, **flags)[0].accuracy()


def _main_table(data: Path, names: Mapping[str, list[WholeName]]) -> None:
    sets = {name: references_of(own) for name, own in names.items()}
    models = {"default": "default", "fast": "fast", "word by word": model_path("arabic")}
    rows = []
    for name, seen in zip(sets, seen_sources(data, sets), strict=True):
        for label, model in models.items():
            card, error = scorecard(names[name], key_for(name), model=model)
            halves = (seen, set(sets[name]) - seen)
            cells = (
                f"{card.accuracy(1, own):.1f} ({len(own):,})" if own else "–" for own in halves
            )
            rows.append([name, label, format_accuracy(card), *cells, error])
    header = ["Names", "Model", "Top 1 / 5 / 20", "Seen", "Unseen", "Calibration error"]
    print_table("Whole names", header, rows)


def _table_of_villages(villages: list[WholeName]) -> None:
    rows = []
    for label, flags in (
        ("none", {}),
        ("--kind place", {"kind": "place"}),
        ("--kind place --country", {"kind": "place", "by_country": True}),
    ):
        card, error = scorecard(villages, bare_name, **flags)
        recognisable = top_1(villages, lambda name: consonants(bare_name(name)), **flags)
        rows.append([label, card.accuracy(), recognisable, error])
    print_table("Arab places", ["Flags", "Exact", "Recognisable", "Calibration error"], rows)


def _table_of_cases(data: Path, names: Mapping[str, list[WholeName]]) -> None:
    key, arabs = whole_name_key, names["arab-people"]
    in_2020 = {key(person.name) for person in people_of_2020(data / "english-names")}
    known = {
        word for own in whole_names(data, "arab-people", "train") for word in own.arabic.split()
    }
    rows: list[list[object]] = []
    for name in ("foreign-people", "arab-people"):
        listed = _with_english_in(in_2020, references_of(names[name]))
        others = [person for person in names[name] if person.arabic not in listed]
        rows.append([f"{name} who are not in the list of 2020", top_1(others, key)])
    rows += [
        ["arab-people, --country", top_1(arabs, key, by_country=True)],
        ["arab-people, --kind person", top_1(arabs, key, kind="person")],
        ["The first words of arab-people's two-word names, alone", top_1(_first_words(arabs), key)],
        ["Those of them that are in the training split", top_1(_first_words(arabs, known), key)],
        ["places, --kind place", top_1(names["places"], key, kind="place")],
        ["places, --no-places", top_1(names["places"], key, places=False)],
    ]
    print_table("Whole names with flags", ["Names", "Top 1"], rows)


def _first_words(
    people: Sequence[WholeName], among: Collection[str] | None = None
) -> list[WholeName]:
    """Those of the two-word names."""
    words = ((person.arabic.split(), person.english.split()) for person in people)
    firsts = (WholeName(ar[0], en[0]) for ar, en in words if len(ar) == len(en) == 2)
    return [first for first in firsts if among is None or first.arabic in among]


def main() -> None:
    options = arguments(__doc__, splits=True)
    names = {name: names_of(options.data, name, options.split) for name in SETS}
    _table_of_villages(names["arab-places"])
    _table_of_cases(options.data, names)
    _main_table(options.data, names)
    rows = []
    for name in _LISTS:
        backwards = [WholeName(own.english, own.arabic) for own in names[name]]
        models = ("default", model_path("latin"))
        rows.append([name, *(top_1(backwards, whole_name_key, model=model) for model in models)])
    print_table("English to Arabic", ["Names", "default", "word by word"], rows)


if __name__ == "__main__":
    main()
