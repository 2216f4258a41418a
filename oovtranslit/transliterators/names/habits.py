"""How the Arab states spell: Mohamed and El- in Egypt, Ben and ou in the Maghreb."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import sub

import numpy as np

from oovtranslit.text.folding import fold
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import reweigh
from oovtranslit.transliterators.names.classifier import LetterClassifier
from oovtranslit.transliterators.names.countries import COUNTRIES
from oovtranslit.transliterators.names.search import Floats

# A third of the people in training are from the Maghreb, and spelled in the French way. English
# text has far fewer.
_MAGHREB = ("DZ", "MA", "TN")
_MAGHREB_ODDS = math.log(0.7)
_OTHER_COUNTRY_ODDS = -30.0
_OTHER_ARTICLE_COST, _JOINED_ARTICLE_COST, _LOST_ARTICLE_COST = 3.0, 4.0, 3.0
_TRACE_OF_ARTICLE = re.compile(r"[ae]?l|[ae](\w\w?) ?\1")


@dataclass(frozen=True)
class Habits:
    classifier: LetterClassifier
    in_training: Floats
    """Each country's share of the names in training, as a logarithm."""
    country: str | None = None
    """The country that the user named."""

    @cached_property
    def expected(self) -> Floats:
        """Each country's log probability before a name is seen."""
        if self.country:
            odds = np.array([0 if c == self.country else _OTHER_COUNTRY_ODDS for c in COUNTRIES])
        else:
            odds = self.in_training + [_MAGHREB_ODDS if c in _MAGHREB else 0 for c in COUNTRIES]
        return np.array(odds - np.logaddexp.reduce(odds), np.float32)

    def ratios(self, part: str, spellings: Sequence[str]) -> Floats:
        """For each spelling and country, ln P(country | the part, so spelled) - ln P(country)."""
        scores = self._scores(part, spellings)
        ratios: Floats = scores - np.log(np.exp(scores) @ self._shares)[:, :1]
        return ratios

    def apply_alone(self, part: str, found: Spellings) -> Spellings:
        """The spellings of a name of one part, in the expected countries."""
        in_training, expected = np.log(np.exp(self._scores(part, found.texts)) @ self._shares).T
        return reweigh(found, (expected - in_training + found.logprobs).tolist())

    def prefer_article(self, part: str, found: Spellings) -> Spellings:
        """An article is kept. Unless a country is named, it is al-, as in English news."""
        has_article = part.startswith("ال") and any(text.startswith("al ") for text in found.texts)
        if not has_article:
            return found
        costs = map(self._article_cost, found.texts)
        return reweigh(found, list(map(sub, found.logprobs, costs)))

    def prefer_al_din(self, found: Spellings) -> Spellings:
        """For a lone name, where no other word tells the country."""
        if self.country:
            return found
        costs = (0 if text.endswith(" al din") else _OTHER_ARTICLE_COST for text in found.texts)
        return reweigh(found, list(map(sub, found.logprobs, costs)))

    @cached_property
    def _shares(self) -> Floats:
        """For each country, its share in training and its expected one."""
        shares: Floats = np.exp(np.column_stack([self.in_training, self.expected]))
        return shares

    def _scores(self, part: str, spellings: Sequence[str]) -> Floats:
        """For each spelling and country, the classifier's score below that of the likeliest."""
        scores = self.classifier.scores([fold(part), *spellings])
        both: Floats = scores[1:] + scores[0]
        both -= both.max(axis=1, keepdims=True)
        return both

    def _article_cost(self, spelling: str) -> float:
        if not _TRACE_OF_ARTICLE.match(spelling):
            return _LOST_ARTICLE_COST
        if self.country or spelling.startswith("al "):
            return 0.0
        return _OTHER_ARTICLE_COST if " " in spelling else _JOINED_ARTICLE_COST
