"""The five sets on which the bundled models and their peers are scored."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path

from experiments.benchmarks.name_measures import bare_name
from experiments.sources.name_sets import split
from experiments.training.name_models.data import ArabLists, ForeignLists
from experiments.training.name_models.lists import whole_names
from experiments.training.name_models.word_alignment import WholeName
from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.training.word_pairs import by_source

References = Mapping[str, list[str]]

SETS = {
    "foreign-people": "Foreign people",
    "arab-people": "Arab people",
    "places": "Places",
    "arab-places": "Arab villages",
    "news": "Words from the news",
}


def key_for(name: str) -> Callable[[str], str]:
    """Spellings with the same key count as equal, in the set of this name."""
    return bare_name if name == "arab-places" else whole_name_key


def names_of(data: Path, name: str, part: str) -> list[WholeName]:
    if name == "news":
        return [WholeName(*pair) for pair in split(data, name, part)]
    return whole_names(data, name, part)


@cache
def training_lists(data: Path) -> tuple[ArabLists, ForeignLists]:
    """What the bundled models learn from. Reading them takes a minute or two."""
    arab = ArabLists(data)
    return arab, ForeignLists(data, arab.name_parts)


def references_of(names: Sequence[WholeName]) -> References:
    return by_source(Pair(name.arabic, name.english) for name in names)
