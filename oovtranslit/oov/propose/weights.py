"""The bundled weights of the features, which `train_meanings` and `train_decision` fit."""

import json
import math
from collections.abc import Mapping
from functools import cache
from itertools import repeat
from operator import mul
from pathlib import Path

from oovtranslit.transliterators.mixing import logistic

WEIGHTS_FILE = Path(__file__).parents[1] / "models" / "readings.json"

Features = dict[str, float]

_LEAST_PROBABILITY = 1e-4


def score(model: str, features: Features) -> float:
    weights = bundled_weights()[model]
    return sum(map(mul, map(weights.get, features, repeat(0.0)), features.values()), 0.0)


def probability(model: str, features: Features) -> float:
    """By logistic regression."""
    return logistic(score(model, features))


def log_odds(probability: float) -> float:
    probability = min(max(probability, _LEAST_PROBABILITY), 1 - _LEAST_PROBABILITY)
    return math.log(probability / (1 - probability))


@cache
def bundled_weights() -> Mapping[str, Features]:
    """By model."""
    weights: dict[str, Features] = json.loads(WEIGHTS_FILE.read_text(encoding="utf-8"))
    return weights
