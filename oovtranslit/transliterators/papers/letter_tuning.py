"""Tunes a letter decoder's weights for top-1 accuracy."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from oovtranslit.progress import track
from oovtranslit.smt.mert import NbestPool
from oovtranslit.transliterators.papers.path_model import PathSearch

DEV_WORDS = 1000

_ROUNDS, _NBEST = 3, 30


def tune_weights(
    search_with: Callable[[list[float]], PathSearch],
    first: Sequence[float],
    dev: Mapping[str, list[str]],
) -> list[float]:
    """Minimum error rate training from the weights `first`. One that is zero stays zero.

    Each round decodes `dev` with the current weights and adds the paths to a pool. It then moves
    to the weights under which most words have a right spelling as their best path in the pool.
    """
    weights = np.array(first, float)
    is_free = weights != 0
    pool = NbestPool(len(dev))
    for _ in track(range(_ROUNDS), "Tuning", _ROUNDS):
        search = search_with(weights.tolist())
        for index, (source, right) in enumerate(dev.items()):
            if paths := search(source, _NBEST):
                features = np.array([path.features for path in paths])
                is_right = np.array([[path.text in right] for path in paths], float)
                pool.add(index, features[:, is_free], statistics=is_right)
        weights[is_free] = pool.optimise(weights[is_free], metric=lambda totals: float(totals[0]))
    return [float(weight) for weight in weights]
