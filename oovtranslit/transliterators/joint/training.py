"""Training of the default system: cleaning, n-gram models, network and weights."""

from collections.abc import Sequence
from importlib.util import find_spec
from typing import Annotated

import numpy as np
from msgspec import Meta
from msgspec.structs import replace

from oovtranslit.files.pairs import Pair
from oovtranslit.progress import log
from oovtranslit.transliterators.joint.neural import NeuralScorer
from oovtranslit.transliterators.joint.ngram_training import fit_ngrams
from oovtranslit.transliterators.joint.parameters import JointParameters
from oovtranslit.transliterators.joint.weight_training import (
    PRIOR_CALIBRATION,
    PRIOR_WEIGHTS,
    fit_reranker,
)
from oovtranslit.transliterators.parameters import Alphabet, Settings, TrainingData
from oovtranslit.transliterators.training.mining import keep_transliterations
from oovtranslit.transliterators.training.word_pairs import split_dev
from oovtranslit.transliterators.word_lists import SCRIPTS

_FEWEST_PAIRS_FOR_A_NETWORK = 3000
_MOST_DEV_WORDS = 4000


class JointSettings(Settings, frozen=True):
    """`order` is the joint n-gram model's. `clean` drops pairs that are not transliterations."""

    order: Annotated[int, Meta(ge=2, le=12)] = 7
    word_list: bool = True
    clean: bool = True


class DefaultSettings(JointSettings, frozen=True):
    epochs: Annotated[int, Meta(ge=0, le=1000)] = 12


def fit_default(data: TrainingData, settings: DefaultSettings) -> JointParameters:
    return fit_joint(data, settings, settings.epochs)


def fit_joint(data: TrainingData, settings: JointSettings, epochs: int = 0) -> JointParameters:
    """Train the system, with a network if it gets any `epochs`.

    1. Drop the pairs that are not transliterations. Without dev data, hold some of the rest out.
    2. Train the n-gram models and the network.
    3. Fit the weights on the dev words, which those models have not seen.
    4. If pairs were held out, train the n-gram models again with them.
    """
    pairs = keep_transliterations(data.pairs) if settings.clean else data.pairs
    seen, dev_words = split_dev(pairs, data.dev, _MOST_DEV_WORDS)
    parameters = _fit_without_weights(seen, data.alphabet, settings)
    if network := _train_network(seen, epochs):
        graph = np.frombuffer(network.graph, np.uint8)
        parameters = replace(parameters, neural_letters=network.alphabet, neural=graph)
    parameters = fit_reranker(parameters, dev_words)
    if len(seen) == len(pairs):
        return parameters
    return replace(
        _fit_without_weights(pairs, data.alphabet, settings),
        weights=parameters.weights,
        calibration=parameters.calibration,
        neural_letters=parameters.neural_letters,
        neural=parameters.neural,
        neural_weights=parameters.neural_weights,
        neural_calibration=parameters.neural_calibration,
    )


def _fit_without_weights(
    pairs: Sequence[Pair], alphabet: Alphabet, settings: JointSettings
) -> JointParameters:
    """The n-gram models, with the prior weights."""
    ngrams = fit_ngrams(pairs, settings.order)
    return JointParameters(
        alphabet=replace(alphabet, source_letters=ngrams.source_letters),
        word_list=settings.word_list and alphabet.target_script in SCRIPTS,
        weights=PRIOR_WEIGHTS,
        calibration=PRIOR_CALIBRATION,
        chunks=ngrams.chunks,
        target_letters=ngrams.target_letters,
        joint=ngrams.joint,
        letters=ngrams.letters,
    )


def _train_network(pairs: Sequence[Pair], epochs: int) -> NeuralScorer | None:
    if epochs <= 0 or len(pairs) < _FEWEST_PAIRS_FOR_A_NETWORK:
        return None
    if not (find_spec("torch") and find_spec("onnx")):
        log.warning(
            "training without the neural scorer, which needs the extra `train`; "
            "in a checkout, run: pip install '.[train]'"
        )
        return None
    from oovtranslit.transliterators.joint.neural_training import train_scorer

    return train_scorer(pairs, epochs)
