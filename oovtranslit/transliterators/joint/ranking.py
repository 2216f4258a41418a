"""The search of the default system, and the two linear models that rank what it finds."""

import math
import sys
from collections.abc import Mapping, Sequence
from copy import copy
from functools import partial
from typing import NamedTuple

import numpy as np

from oovtranslit.native.letters import POOL_FEATURES
from oovtranslit.native.letters.bindings import Beam, WordTrie
from oovtranslit.transliterators.joint.neural import LONGEST, NeuralScorer
from oovtranslit.transliterators.joint.parameters import (
    Calibration,
    JointParameters,
)
from oovtranslit.transliterators.joint.pool import candidate_pool
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.training.log_linear import Floats
from oovtranslit.transliterators.word_lists import (
    WORDFREQ_FEATURES,
    wordfreq_trie,
)

NEURAL_FEATURES = ("neural_forward", "neural_channel")

# Fixed, since training never sees a user's lexicon.
_USER_WEIGHTS = {"in_user_lexicon": 7.0, "user_lexicon_count": 0.5}
# Up to this many, asking for more spellings does not change the search.
_USUAL_NBEST = 20
# Nats for each step of a word list's prior. In a shared beam the priors add up.
_LOOKAHEAD, _SHARED_LOOKAHEAD = 0.04, 0.01
_JOINT, _LENGTH = POOL_FEATURES.index("joint"), POOL_FEATURES.index("length")
_IN_FIRST_LIST = len(POOL_FEATURES)  # each list's first column says whether it has the word
_LENGTH_SCALE = 10  # brings a word's length near 1, like the other confidence features

Request = tuple[str, int, int]
"""A word, the `nbest` that the beams must serve, and how many of the spellings are wanted."""


class WordList(NamedTuple):
    """A list to search besides wordfreq's, and the names of its columns."""

    trie: WordTrie
    features: tuple[str, ...]
    has_own_beam: bool = False
    """Otherwise it shares wordfreq's beam, where the words of both lists come first."""


class Effort(NamedTuple):
    """How hard to search.

    The two beams count hypotheses, and `width` is how far below the best they may fall, in nats.
    The free beam and that of a user's lexicon reach `extra_width` further, which costs little.
    The network scores the first `most_rescored` spellings that are above `least_logprob`, and
    at most `widest_gap` below the best.
    """

    free_beam: int
    listed_beam: int
    width: float
    most_rescored: int = 0
    least_logprob: float = -5.0
    extra_width: float = 0.0
    widest_gap: float = math.inf


FAST = Effort(free_beam=8, listed_beam=30, width=11.0)
THOROUGH = Effort(free_beam=30, listed_beam=160, width=13.5, most_rescored=10, extra_width=3.5)


class Ranking(NamedTuple):
    """Spellings, best first, with a row of `features` each.

    `neural` has the `NEURAL_FEATURES` for each row that the network scored.
    """

    texts: list[str]
    logprobs: Floats
    features: Floats
    neural: dict[int, list[float]]

    def confidence_features(self) -> list[float]:
        """What tells whether the right spelling was found at all. The first is the bias."""
        best = self.features[0].tolist()
        is_listed = best[_IN_FIRST_LIST] if len(best) > _IN_FIRST_LIST else 0.0
        return [
            1.0,
            float(self.logprobs[0]),
            best[_JOINT] / best[_LENGTH],
            best[_LENGTH] / _LENGTH_SCALE,
            is_listed,
        ]


class _Rescorer(NamedTuple):
    """The network, and the second linear model: the neural features, then the first model's."""

    network: NeuralScorer
    weights: Floats
    calibration: Calibration

    def rescore(self, word: str, ranking: Ranking, count: int) -> Ranking:
        """Share out anew the probability that the first `count` spellings have together."""
        texts, logprobs, features, _ = ranking
        scores = self.network.score(word, texts[:count])
        totals = np.concatenate([scores, features[:count]], axis=1).dot(self.weights)
        shift = log_sum(logprobs[:count].tolist()) - log_sum(totals.tolist())
        logprobs = logprobs.copy()
        logprobs[:count] = totals + shift
        order = (-logprobs).argsort(kind="stable")
        old_rows = order.tolist()
        return Ranking(
            [texts[old] for old in old_rows],
            logprobs.take(order),
            features.take(order, axis=0),
            {old_rows.index(old): own for old, own in enumerate(scores.tolist())},
        )


class Ranker:
    """Finds and ranks the spellings of a word. Safe across threads."""

    def __init__(
        self, parameters: JointParameters, effort: Effort, more_lists: Sequence[WordList] = ()
    ) -> None:
        self._effort = effort
        self._pool = candidate_pool(parameters)
        lists = list(more_lists)
        if parameters.word_list:
            script = parameters.alphabet.target_script
            lists.insert(0, WordList(wordfreq_trie(script), WORDFREQ_FEATURES))
        self._lists = lists
        self._tries = [word_list.trie for word_list in lists]
        self._usual_beams = _beams(effort, lists, _USUAL_NBEST)
        self.feature_names = POOL_FEATURES + tuple(name for own in lists for name in own.features)
        self._weights = _weight_vector(parameters.weights, self.feature_names)
        self._rescorer = _rescorer(parameters, self.feature_names) if effort.most_rescored else None
        self._first_calibration = parameters.calibration

    @property
    def calibration(self) -> Calibration:
        return self._rescorer.calibration if self._rescorer else self._first_calibration

    def without_network(self, effort: Effort) -> "Ranker":
        other = copy(self)
        other._effort, other._rescorer = effort, None
        other._usual_beams = _beams(effort, self._lists, _USUAL_NBEST)
        return other

    def rank(self, word: str) -> Ranking:
        return self.rank_all([(word, _USUAL_NBEST, sys.maxsize // 2)])[0]

    def rank_all(self, requests: Sequence[Request]) -> list[Ranking]:
        """Each step is done for all the words before the next. No word bears on another.

        1. Search the joint n-gram model freely, and again inside the word lists. A list finds
           words with silent letters, which the free search would prune.
        2. Rank the pooled spellings by the first linear model.
        3. Let the network score the plausible few, and reorder those by the second.
        """
        rankings = [self._search(*request) for request in requests]
        if self._rescorer is None:
            return rankings
        words = (word for word, _, _ in requests)
        return list(map(partial(self._rescore, self._rescorer), words, rankings))

    def _search(self, word: str, nbest: int, most: int) -> Ranking:
        beams = self._usual_beams
        if nbest > _USUAL_NBEST:
            beams = _beams(self._effort, self._lists, nbest)
        most += self._effort.most_rescored  # the network may move these down
        texts, logprobs, features = self._pool.rank(word, beams, self._tries, self._weights, most)
        return Ranking(texts, logprobs, features, {})

    def _rescore(self, rescorer: _Rescorer, word: str, ranking: Ranking) -> Ranking:
        effort = self._effort
        firsts = ranking.logprobs[: effort.most_rescored].tolist()
        least = max(effort.least_logprob, max(firsts, default=0) - effort.widest_gap)
        count = sum([logprob > least for logprob in firsts])
        if count < 2 or len(word) > LONGEST:
            return ranking
        return rescorer.rescore(word, ranking, count)

    def align(self, word: str, spelling: str) -> list[tuple[str, str]]:
        return self._pool.align(word, spelling)

    def feature_shares(self, ranking: Ranking, row: int) -> dict[str, float]:
        """Each feature's value times its weight, in the last linear model that saw the row."""
        names, values, weights = self.feature_names, ranking.features[row], self._weights
        if self._rescorer and row in ranking.neural:
            names, weights = NEURAL_FEATURES + names, self._rescorer.weights
            values = np.hstack([ranking.neural[row], values])
        return dict(zip(names, (values * weights).tolist(), strict=True))


def _beams(effort: Effort, lists: Sequence[WordList], nbest: int) -> list[Beam]:
    """The free beam and the listed ones, widened for a long list of spellings."""
    free, listed, width = effort.free_beam, effort.listed_beam, effort.width
    if nbest > _USUAL_NBEST:
        free, listed, width = max(free, 2 * nbest), max(listed, 2 * nbest), 2 * width
    wider = width + effort.extra_width
    beams = [Beam(size=free, width=wider)]
    if not listed:
        return beams
    if shared := [at for at, own in enumerate(lists) if not own.has_own_beam]:
        lookahead = _LOOKAHEAD if len(shared) == 1 else _SHARED_LOOKAHEAD
        beams.append(Beam(size=listed, width=width, lists=shared, lookahead=lookahead))
    for at, own in enumerate(lists):
        if own.has_own_beam:
            beams.append(Beam(size=listed, width=wider, lists=[at], lookahead=_LOOKAHEAD))
    return beams


def _rescorer(parameters: JointParameters, feature_names: tuple[str, ...]) -> _Rescorer | None:
    if parameters.neural_weights is None:
        return None
    letters, graph = parameters.neural_letters, parameters.neural
    if letters is None or graph is None or parameters.neural_calibration is None:
        raise ValueError("a part of the network is missing")
    return _Rescorer(
        NeuralScorer(letters, graph.tobytes()),
        _weight_vector(parameters.neural_weights, NEURAL_FEATURES + feature_names),
        parameters.neural_calibration,
    )


def _weight_vector(learnt: Mapping[str, float], names: tuple[str, ...]) -> np.ndarray:
    weights = {**learnt, **_USER_WEIGHTS}
    return np.array([weights[name] for name in names], np.float32)
