"""The transliteration systems by name: training, saving and loading them."""

from collections import Counter
from collections.abc import Iterable, Mapping
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from oovtranslit.errors import InputError

if TYPE_CHECKING:
    from oovtranslit.files.pairs import Pair
    from oovtranslit.transliterators.base import TrainedModel

# Modules are named, not imported, so that `--help` and one system do not pay for all.
SYSTEMS = {
    "default": "joint.model.JointModel",
    "fast": "joint.model.FastJointModel",
    "single-hmm": "papers.kashani.SingleHmm",
    "two-phase": "papers.kashani.TwoPhase",
    "three-phase": "papers.kashani.ThreePhase",
    "selected-ngram": "papers.selected_ngram.SelectedNgram",
    "substring": "papers.substring.Substring",
    "spontaneous-vowels": "papers.spontaneous_vowels.SpontaneousVowels",
    "spelling": "papers.al_onaizan.Spelling",
    "phonetic": "papers.al_onaizan.Phonetic",
    "combined": "papers.al_onaizan.Combined",
}
ALWAYS_REVERSED = ("selected-ngram",)

_RANGES = {
    "order": (2, 12),
    "beam": (1, 1000),
    "longest": (1, 20),
    "weight": (0, 1),
    "threshold": (0, 1),
}


def train_model(
    system: str,
    pairs: Iterable["Pair"],
    dev: Iterable["Pair"] = (),
    settings: Mapping[str, Any] | None = None,
) -> "TrainedModel":
    from oovtranslit.transliterators.base import Stored
    from oovtranslit.transliterators.training.word_pairs import script_of, word_pairs

    model_class = _model_class(system)
    chosen = _checked_settings(system, model_class.settings, settings or {})
    words = word_pairs(pairs)
    if not words and not chosen.get("rules"):
        raise InputError(
            "no pair is usable; give --pairs with names of letters, with as many words on each side"
        )
    letters = Counter(letter for pair in words for letter in pair.source)
    values = {
        "system": system,
        "settings": chosen,
        "source_script": script_of(pair.source for pair in words),
        "target_script": script_of(pair.target for pair in words),
        "source_letters": "".join(sorted(letters)),
        "rare_letters": "".join(sorted(c for c in letters if letters[c] < letters.total() / 2000)),
    }
    stored = Stored(values, {})
    model_class.fit(words, word_pairs(dev), chosen, stored)
    return model_class(stored)


def load_model(path: Path, system: str | None = None) -> "TrainedModel":
    """Open a model file. `system` runs it as a sister system, such as `default` as `fast`."""
    from oovtranslit.transliterators.model_file import read_model, reporting_damage

    if not path.is_file():
        raise InputError(f"{path}: no such model; give `default`, `fast` or a file from `train`")
    stored = read_model(path)
    with reporting_damage(path):
        stored.values["system"] = system or stored.values["system"]
        return _model_class(stored.values["system"])(stored)


def _model_class(system: str) -> type["TrainedModel"]:
    if system not in SYSTEMS:
        raise InputError(f"unknown system {system!r}; choose from {', '.join(SYSTEMS)}")
    module, name = SYSTEMS[system].rsplit(".", 1)
    model_class: type[TrainedModel] = getattr(import_module(f"{__package__}.{module}"), name)
    return model_class


def _checked_settings(
    system: str, defaults: Mapping[str, Any], given: Mapping[str, Any]
) -> dict[str, Any]:
    for name, value in given.items():
        if name not in defaults:
            raise InputError(f"{system} has no setting {name!r}; it has {', '.join(defaults)}")
        wanted = type(defaults[name])
        if type(value) is not wanted and (wanted, type(value)) != (float, int):
            raise InputError(
                f"{name}={value!r} has the wrong type; give one like {defaults[name]!r}"
            )
        least, most = _RANGES.get(name, (0, 1000))
        if wanted in (int, float) and not least <= value <= most:
            raise InputError(f"{name}={value} is out of range; choose {least} to {most}")
    return {**defaults, **given}
