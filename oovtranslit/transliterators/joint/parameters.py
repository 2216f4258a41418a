"""What the default system learns."""

from typing import TypedDict

import msgspec
import numpy as np

from oovtranslit.smt.ngrams import NgramModel
from oovtranslit.transliterators.parameters import Parameters

Calibration = tuple[float, float, float, float, float]
"""Logistic weights, one for each of `Ranking.confidence_features`."""


class PackedNgrams(TypedDict):
    """An `NgramModel` made to compress well: half floats, and each parent as a difference."""

    parent_step: np.ndarray
    word: np.ndarray
    logprob: np.ndarray
    backoff: np.ndarray


class JointParameters(Parameters, frozen=True, kw_only=True):
    """`joint` is an n-gram model of `chunks`, and `letters` one of `target_letters`.

    `neural` holds the bytes of an ONNX graph. A model without a network has none of the last four.
    """

    word_list: bool
    weights: dict[str, float]
    calibration: Calibration
    chunks: list[tuple[str, str]]
    target_letters: str
    joint: PackedNgrams
    letters: PackedNgrams
    neural_letters: str | None = None
    neural: np.ndarray | None = None
    neural_weights: dict[str, float] | None = None
    neural_calibration: Calibration | None = None


class RerankerWeights(msgspec.Struct, frozen=True):
    """The fields of `JointParameters` that change when a model gets another word list."""

    weights: dict[str, float]
    calibration: Calibration
    neural_weights: dict[str, float] | None
    neural_calibration: Calibration | None


def pack_ngrams(model: NgramModel) -> PackedNgrams:
    return PackedNgrams(
        parent_step=np.diff(model.parent, prepend=0).astype("<i4"),
        word=model.word,
        logprob=model.logprob.astype("<f2"),
        backoff=model.backoff.astype("<f2"),
    )


def unpack_ngrams(packed: PackedNgrams) -> NgramModel:
    return NgramModel(
        parent=np.cumsum(packed["parent_step"], dtype=np.int32),
        word=packed["word"].astype(np.int32),
        logprob=packed["logprob"].astype(np.float32),
        backoff=packed["backoff"].astype(np.float32),
    )
