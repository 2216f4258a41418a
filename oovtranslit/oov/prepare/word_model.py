"""How likely a string of letters is as one word of running Arabic."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from oovtranslit.oov.analyze.analysis import Analyzer, Part
from oovtranslit.oov.analyze.name_letters import probability_as_name
from oovtranslit.transliterators.word_lists import frequency

_ZIPF_OF_CERTAINTY = 9.0
# The analyser also accepts forms that nobody writes, so it counts for less than the word list.
_TRUST_IN_ANALYSES = 0.2
_SHARE_OF_NEW_NAMES = 0.01
_SHORTEST_NEW_NAME = 3
_FAMILIAR_WORD = 1e-5
_MOST_TIMES_LISTED, _LIKELIEST_UNLISTED_WORD = 2, 1e-5
_SHORTEST_PLAIN_PART, _COMMON_WORD = 4, 1e-5
_NEGATED_VERB = re.compile("[وف]?[لم]ا([يت].{3,})")


@dataclass(frozen=True)
class WordModel:
    """A unigram model of normalised words."""

    analyzer: Analyzer
    is_familiar: Callable[[str], bool]
    """Whether the glossary or the document has the word."""

    def probability(self, word: str) -> float:
        met = self.as_listed(word) + (_FAMILIAR_WORD if self.is_familiar(word) else 0.0)
        # Word lists and documents have runs too.
        if met and (self._is_negated_verb(word) or self._is_two_common_words(word)):
            return self.as_new_name(word)
        return met + self.as_analyzed(word) + self.as_new_name(word)

    def most_probability(self, word: str) -> float:
        """A quick upper limit to `probability`."""
        return _MOST_TIMES_LISTED * self.as_listed(word) + _FAMILIAR_WORD + _LIKELIEST_UNLISTED_WORD

    def as_listed(self, word: str) -> float:
        zipf = frequency("arabic", word)
        return 10 ** (zipf - _ZIPF_OF_CERTAINTY) if zipf else 0.0

    def as_analyzed(self, word: str) -> float:
        return _TRUST_IN_ANALYSES * sum(analysis.probability for analysis in self.analyzer(word))

    def as_new_name(self, word: str) -> float:
        if len(word) < _SHORTEST_NEW_NAME:
            return 0.0
        return _SHARE_OF_NEW_NAMES * probability_as_name(word)

    def _is_negated_verb(self, word: str) -> bool:
        """Such as لايمكن, which the analyser can read only as a noun with an odd pronoun."""
        negated = _NEGATED_VERB.fullmatch(word)
        if not negated or any(analysis.pronoun is None for analysis in self.analyzer(word)):
            return False
        is_verb = any(analysis.part is Part.VERB for analysis in self.analyzer(negated[1]))
        return is_verb and self.as_listed(negated[1]) > self.as_listed(word)

    def _is_two_common_words(self, word: str) -> bool:
        cuts = range(_SHORTEST_PLAIN_PART, len(word) - _SHORTEST_PLAIN_PART + 1)
        halves = ((self.as_listed(word[:at]), self.as_listed(word[at:])) for at in cuts)
        return any(min(pair) > _COMMON_WORD for pair in halves) and not self.analyzer(word)
