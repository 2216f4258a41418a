"""The candidates for each part of a name, with the features that the search weighs."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from oovtranslit.text.arabic import clean
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.names.english_names import (
    NAME_FEATURES,
    EnglishNames,
    Hashes,
    hash_words,
)
from oovtranslit.transliterators.names.habits import Habits
from oovtranslit.transliterators.names.hints import has_hints
from oovtranslit.transliterators.names.parts import has_article
from oovtranslit.transliterators.names.spelling_features import SPELLING_FEATURES, spelling_features
from oovtranslit.transliterators.names.word_sources import WordSource, or_by_rule, with_counts

Floats = NDArray[np.float32]

OWN_FEATURES = (
    *("word_model", "with_counts", "seen", "joined", "famous_without_article"),
    "first_to_lose_article",
    *SPELLING_FEATURES,
    *NAME_FEATURES,
)
_AT = {feature: at for at, feature in enumerate(OWN_FEATURES)}
_NAME_COLUMNS = slice(len(OWN_FEATURES) - len(NAME_FEATURES), None)
_IN_A_LIST = [NAME_FEATURES.index("in_a_name"), NAME_FEATURES.index("in_a_place")]

_LOWEST_LOGPROB = -16.0
# The other words of a name, a country or a hint can lift a spelling from far down the list.
_MOST_CANDIDATES, _CANDIDATES_OF_A_LONE_PART = 80, 30
_SPARE = 10  # make up for the unfaithful ones
_MOST_REMEMBERED = 2000
# English joins only short words to the next: DiCaprio, MacArthur, Benbrahim.
_LONGEST_JOINED_LEAD = 4
_LEADS_TRIED, _ENDS_TRIED = 6, 20
# Below this, the ال is the name's own, as in الياس.
_LEAST_SHARE_OF_AN_ARTICLE = 0.1


@dataclass(frozen=True)
class Column:
    """The candidates for a part of a name. Each array has a row for each candidate."""

    texts: Sequence[str]
    features: Floats
    """`OWN_FEATURES`."""
    evidence: float
    find_countries: Callable[[], Floats]
    sightings: float = 0.0
    """How often training saw the part."""
    width: int = 1
    """How many parts of the source it covers."""

    @cached_property
    def countries(self) -> Floats:
        """For each country, ln P(country | this spelling) - ln P(country)."""
        return self.find_countries()

    @cached_property
    def hashes(self) -> Hashes:
        return hash_words(_as_listed(self.texts))

    @cached_property
    def commonness(self) -> Floats:
        """How many names have the spelling, and how many the part, as logarithms."""
        of_spelling = self.features[:, [_AT["as_given_name"], _AT["as_surname"]]].max(axis=1)
        return np.column_stack([of_spelling, np.full_like(of_spelling, math.log1p(self.sightings))])


class Columns:
    def __init__(
        self,
        words: WordSource,
        names: EnglishNames | None,
        habits: Habits,
        *,
        article_apart: bool = False,
    ) -> None:
        """`names` is None where the spellings are Arabic.

        With `article_apart`, no spelling drops an article or joins it to its word.
        """
        self.words = words
        self.names = names
        self.habits = habits
        self._article_apart = article_apart
        self._remembered = lru_cache(_MOST_REMEMBERED)(self._make_column)

    def of_part(self, part: str, nbest: int, *, is_alone: bool = False) -> Column:
        needs_few = is_alone and not has_hints(part)
        size = _CANDIDATES_OF_A_LONE_PART if needs_few else _MOST_CANDIDATES
        return self._remembered(part, nbest, max(size, nbest + _SPARE))

    def of_fixed(self, spellings: Spellings) -> Column:
        features = self._listed_features(spellings.texts)
        features[:, _AT["word_model"]] = features[:, _AT["with_counts"]] = spellings.logprobs
        no_habits = np.zeros((len(spellings.texts), len(self.habits.countries)), np.float32)
        return Column(spellings.texts, features, spellings.evidence, lambda: no_habits)

    def of_joined(self, lead: Column, end: Column) -> Column | None:
        """The spellings of two neighbours that make one listed word, if there are any."""
        if self.names is None or len(lead.texts[0]) > _LONGEST_JOINED_LEAD:
            return None
        origins = {
            first + second: (i, j)
            for i, first in reversed(list(enumerate(lead.texts[:_LEADS_TRIED])))
            for j, second in enumerate(end.texts[:_ENDS_TRIED])
        }
        listed = self.names.words.rows(list(origins))[:, _IN_A_LIST].sum(axis=1)
        texts = [text for text, is_listed in zip(origins, listed, strict=True) if is_listed]
        if not texts:
            return None
        leads, ends = np.array([origins[text] for text in texts]).T
        features = lead.features[leads] + end.features[ends]
        features[:, _NAME_COLUMNS] = self.names.words.rows(texts)
        features[:, _AT["seen"]], features[:, _AT["joined"]] = 0, 1
        return Column(
            texts,
            features,
            lead.evidence + end.evidence,
            lambda: lead.countries[leads] + end.countries[ends],
            width=2,
        )

    def _make_column(self, part: str, nbest: int, size: int) -> Column:
        guessed = self.words.guess(part, nbest, size - nbest)
        counts = self.words.seen.of(fold(part))
        found = or_by_rule(with_counts(guessed, counts, self.words.seen.total), part)
        if self._article_apart and has_article(part):
            found = _with_article_apart(found)
        texts, logprobs, evidence = found if has_hints(part) else found.top(size)

        features = self._listed_features(texts)
        by_model = dict(zip(guessed.texts, guessed.logprobs, strict=True)) if counts else None
        features[:, _AT["with_counts"]] = features[:, _AT["word_model"]] = logprobs
        if by_model is not None:
            features[:, _AT["word_model"]] = [by_model.get(text, -math.inf) for text in texts]
            features[:, _AT["seen"]] = [text in counts for text in texts]
        for feature, values in spelling_features(part, texts, self.words.model):
            features[:, _AT[feature]] = values
        if has_article(clean(part)):
            is_lost = features[:, _AT["article_lost"]]
            features[:, _AT["famous_without_article"]] = is_lost * features[:, _AT["with_capital"]]
            features[:, _AT["first_to_lose_article"]] = is_lost > features[:, _AT["seen"]]
        np.maximum(features, _LOWEST_LOGPROB, out=features)
        return Column(
            texts,
            features,
            evidence,
            partial(self.habits.ratios, part, texts),
            sum(counts.values()),
        )

    def _listed_features(self, texts: Sequence[str]) -> Floats:
        features = np.zeros((len(texts), len(OWN_FEATURES)), np.float32)
        if self.names:
            features[:, _NAME_COLUMNS] = self.names.words.rows(_as_listed(texts, space=""))
        return features


def _with_article_apart(found: Spellings) -> Spellings:
    kept = [at for at, text in enumerate(found.texts) if text.startswith(("al ", "el "))]
    share = log_sum(found.logprobs[at] for at in kept) if kept else -math.inf
    if share - log_sum(found.logprobs) < math.log(_LEAST_SHARE_OF_AN_ARTICLE):
        return found
    shift = log_sum(found.logprobs) - share
    texts, logprobs = [found.texts[at] for at in kept], [found.logprobs[at] + shift for at in kept]
    return Spellings(texts, logprobs, found.evidence)


def _as_listed(texts: Sequence[str], space: str = " ") -> Sequence[str]:
    """In lower case, and without the dot of an initial."""
    letters = "".join(texts)
    if letters.isalpha() and letters.islower():
        return texts
    lines = "\n".join([*texts, ""]).lower().replace(".\n", "\n")
    return lines.replace(" ", space).split("\n")[:-1]
