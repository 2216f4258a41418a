"""Tunes a letter decoder's weights for top-1 accuracy."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence

import numpy as np

from oovtranslit.progress import track
from oovtranslit.smt.mert import NbestPool
from oovtranslit.transliterators.base import Spellings, Stored, TrainedModel
from oovtranslit.transliterators.mixing import normalized
from oovtranslit.transliterators.papers.letter_decoder import Derivation

DEV_WORDS = 1000

_ROUNDS, _NBEST = 3, 30


class TunedModel(TrainedModel):
    """A system that is one letter decoder, with weights that dev data can set."""

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        self.weights: list[float] = stored.values["weights"]

    @abstractmethod
    def paths(self, word: str, nbest: int) -> list[Derivation]: ...

    def spell(self, word: str, nbest: int) -> Spellings:
        return normalized(((path.text, path.score) for path in self.paths(word, nbest)), nbest)

    @classmethod
    def tune(cls, stored: Stored, first: Sequence[float], dev: Mapping[str, list[str]]) -> None:
        """Store the weights. One that starts at zero stays there, and all stay without `dev`."""
        weights = np.array(first, float)
        free = weights != 0
        pool = NbestPool(len(dev))
        stored.values["weights"] = weights.tolist()
        for _ in track(range(_ROUNDS), "Tuning", _ROUNDS):
            model = cls(stored)
            for index, (source, right) in enumerate(dev.items()):
                if paths := model.paths(source, _NBEST):
                    features = np.array([path.features for path in paths])[:, free]
                    pool.add(
                        index, features, np.array([[float(path.text in right)] for path in paths])
                    )
            weights[free] = pool.optimise(weights[free], lambda totals: float(totals[0]))
            stored.values["weights"] = weights.tolist()
