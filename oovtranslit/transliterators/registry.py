"""The transliteration systems by name: training and loading them."""

from collections.abc import Iterable, Mapping
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from oovtranslit.errors import InputError

if TYPE_CHECKING:
    from oovtranslit.files.pairs import Pair
    from oovtranslit.transliterators.system import System, TrainedModel

# Each `System` is named, not imported, so that `--help` and one system do not pay for all.
SYSTEMS = {
    "default": "joint.systems.DEFAULT_SYSTEM",
    "fast": "joint.systems.FAST_SYSTEM",
    "single-hmm": "papers.kashani.SINGLE_HMM",
    "two-phase": "papers.kashani.TWO_PHASE",
    "three-phase": "papers.kashani.THREE_PHASE",
    "selected-ngram": "papers.selected_ngram.SELECTED_NGRAM",
    "substring": "papers.substring.SUBSTRING",
    "spontaneous-vowels": "papers.spontaneous_vowels.SPONTANEOUS_VOWELS",
    "spelling": "papers.al_onaizan.SPELLING",
    "phonetic": "papers.al_onaizan.PHONETIC",
    "combined": "papers.al_onaizan.COMBINED",
}
ALWAYS_REVERSED = ("selected-ngram",)


def train_model(
    system: str,
    pairs: Iterable["Pair"],
    dev: Iterable["Pair"] = (),
    settings: Mapping[str, Any] | None = None,
) -> "TrainedModel":
    """Train on pairs of names. The result's `stored` is what `write_model` saves."""
    from oovtranslit.transliterators.model_file import Stored
    from oovtranslit.transliterators.parameters import Alphabet, TrainingData
    from oovtranslit.transliterators.training.settings import parse_settings
    from oovtranslit.transliterators.training.word_pairs import word_pairs

    definition = _find_system(system)
    chosen = parse_settings(system, definition.settings, settings or {})
    words = word_pairs(pairs)
    if not words and chosen.needs_pairs():
        raise InputError(
            "no pair is usable; give --pairs with names of letters, with as many words on each side"
        )
    parameters = definition.fit(TrainingData(words, word_pairs(dev), Alphabet.of(words)), chosen)
    return definition.load(Stored.pack(system, chosen, parameters))


def load_model(path: Path, system: str | None = None) -> "TrainedModel":
    """Open a model file. `system` runs it as a sister system, such as `default` as `fast`."""
    from oovtranslit.transliterators.model_file import read_model, reporting_damage

    if not path.is_file():
        raise InputError(f"{path}: no such model; give `default`, `fast` or a file from `train`")
    stored = read_model(path)
    with reporting_damage(path):
        return _find_system(system or stored.system).load(stored)


def _find_system(name: str) -> "System[Any]":
    if name not in SYSTEMS:
        raise InputError(f"unknown system {name!r}; choose from {', '.join(SYSTEMS)}")
    module, constant = SYSTEMS[name].rsplit(".", 1)
    system: System[Any] = getattr(import_module(f"{__package__}.{module}"), constant)
    return system
