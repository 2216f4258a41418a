"""A name as a mixture: spelled as an Arab name and as a foreign one, each by its probability."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import add, mul

import numpy as np

from oovtranslit.text.folding import fold
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import logistic, reweigh, weighted_mix
from oovtranslit.transliterators.names.classifier import LetterClassifier
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, EnglishNames
from oovtranslit.transliterators.names.origin import Origin, Word
from oovtranslit.transliterators.names.parts import is_article
from oovtranslit.transliterators.word_lists import frequency

_SUREST_WORD = 8.0
_LEAST_SHARE_FOR_EFFORT = 0.3
_MOST_REMEMBERED = 4096
_ALWAYS_ARAB = ("ابن", "بنت", "ibn", "bint")
# Al Gore and El Paso have no Arabic article. Only a word this surely foreign makes it so.
_SURELY_FOREIGN = -2.0
_FOREIGN_ARTICLE_ODDS = -3.0
_SHORTEST_STEM, _WELL_KNOWN_ZIPF = 4, 3.0
_LONE_WORD_WEIGHTS = {"with_capital": 0.15, "mostly_without_capital": -0.2}
_LONE_WORD_VECTOR = np.array(
    [_LONE_WORD_WEIGHTS.get(feature, 0.0) for feature in NAME_FEATURES], np.float32
)


@dataclass(frozen=True)
class WholeNames:
    foreign: Origin
    arab: Origin
    arab_words: LetterClassifier
    """Gives the log odds that a word belongs to an Arab name."""
    origin_weights: Sequence[float]
    """For `origin_features`."""
    added_odds: float = 0.0
    """Further log odds that a name is Arab."""
    least_share: float = 0.1
    """An origin that is less likely than this is not worth spelling."""
    sketch: "WholeNames | None" = None
    """The same with less effort, for the less likely origin of a lone word."""

    def spell(self, words: Sequence[Word], nbest: int) -> Spellings:
        found = self._mixture(words, nbest)
        english = self.foreign.columns.names
        if english is None:
            return found
        found = self._or_without_article(words, found, nbest)
        return _prefer_known_names(found, english) if len(words) == 1 else found

    def _or_without_article(self, words: Sequence[Word], found: Spellings, nbest: int) -> Spellings:
        """Arabic gives its article to some foreign names, such as الناتو, and English does not."""
        first = words[0]
        stem = first.text.removeprefix("ال")
        if first.fixed or stem == first.text or len(stem) < _SHORTEST_STEM:
            return found
        if self.people_named(first.text) or self._arab_odds(stem) > -_SURELY_FOREIGN:
            return found
        bare = self.foreign.spell([Word(stem), *words[1:]], nbest)
        if frequency("latin", bare.texts[0].split()[0].lower()) < _WELL_KNOWN_ZIPF:
            return found
        share = logistic(bare.evidence + _FOREIGN_ARTICLE_ODDS - found.evidence)
        return weighted_mix([(bare, share), (found, 1 - share)])

    def _mixture(self, words: Sequence[Word], nbest: int) -> Spellings:
        share = self.arab_share(words)
        if share < self.least_share:
            return self.foreign.spell(words, nbest)
        if share >= 1 - self.least_share:
            return self.arab.spell(words, nbest)
        arab = self._with_effort_for(words, share).arab.spell(words, nbest)
        foreign = self._with_effort_for(words, 1 - share).foreign.spell(words, nbest)
        return weighted_mix([(arab, share), (foreign, 1 - share)])

    def _with_effort_for(self, words: Sequence[Word], share: float) -> "WholeNames":
        """In a longer name, the other words can lift a spelling from far down the list."""
        is_minor = len(words) == 1 and share < _LEAST_SHARE_FOR_EFFORT
        return self.sketch if self.sketch and is_minor else self

    def people_named(self, word: str) -> float:
        """How often training saw the word in a name."""
        key = fold(word)
        return sum(origin.columns.words.seen.count(key) for origin in (self.arab, self.foreign))

    def arab_share(self, words: Sequence[Word]) -> float:
        features = self.origin_features(words)
        if features is None:
            return 1.0
        odds = self.added_odds + sum(map(mul, self.origin_weights, features))
        return logistic(odds)

    def origin_features(self, words: Sequence[Word]) -> list[float] | None:
        """A constant and the words' log odds, for one part and for several. None if surely Arab."""
        parts = [part.text for part in self.arab.parts(words) if part.fixed is None]
        if len(parts) == 1 and " " not in parts[0]:
            return [1.0, self._arab_odds(parts[0]), 0.0, 0.0]
        first, _, rest = parts[0].partition(" ") if parts else ("", "", "")
        is_foreign_al = rest and is_article(first, rest) and self._arab_odds(rest) < _SURELY_FOREIGN
        if rest and (is_foreign_al or fold(first) == "ال"):
            parts[0] = rest
        if any(" " in part or (len(parts) > 1 and fold(part) in _ALWAYS_ARAB) for part in parts):
            return None
        total = sum(map(self._arab_odds, parts))
        return [1.0, total, 0.0, 0.0] if len(parts) == 1 else [0.0, 0.0, 1.0, total]

    def _arab_odds(self, part: str) -> float:
        return _odds_of(self.arab_words, fold(part))


@lru_cache(_MOST_REMEMBERED)
def _odds_of(classifier: LetterClassifier, word: str) -> float:
    return min(max(classifier.scores([word]).item(), -_SUREST_WORD), _SUREST_WORD)


def _prefer_known_names(found: Spellings, english: EnglishNames) -> Spellings:
    """Training has each name once, but a word that stands alone is more often a well-known one."""
    gains = english.words.rows(list(map(str.lower, found.texts))).dot(_LONE_WORD_VECTOR)
    return reweigh(found, list(map(add, gains.tolist(), found.logprobs)))
