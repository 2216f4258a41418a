"""The default system: a joint n-gram model, searched freely and inside word lists, then reranked.

A first linear model ranks the pool of spellings. A second one, which also sees the neural
scores, reorders the plausible few.
"""

import copy
import math
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from oovtranslit.files.pairs import Pair
from oovtranslit.native.letters.bindings import Beam, CandidatePool
from oovtranslit.transliterators.base import Spellings, Stored, TrainedModel
from oovtranslit.transliterators.joint.neural import LONGEST, NeuralScorer
from oovtranslit.transliterators.training.log_linear import Floats, log_softmax
from oovtranslit.transliterators.word_lists import (
    USER_FEATURES,
    WORDFREQ_FEATURES,
    plain_letters,
    user_trie,
    wordfreq_trie,
)

POOL_FEATURES = ("joint", "letter_model", "length", "accents", "unlisted_accents")
NEURAL_FEATURES = ("neural_forward", "neural_channel")

_USER_WEIGHTS = np.array([7.0, 0.5], np.float32)
_USUAL_NBEST = 20


class Effort(NamedTuple):
    """How hard to search: the two beams, and which spellings earn a neural score."""

    free_beam: int
    listed_beam: int
    width: float
    most_rescored: int = 0
    least_logprob: float = -5.0


FAST = Effort(free_beam=8, listed_beam=28, width=11.0)
THOROUGH = Effort(free_beam=30, listed_beam=160, width=17.0, most_rescored=10)
_LOOKAHEAD = 0.04


class Ranking(NamedTuple):
    """Spellings, best first. `neural` is empty, or has NaN for those that were not rescored."""

    texts: list[str]
    logprobs: Floats
    features: Floats
    neural: Floats


_NO_NEURAL_SCORES = np.zeros((0, len(NEURAL_FEATURES)), np.float32)


class JointModel(TrainedModel):
    settings: ClassVar[dict[str, Any]] = {
        "order": 7,
        "word_list": True,
        "clean": True,
        "epochs": 12,
    }

    def __init__(self, stored: Stored, effort: Effort | None = None) -> None:
        super().__init__(stored)
        values = stored.values
        self.effort = effort or (FAST if values["system"] == "fast" else THOROUGH)
        alphabet = values["target_letters"]
        self._pool = CandidatePool(
            joint=stored.ngrams("joint"),
            chunks=[tuple(chunk) for chunk in values["chunks"]],
            letters=stored.ngrams("letters"),
            alphabet=alphabet,
            plain={
                letter: plain for letter in alphabet if (plain := plain_letters(letter)) != letter
            },
        )
        self._lists = [wordfreq_trie(values["target_script"])] if values["word_list"] else []
        self.feature_names = POOL_FEATURES + WORDFREQ_FEATURES * len(self._lists)
        self._weights = np.array([values["weights"][f] for f in self.feature_names], np.float32)
        self._calibration = tuple(map(float, values["calibration"]))
        self._network = None
        if self.effort.most_rescored and "neural_weights" in values:
            self._network = NeuralScorer(
                values["neural_letters"], stored.arrays["neural"].tobytes()
            )
            names = NEURAL_FEATURES + self.feature_names
            self._neural_weights = np.array(
                [values["neural_weights"][f] for f in names], np.float32
            )
            self._calibration = tuple(map(float, values["neural_calibration"]))

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        from oovtranslit.transliterators.joint.training import fit_joint_model

        fit_joint_model(pairs, dev, settings, stored)

    def spell(self, word: str, nbest: int) -> Spellings:
        ranking = self.rank(word, nbest)
        if not ranking.texts:
            return Spellings([], [])
        odds = sum(w * x for w, x in zip(self._calibration, self.confidence(ranking), strict=True))
        # The rest of the probability belongs to spellings that the search did not find.
        logprobs = ranking.logprobs[:nbest] - math.log1p(math.exp(-odds))
        return Spellings(ranking.texts[:nbest], logprobs.tolist(), self._evidence(ranking))

    def rank(self, word: str, nbest: int = _USUAL_NBEST) -> Ranking:
        free, listed, width, most_rescored, least_logprob = self.effort
        if nbest > _USUAL_NBEST:
            free, listed, width = max(free, 2 * nbest), max(listed, 2 * nbest), 2 * width
        beams = Beam(size=free, width=width), Beam(size=listed, width=width, lookahead=_LOOKAHEAD)
        texts, logprobs, features = self._pool.rank(word, *beams, self._lists, self._weights)
        count = np.count_nonzero(logprobs[:most_rescored] > least_logprob) if self._network else 0
        if self._network is None or count < 2 or len(word) > LONGEST:
            return Ranking(texts, logprobs, features, _NO_NEURAL_SCORES)
        neural = self._network.score(word, texts[:count])
        rescored = log_softmax(np.hstack([neural, features[:count]]) @ self._neural_weights)
        logprobs[:count] = rescored + np.logaddexp.reduce(logprobs[:count])
        order = np.argsort(-logprobs, kind="stable")
        neural = np.vstack([neural, np.full((len(texts) - count, 2), np.nan, np.float32)])
        return Ranking([texts[i] for i in order], logprobs[order], features[order], neural[order])

    @staticmethod
    def confidence(ranking: Ranking) -> list[float]:
        """The features that tell whether the right spelling is in the pool at all."""
        joint, _, length, *rest = ranking.features[0].tolist()
        listed = rest[2] if len(rest) > 2 else 0.0
        return [1.0, float(ranking.logprobs[0]), joint / length, length / 10, listed]

    def align(self, word: str, spelling: str) -> list[tuple[str, str]]:
        return self._pool.align(word, spelling)

    def feature_shares(self, word: str, spelling: str) -> dict[str, float]:
        ranking = self.rank(word)
        if spelling not in ranking.texts:
            return {}
        row = ranking.texts.index(spelling)
        names, values, weights = self.feature_names, ranking.features[row], self._weights
        if len(ranking.neural) and not np.isnan(ranking.neural[row, 0]):
            names, weights = NEURAL_FEATURES + names, self._neural_weights
            values = np.hstack([ranking.neural[row], values])
        return dict(zip(names, (values * weights).tolist(), strict=True))

    def with_lexicon(self, lines: Iterable[str]) -> Self:
        model = copy.copy(self)
        model._lists = [*self._lists, user_trie(lines)]
        model.feature_names += USER_FEATURES
        model._weights = np.append(self._weights, _USER_WEIGHTS)
        if self._network:
            model._neural_weights = np.append(self._neural_weights, _USER_WEIGHTS)
        return model

    def _evidence(self, ranking: Ranking) -> float:
        """ln P(word), by Bayes' rule from the best spelling and a prior that mixes in wordfreq."""
        best = dict(zip(self.feature_names, ranking.features[0].tolist(), strict=True))
        prior = best["letter_model"]
        if zipf := best.get("home_frequency"):
            prior = np.logaddexp(prior, (min(zipf, 4.0) - 7) * math.log(10))
        return float(best["joint"] - best["letter_model"] + prior - ranking.logprobs[0])


class FastJointModel(JointModel):
    """The default system without the network."""

    settings: ClassVar[dict[str, Any]] = {"order": 7, "word_list": True, "clean": True}
