"""The bundled models on whole names, beside their peers.

python -m experiments.benchmarks.names.whole_names DATA [--split dev]

Top 1 ignores case, accents and hyphens, and in Arabic the hamzas and the dots of a last letter.
For Arab places it also ignores articles, apostrophes, spaces and a silent last h.
"""

from argparse import Namespace
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from experiments.benchmarks.name_measures import bare_name, consonants
from experiments.benchmarks.names.peers import peer_spellings
from experiments.benchmarks.names.sets import (
    SETS,
    References,
    key_for,
    names_of,
    references_of,
    training_lists,
)
from experiments.harness import arguments, compute_once, print_table
from experiments.sources.name_sets import format_accuracy
from experiments.training.bundled_data import bundled_pairs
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
from oovtranslit.evaluation.names.signature import NamesSignature
from oovtranslit.evaluation.report.tables import MISSING
from oovtranslit.text.folding import fold

_BOTH_WAYS = ("foreign-people", "arab-people", "places")


class Scores(NamedTuple):
    """In percent. `seen` and `unseen` are top 1, and None where there are no such names."""

    top_1: float
    at_each_rank: str
    seen: float | None
    unseen: float | None
    calibration_error: float
    names: int
    seen_names: int


def own_scores(options: Namespace, name: str, model: str = "default") -> Scores:
    data, split = options.data, options.split

    def find_seen() -> dict[str, list[str]]:
        sets = {own: references_of(names_of(data, own, split)) for own in SETS}
        return dict(zip(sets, map(sorted, seen_sources(data, sets)), strict=True))

    def score() -> Scores:
        names = names_of(data, name, split)
        seen = set(compute_once(options.work / f"seen-{split}.json", find_seen)[name])
        unseen = references_of(names).keys() - seen
        card, error = scorecard(names, key_for(name), model=model)
        of_seen, of_unseen = (card.accuracy(1, own) if own else None for own in (seen, unseen))
        accuracy = card.accuracy(), format_accuracy(card)
        return Scores(*accuracy, of_seen, of_unseen, error, len(seen | unseen), len(seen))

    return Scores(*compute_once(options.work / f"{name}-{split}-{model}.json", score))


def peer_scores(options: Namespace, name: str) -> dict[str, float]:
    """Each peer's top 1."""
    references, key = references_of(names_of(options.data, name, options.split)), key_for(name)
    peers = peer_spellings(options.data, options.work.parent, name, options.split)
    return {
        peer: Scorecard(references, {s: [text] for s, text in own.items()}, key).accuracy()
        for peer, own in peers.items()
    }


def signature(options: Namespace, name: str) -> str:
    signed = NamesSignature()
    signed.add((own.arabic, own.english) for own in names_of(options.data, name, options.split))
    return signed.format(gold="listed", match="bare" if key_for(name) is bare_name else "whole")


def seen_sources(data: Path, sets: Mapping[str, References]) -> Iterator[set[str]]:
    """For each set, the names that the bundled models have seen, in training or to fit weights.

    A whole name counts if its English is in any of those lists, and a word or a village if its
    Arabic is.
    """
    arab, foreign = training_lists(data)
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


def _table_of_peers(options: Namespace) -> None:
    columns = [
        peer_scores(options, name) | {"oovtranslit": own_scores(options, name).top_1}
        for name in SETS
    ]
    rows = ([system, *(column[system] for column in columns)] for system in columns[0])
    print_table("Beside the peers", ["System", *SETS.values()], rows)


def _main_table(options: Namespace, names: Mapping[str, list[WholeName]]) -> None:
    rows = []
    for name, label in SETS.items():
        ours, fast = own_scores(options, name), own_scores(options, name, "fast")
        halves = ((ours.seen, ours.seen_names), (ours.unseen, ours.names - ours.seen_names))
        cells = (f"{share:.1f} ({count:,})" if count else MISSING for share, count in halves)
        backwards = [WholeName(own.english, own.arabic) for own in names[name]]
        to_arabic = top_1(backwards, whole_name_key) if name in _BOTH_WAYS else MISSING
        rows.append(
            [label, ours.at_each_rank, *cells, ours.calibration_error, fast.top_1, to_arabic]
        )
    header = ["Names", "Top 1 / 5 / 20", "Seen", "Unseen", "Calibration error"]
    print_table("Whole names", [*header, "fast", "To Arabic"], rows)


def _table_of_villages(villages: list[WholeName]) -> None:
    rows = []
    for label, flags in (
        ("none", {"model": "default"}),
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
        ["The first words of arab-people's two-word names, alone", top_1(_first_words(arabs), key)],
        ["Those of them that are in the training split", top_1(_first_words(arabs, known), key)],
        ["places, --kind place", top_1(names["places"], key, kind="place")],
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
    _table_of_peers(options)
    _main_table(options, names)
    _table_of_cases(options.data, names)
    _table_of_villages(names["arab-places"])


if __name__ == "__main__":
    main()
