"""What training learns about whole names in one direction, and the bundled files that hold it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec
import numpy as np
from numpy.typing import NDArray

from oovtranslit.files.cache import Arrays
from oovtranslit.transliterators.joint.parameters import RerankerWeights
from oovtranslit.transliterators.model_file import read_archive, write_archive
from oovtranslit.transliterators.names.classifier import LetterClassifier
from oovtranslit.transliterators.names.english_names import WordPairs, pair_key
from oovtranslit.transliterators.names.gate import GateWeights
from oovtranslit.transliterators.names.habits import Habits
from oovtranslit.transliterators.names.kinds import KINDS, Kind
from oovtranslit.transliterators.names.seen import SeenSpellings


class SearchWeights(msgspec.Struct, frozen=True):
    features: dict[str, float]
    calibration: dict[str, list[float]]


class Weights(msgspec.Struct, frozen=True):
    searches: dict[str, SearchWeights]
    """For each origin."""
    searches_in_a_country: dict[str, SearchWeights]
    """For the origins that heed the country which a user names."""
    gate: GateWeights
    word_models: dict[str, RerankerWeights]
    """For each model of words, its weights when it also has the English names."""


@dataclass(frozen=True)
class NameParameters:
    tables: Mapping[str, SeenSpellings]
    """For each model of words, its "parts", and perhaps "stems" and "particles", as in
    "arab.stems". For the gate, "given_names" has those of Arabs, and "place_words" those of
    cities and foreign towns."""
    habits: Mapping[str, Habits]
    """For each model of words. There are none where the spellings are Arabic."""
    origin_letters: LetterClassifier
    weights: Weights


@dataclass(frozen=True)
class EnglishNameParameters:
    words: Sequence[str]
    """Sorted."""
    features: NDArray[np.uint8]
    pairs: Mapping[Kind, WordPairs]
    written_forms: Mapping[str, str]


def write_name_parameters(path: Path, parameters: NameParameters) -> None:
    arrays = {name: _encode([table.text]) for name, table in parameters.tables.items()}
    classifiers = {f"{name}.habits": own.classifier for name, own in parameters.habits.items()}
    for name, classifier in {**classifiers, "origin": parameters.origin_letters}.items():
        arrays[f"{name}.features"] = _encode(classifier.features)
        arrays[f"{name}.weights"] = classifier.weights.astype("<f2")
    values = {
        "totals": {name: table.total for name, table in parameters.tables.items()},
        "countries": {
            name: dict(zip(own.countries, own.shares.tolist(), strict=True))
            for name, own in parameters.habits.items()
        },
        "weights": msgspec.to_builtins(parameters.weights),
    }
    write_archive(path, values, arrays)


def read_name_parameters(path: Path) -> NameParameters:
    values, arrays = read_archive(path)

    def classifier(name: str) -> LetterClassifier:
        return LetterClassifier(_decode(arrays[f"{name}.features"]), arrays[f"{name}.weights"])

    return NameParameters(
        tables={
            name: SeenSpellings(arrays[name].tobytes().decode(), total)
            for name, total in values["totals"].items()
        },
        habits={
            name: Habits(classifier(f"{name}.habits"), [*own], np.array([*own.values()], "f4"))
            for name, own in values["countries"].items()
        },
        origin_letters=classifier("origin"),
        weights=msgspec.convert(values["weights"], Weights),
    )


def write_english_names(path: Path, parameters: EnglishNameParameters) -> None:
    """Arrays are stored by column, and keys in halves, since they pack smaller so."""
    arrays: Arrays = {
        "words": _encode(parameters.words),
        "features": np.ascontiguousarray(parameters.features.T),
    }
    for kind, pairs in parameters.pairs.items():
        arrays[f"{kind}.firsts"] = (pairs.keys >> np.uint64(32)).astype("<u4")
        arrays[f"{kind}.seconds"] = pairs.keys.astype("<u4")
        arrays[f"{kind}.values"] = pairs.values
    write_archive(path, {"written_forms": parameters.written_forms}, arrays)


def read_english_names(path: Path) -> EnglishNameParameters:
    values, arrays = read_archive(path, read_often=False)

    def pairs(kind: str) -> WordPairs:
        halves = (arrays[f"{kind}.{half}"].astype(np.uint64) for half in ("firsts", "seconds"))
        return WordPairs(pair_key(*halves), arrays[f"{kind}.values"])

    return EnglishNameParameters(
        words=_decode(arrays["words"]),
        features=arrays["features"].T,
        pairs={kind: pairs(kind) for kind in KINDS},
        written_forms=values["written_forms"],
    )


def _encode(lines: Sequence[str]) -> NDArray[np.generic]:
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def _decode(array: NDArray[np.uint8]) -> list[str]:
    return array.tobytes().decode().splitlines()
