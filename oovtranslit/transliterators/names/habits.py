"""Which spellings go with which country: El- with Egypt, ou with Algeria, -sson with Sweden."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from oovtranslit.text.folding import fold
from oovtranslit.transliterators.names.classifier import LetterClassifier

_OTHER_COUNTRY_LOGPROB = -30.0


@dataclass(frozen=True)
class Habits:
    classifier: LetterClassifier
    countries: Sequence[str]
    """The classes. Beyond the Arab states, each is a group of countries."""
    shares: NDArray[np.float32]
    """Of the names in training."""

    def prior(self, named: str | None) -> NDArray[np.float32]:
        """Each country's log probability before a name is seen."""
        if named not in self.countries:
            return np.log(self.shares)
        logprobs = [0 if code == named else _OTHER_COUNTRY_LOGPROB for code in self.countries]
        return np.array(logprobs, np.float32)

    def ratios(self, part: str, spellings: Sequence[str]) -> NDArray[np.float32]:
        """For each spelling and country, ln P(country | the part, so spelled) - ln P(country)."""
        scores = self.classifier.scores([fold(part), *spellings])
        both = scores[1:] + scores[0]
        both -= both.max(axis=1, keepdims=True)
        ratios: NDArray[np.float32] = both - np.log(np.exp(both) @ self.shares)[:, None]
        return ratios


NO_HABITS = Habits(LetterClassifier([], np.zeros((0, 1), np.float32)), [""], np.ones(1, np.float32))
