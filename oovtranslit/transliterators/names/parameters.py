"""What training learns about whole names in one direction, and the bundled file that holds it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec
import numpy as np
from numpy.typing import NDArray

from oovtranslit.files.cache import Arrays
from oovtranslit.transliterators.joint.parameters import RerankerWeights
from oovtranslit.transliterators.model_file import read_archive, write_archive
from oovtranslit.transliterators.names.classifier import LetterClassifier
from oovtranslit.transliterators.names.seen import SeenSpellings

_TABLES = ("foreign_words", "arab_parts", "arab_stems", "particles")
_CLASSIFIERS = ("origin", "countries")


class SearchWeights(msgspec.Struct, frozen=True):
    features: dict[str, float]
    calibration: list[float]


class Weights(msgspec.Struct, frozen=True):
    foreign: SearchWeights
    arab: SearchWeights
    origin: list[float]
    country_logprobs: list[float]
    word_models: dict[str, RerankerWeights]
    """For each kind of word model, its weights when it also has the English names."""


@dataclass(frozen=True)
class NameParameters:
    foreign_words: SeenSpellings
    arab_parts: SeenSpellings
    arab_stems: SeenSpellings
    particles: SeenSpellings
    origin: LetterClassifier
    countries: LetterClassifier
    """It has no features where the spellings are Arabic."""
    weights: Weights


@dataclass(frozen=True)
class EnglishNameParameters:
    words: Sequence[str]
    """Sorted."""
    features: NDArray[np.uint8]
    pair_keys: NDArray[np.uint64]
    pair_values: NDArray[np.uint8]
    written_forms: Sequence[str]


def write_name_parameters(path: Path, parameters: NameParameters) -> None:
    arrays: Arrays = {}
    for name in _TABLES:
        arrays[name] = _encode([getattr(parameters, name).text])
    for name in _CLASSIFIERS:
        classifier: LetterClassifier = getattr(parameters, name)
        arrays[f"{name}.features"] = _encode(classifier.features)
        arrays[f"{name}.weights"] = classifier.weights.astype("<f2")
    totals = {name: getattr(parameters, name).total for name in _TABLES}
    values = {"totals": totals, "weights": msgspec.to_builtins(parameters.weights)}
    write_archive(path, values, arrays)


def read_name_parameters(path: Path) -> NameParameters:
    values, arrays = read_archive(path)

    def table(name: str) -> SeenSpellings:
        return SeenSpellings(arrays[name].tobytes().decode(), values["totals"][name])

    def classifier(name: str) -> LetterClassifier:
        weights = arrays[f"{name}.weights"].astype(np.float32)
        return LetterClassifier(_decode(arrays[f"{name}.features"]), weights)

    return NameParameters(
        foreign_words=table("foreign_words"),
        arab_parts=table("arab_parts"),
        arab_stems=table("arab_stems"),
        particles=table("particles"),
        origin=classifier("origin"),
        countries=classifier("countries"),
        weights=msgspec.convert(values["weights"], Weights),
    )


def write_english_names(path: Path, parameters: EnglishNameParameters) -> None:
    arrays: Arrays = {
        "words": _encode(parameters.words),
        "features": np.ascontiguousarray(parameters.features.T),  # by column, it packs smaller
        "pair_keys": parameters.pair_keys,
        "pair_values": parameters.pair_values,
        "written_forms": _encode(parameters.written_forms),
    }
    write_archive(path, {}, arrays)


def read_english_names(path: Path) -> EnglishNameParameters:
    _, arrays = read_archive(path, read_often=False)
    return EnglishNameParameters(
        words=_decode(arrays["words"]),
        features=arrays["features"].T,
        pair_keys=arrays["pair_keys"],
        pair_values=arrays["pair_values"],
        written_forms=_decode(arrays["written_forms"]),
    )


def _encode(lines: Sequence[str]) -> NDArray[np.uint8]:
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def _decode(array: NDArray[np.uint8]) -> list[str]:
    return array.tobytes().decode().splitlines()
