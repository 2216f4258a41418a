"""Fits the default system's two linear models and their calibration."""

from collections.abc import Mapping, Sequence

import numpy as np
from msgspec.structs import replace

from oovtranslit.native.letters import POOL_FEATURES
from oovtranslit.progress import track
from oovtranslit.transliterators.joint.parameters import Calibration, JointParameters
from oovtranslit.transliterators.joint.ranking import (
    FAST,
    NEURAL_FEATURES,
    THOROUGH,
    Ranker,
    WordList,
)
from oovtranslit.transliterators.training.log_linear import Example, fit_logistic, fit_weights
from oovtranslit.transliterators.word_lists import WORDFREQ_FEATURES

# What a model gets without dev words, and what a few dev words cannot pull it far from.
PRIOR_WEIGHTS = dict.fromkeys(POOL_FEATURES + WORDFREQ_FEATURES, 0.0) | {
    "joint": 0.9,
    "listed": 1.0,
    "listed_at_home": 0.5,
    "home_frequency": 0.6,
}
PRIOR_CALIBRATION: Calibration = (2.0, 0.0, 0.0, 0.0, 0.0)

_Answers = Mapping[str, list[str]]


def fit_reranker(
    parameters: JointParameters, dev: _Answers, lists: Sequence[WordList] = ()
) -> JointParameters:
    """`parameters` with new weights. `dev` has the right spellings of words unseen in training."""
    known = set(parameters.alphabet.source_letters)
    dev = {source: right for source, right in dev.items() if known.issuperset(source)}
    unweighted = {feature: 0.0 for word_list in lists for feature in word_list.features}
    start = replace(parameters, weights=parameters.weights | unweighted, neural_weights=None)
    parameters = _fit_first_model(start, dev, lists)
    return parameters if parameters.neural is None else _fit_second_model(parameters, dev, lists)


def _fit_first_model(
    parameters: JointParameters, dev: _Answers, lists: Sequence[WordList]
) -> JointParameters:
    ranker = Ranker(parameters, THOROUGH, lists)
    examples = []
    for source, right in track(dev.items(), "Fitting the reranker", len(dev)):
        ranking = ranker.rank(source)
        examples.append((ranking.features, np.array([t in right for t in ranking.texts], bool)))
    prior = {name: PRIOR_WEIGHTS.get(name, 0.0) for name in ranker.feature_names}
    parameters = replace(parameters, weights=_fit_named_weights(examples, prior))
    return replace(parameters, calibration=_calibrate(Ranker(parameters, FAST, lists), dev))


def _fit_second_model(
    parameters: JointParameters, dev: _Answers, lists: Sequence[WordList]
) -> JointParameters:
    """It starts as the first model, and learns only from the spellings that the network scores."""
    prior = dict.fromkeys(NEURAL_FEATURES, 0.0) | parameters.weights
    parameters = replace(
        parameters, neural_weights=prior, neural_calibration=parameters.calibration
    )
    ranker = Ranker(parameters, THOROUGH, lists)
    examples = []
    for source, right in track(dev.items(), "Weighing the network", len(dev)):
        ranking = ranker.rank(source)
        if rows := list(ranking.neural):
            features = np.hstack([list(ranking.neural.values()), ranking.features[rows]])
            examples.append((features, np.array([ranking.texts[row] in right for row in rows])))
    parameters = replace(parameters, neural_weights=_fit_named_weights(examples, prior))
    return replace(
        parameters, neural_calibration=_calibrate(Ranker(parameters, THOROUGH, lists), dev)
    )


def _fit_named_weights(examples: list[Example], prior: dict[str, float]) -> dict[str, float]:
    weights = fit_weights(examples, np.array(list(prior.values())))
    return dict(zip(prior, weights.tolist(), strict=True))


def _calibrate(ranker: Ranker, dev: _Answers) -> Calibration:
    """Learn to predict whether the ranker finds a right spelling at all."""
    features, found = [], []
    for source, right in dev.items():
        ranking = ranker.rank(source)
        if ranking.texts:
            features.append(ranking.confidence_features())
            found.append(any(text in right for text in ranking.texts))
    return tuple(fit_logistic(np.array(features), found, np.array(PRIOR_CALIBRATION)).tolist())
