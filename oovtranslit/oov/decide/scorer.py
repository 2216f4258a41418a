"""The one model that scores each reading of a span. `train_decision` fits it."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import msgspec
import numpy as np
from numpy.typing import NDArray

from oovtranslit.oov.propose.weights import Features

MODEL_FILE = Path(__file__).parents[1] / "models" / "decision.json"


class Weights(msgspec.Struct):
    """A network with one hidden layer. Each list has a weight for each hidden unit."""

    of_features: dict[str, list[float]]
    of_readings: dict[str, list[float]]


class Scorer:
    def __init__(self, weights: Weights) -> None:
        self._columns = {name: at for at, name in enumerate(weights.of_features)}
        self._to_hidden = np.array([*weights.of_features.values()])
        self._kinds = [*weights.of_readings]
        self._to_scores = np.array([*weights.of_readings.values()]).T

    def scores(self, spans: Sequence[Features]) -> list[dict[str, float]]:
        """For each span, the score of each kind of reading."""
        hidden = np.maximum(as_matrix(spans, self._columns) @ self._to_hidden, 0)
        # Rounding keeps one processor's last digits from deciding otherwise than another's.
        rows = (hidden @ self._to_scores).round(3).tolist()
        return [dict(zip(self._kinds, row, strict=True)) for row in rows]


def as_matrix(spans: Sequence[Features], columns: dict[str, int]) -> NDArray[np.float64]:
    """A feature that is missing counts as 0, and one without a column is ignored."""
    spare = len(columns)
    matrix = np.zeros((len(spans), spare + 1))
    for row, features in zip(matrix, spans, strict=True):
        row[[columns.get(name, spare) for name in features]] = [*features.values()]
    return matrix[:, :spare]


@cache
def bundled_scorer() -> Scorer:
    return Scorer(msgspec.json.decode(MODEL_FILE.read_bytes(), type=Weights))
