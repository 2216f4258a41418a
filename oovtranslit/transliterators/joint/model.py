"""The default system as a word model: ranked spellings, with calibrated probabilities."""

import math
from collections.abc import Iterable, Sequence
from copy import copy
from operator import mul

from msgspec import structs

from oovtranslit.native.letters import POOL_FEATURES
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.joint.parameters import JointParameters, RerankerWeights
from oovtranslit.transliterators.joint.ranking import (
    THOROUGH,
    Effort,
    Ranker,
    Ranking,
    Request,
    WordList,
)
from oovtranslit.transliterators.mixing import log_add
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.staging import ask
from oovtranslit.transliterators.system import TrainedModel
from oovtranslit.transliterators.word_lists import (
    COMMON_WORD_ZIPF,
    USER_FEATURES,
    WORDFREQ_FEATURES,
    user_trie,
)

__all__ = ["Effort", "JointModel"]

# Zipf frequencies count in a billion words. Taking them to count in 10^7 treats names as a
# hundredth of all text.
_LOG10_NAMES = 7
_JOINT, _LETTER_MODEL, _HOME_FREQUENCY = map(
    (POOL_FEATURES + WORDFREQ_FEATURES).index, ("joint", "letter_model", "home_frequency")
)


class JointModel(TrainedModel):
    def __init__(
        self,
        stored: Stored,
        effort: Effort = THOROUGH,
        *,
        more_lists: Sequence[WordList] = (),
        weights: RerankerWeights | None = None,
    ) -> None:
        """`weights` stand in for the stored ones, which know nothing of `more_lists`."""
        super().__init__(stored)
        self.effort = effort
        self._more_lists = more_lists
        self._weights = weights
        parameters = stored.parameters(JointParameters)
        if weights:
            parameters = structs.replace(parameters, **structs.asdict(weights))
        self._ranker = Ranker(parameters, effort, more_lists)
        self._has_frequencies = parameters.word_list

    def spell(self, word: str, nbest: int) -> Spellings:
        return self.spell_all(word, nbest, 0)

    def spell_all(self, word: str, nbest: int, further: int) -> Spellings:
        return ask(self._spell_many, (word, nbest, nbest + further))

    def align(self, word: str, spelling: str) -> list[tuple[str, str]]:
        return self._ranker.align(word, spelling)

    def feature_shares(self, word: str, spelling: str) -> dict[str, float]:
        ranking = self._ranker.rank(word)
        if spelling not in ranking.texts:
            return {}
        return self._ranker.feature_shares(ranking, ranking.texts.index(spelling))

    def with_lexicon(self, lines: Iterable[str]) -> "JointModel":
        lexicon = WordList(user_trie(lines), USER_FEATURES, has_own_beam=True)
        more_lists = [*self._more_lists, lexicon]
        return JointModel(self.stored, self.effort, more_lists=more_lists, weights=self._weights)

    def without_network(self, effort: Effort) -> "JointModel":
        """A model with other beams that shares all that this one has loaded."""
        other = copy(self)
        other.effort, other._ranker = effort, self._ranker.without_network(effort)
        return other

    def _spell_many(self, requests: Sequence[Request]) -> list[Spellings]:
        rankings = zip(self._ranker.rank_all(requests), requests, strict=True)
        return [self._spellings(ranking, count) for ranking, (_, _, count) in rankings]

    def _spellings(self, ranking: Ranking, count: int) -> Spellings:
        if not ranking.texts:
            return Spellings([], [])
        # The rest of the probability belongs to spellings that the search did not find.
        logprobs = ranking.logprobs[:count] + self._logprob_of_finding(ranking)
        return Spellings(ranking.texts[:count], logprobs.tolist(), self._evidence(ranking))

    def _logprob_of_finding(self, ranking: Ranking) -> float:
        """ln P(the right spelling is in `ranking`), by logistic regression."""
        log_odds: float = sum(map(mul, self._ranker.calibration, ranking.confidence_features()))
        return -math.log1p(math.exp(-log_odds))

    def _evidence(self, ranking: Ranking) -> float:
        """ln P(word) by Bayes' rule: P(word | best) P(best) / P(best | word).

        P(best) is the letter model's probability, plus the spelling's frequency if it has one.
        """
        best = ranking.features[0].tolist()
        prior = best[_LETTER_MODEL]
        channel = best[_JOINT] - prior
        if self._has_frequencies and (zipf := best[_HOME_FREQUENCY]):
            prior = log_add(prior, (min(zipf, COMMON_WORD_ZIPF) - _LOG10_NAMES) * math.log(10))
        return float(channel + prior - ranking.logprobs.item(0))
