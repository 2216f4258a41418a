"""The search of the default system, and the two linear models that rank what it finds."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from oovtranslit.native.letters import POOL_FEATURES
from oovtranslit.native.letters.bindings import Beam, CandidatePool, WordTrie
from oovtranslit.transliterators.joint.neural import LONGEST, NeuralScorer
from oovtranslit.transliterators.joint.parameters import (
    Calibration,
    JointParameters,
    unpack_ngrams,
)
from oovtranslit.transliterators.training.log_linear import Floats, log_softmax
from oovtranslit.transliterators.word_lists import (
    WORDFREQ_FEATURES,
    plain_letters,
    wordfreq_trie,
)

NEURAL_FEATURES = ("neural_forward", "neural_channel")

# Fixed, since training never sees a user's lexicon.
_USER_WEIGHTS = {"in_user_lexicon": 7.0, "user_lexicon_count": 0.5}
# Up to this many, asking for more spellings does not change the search.
_USUAL_NBEST = 20
_LOOKAHEAD = 0.04  # nats for each step of a word list's prior
_JOINT, _LENGTH = POOL_FEATURES.index("joint"), POOL_FEATURES.index("length")
_IN_FIRST_LIST = len(POOL_FEATURES)  # each list's first column says whether it has the word
_LENGTH_SCALE = 10  # brings a word's length near 1, like the other confidence features
_NO_NEURAL_SCORES = np.zeros((0, len(NEURAL_FEATURES)), np.float32)


class WordList(NamedTuple):
    """A list to search besides wordfreq's, and the names of its columns."""

    trie: WordTrie
    features: tuple[str, ...]


class Effort(NamedTuple):
    """How hard to search.

    The two beams count hypotheses, and `width` is how far below the best they may fall, in nats.
    The network scores the first `most_rescored` spellings that are above `least_logprob`.
    """

    free_beam: int
    listed_beam: int
    width: float
    most_rescored: int = 0
    least_logprob: float = -5.0


FAST = Effort(free_beam=8, listed_beam=28, width=11.0)
THOROUGH = Effort(free_beam=30, listed_beam=160, width=17.0, most_rescored=10)


class Ranking(NamedTuple):
    """Spellings, best first, with a row of `features` each.

    `neural` has no rows if the network was not asked, and NaN for a spelling that it skipped.
    """

    texts: list[str]
    logprobs: Floats
    features: Floats
    neural: Floats

    def rescored_rows(self) -> list[int]:
        return [row for row, scores in enumerate(self.neural) if not np.isnan(scores[0])]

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
        texts, features = ranking.texts, ranking.features
        neural = np.full((len(texts), len(NEURAL_FEATURES)), np.nan, np.float32)
        neural[:count] = self.network.score(word, texts[:count])
        shares = log_softmax(np.hstack([neural[:count], features[:count]]) @ self.weights)
        logprobs = ranking.logprobs.copy()
        logprobs[:count] = shares + np.logaddexp.reduce(logprobs[:count])
        order = np.argsort(-logprobs, kind="stable")
        return Ranking([texts[i] for i in order], logprobs[order], features[order], neural[order])


class Ranker:
    """Finds and ranks the spellings of a word. Safe across threads."""

    def __init__(
        self, parameters: JointParameters, effort: Effort, more_lists: Sequence[WordList] = ()
    ) -> None:
        self._effort = effort
        self._usual_beams = _beams(effort, _USUAL_NBEST)
        self._pool = _candidate_pool(parameters)
        self._lists: list[WordTrie] = []
        self.feature_names: tuple[str, ...] = POOL_FEATURES
        if parameters.word_list:
            self._lists.append(wordfreq_trie(parameters.alphabet.target_script))
            self.feature_names += WORDFREQ_FEATURES
        for word_list in more_lists:
            self._lists.append(word_list.trie)
            self.feature_names += word_list.features
        self._weights = _weight_vector(parameters.weights, self.feature_names)
        self._rescorer = _rescorer(parameters, self.feature_names) if effort.most_rescored else None
        self.calibration = self._rescorer.calibration if self._rescorer else parameters.calibration

    def rank(self, word: str, nbest: int = _USUAL_NBEST) -> Ranking:
        """All the spellings that the beams find, which may be more or fewer than `nbest`.

        1. Search the joint n-gram model freely, and again inside each word list. A list finds
           words with silent letters, which the free search would prune.
        2. Rank the pooled spellings by the first linear model.
        3. Let the network score the plausible few, and reorder those by the second.
        """
        free, listed = self._usual_beams if nbest <= _USUAL_NBEST else _beams(self._effort, nbest)
        texts, logprobs, features = self._pool.rank(word, free, listed, self._lists, self._weights)
        ranking = Ranking(texts, logprobs, features, _NO_NEURAL_SCORES)
        if self._rescorer is None or len(word) > LONGEST:
            return ranking
        is_plausible = logprobs[: self._effort.most_rescored] > self._effort.least_logprob
        count = int(np.count_nonzero(is_plausible))
        return self._rescorer.rescore(word, ranking, count) if count > 1 else ranking

    def align(self, word: str, spelling: str) -> list[tuple[str, str]]:
        return self._pool.align(word, spelling)

    def feature_shares(self, ranking: Ranking, row: int) -> dict[str, float]:
        """Each feature's value times its weight, in the last linear model that saw the row."""
        names, values, weights = self.feature_names, ranking.features[row], self._weights
        if self._rescorer and row in ranking.rescored_rows():
            names, weights = NEURAL_FEATURES + names, self._rescorer.weights
            values = np.hstack([ranking.neural[row], values])
        return dict(zip(names, (values * weights).tolist(), strict=True))


def _beams(effort: Effort, nbest: int) -> tuple[Beam, Beam]:
    """The free beam and the listed one, widened for a long list of spellings."""
    free, listed, width = effort.free_beam, effort.listed_beam, effort.width
    if nbest > _USUAL_NBEST:
        free, listed, width = max(free, 2 * nbest), max(listed, 2 * nbest), 2 * width
    return Beam(size=free, width=width), Beam(size=listed, width=width, lookahead=_LOOKAHEAD)


def _candidate_pool(parameters: JointParameters) -> CandidatePool:
    letters = parameters.target_letters
    return CandidatePool(
        joint=unpack_ngrams(parameters.joint),
        chunks=parameters.chunks,
        letters=unpack_ngrams(parameters.letters),
        alphabet=letters,
        plain={c: plain_letters(c) for c in letters if plain_letters(c) != c},
    )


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
