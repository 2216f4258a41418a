"""The candidates for each part of a name, with the features that the search weighs."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from oovtranslit.text.folding import fold
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.names.countries import COUNTRIES
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, EnglishNames, hash_words
from oovtranslit.transliterators.names.habits import Habits
from oovtranslit.transliterators.names.hints import apply_hints, has_hints
from oovtranslit.transliterators.names.search import OWN_FEATURES, Column, Floats
from oovtranslit.transliterators.names.word_sources import (
    WordSource,
    evidence_with_counts,
    or_by_rule,
    with_counts,
)

_LOWEST_LOGPROB = -16.0
# A few spellings beyond those that are needed make up for the unfaithful ones.
_MOST_FURTHER, _SPARE = 80, 10
_NAME_COLUMNS = slice(len(OWN_FEATURES) - len(NAME_FEATURES), None)
_AS_GIVEN_NAME, _AS_SURNAME = map(OWN_FEATURES.index, ("as_given_name", "as_surname"))
_IN_A_NAME = NAME_FEATURES.index("in_a_name")
_IN_A_PLACE = NAME_FEATURES.index("in_a_place")
_WORD_MODEL, _WITH_COUNTS, _SEEN, _JOINED = map(
    OWN_FEATURES.index, ("word_model", "with_counts", "seen", "joined")
)

# English joins only short words to the next: DiCaprio, MacArthur, Benbrahim.
_LONGEST_JOINED_LEAD = 4
_LEADS_TRIED, _ENDS_TRIED = 6, 20


@dataclass(frozen=True)
class Columns:
    words: WordSource
    names: EnglishNames | None
    """None where the spellings are Arabic."""
    habits: Habits | None
    size: int
    """The candidates that a column keeps, unless more spellings are asked for."""

    def alone(self, part: str, nbest: int) -> Spellings:
        """For a name of one part, which needs no search."""
        if self.habits is None and self.names:
            guessed = self.words.guess(part, nbest, _further(part, 0))
            if guessed.texts:
                # For a foreign word, the lists of English names say more than training's counts.
                seen = self.words.seen
                evidence = evidence_with_counts(guessed, seen.count(fold(part)) / seen.total)
                texts, logprobs, _ = self._with_hints(part, guessed)
                return Spellings(texts[:nbest], logprobs[:nbest], evidence)
        further = _further(part, max(self.size - nbest, 0) if self.habits else 0)
        guessed, found, _ = self._spellings(part, nbest, further)
        if self.habits is None:
            return found.top(nbest)
        if part.endswith("الدين") and guessed.texts:
            # Training has a few of each such name, in every style. It knows their stems well.
            found = self.habits.prefer_al_din(guessed)
        return self.habits.apply_alone(part, found.top(max(nbest, self.size)))

    def of_part(self, part: str, nbest: int) -> Column:
        guessed, found, counts = self._spellings(part, nbest, _MOST_FURTHER)
        found = found.top(max(nbest, self.size))
        by_model = dict(zip(guessed.texts, guessed.logprobs, strict=True))
        features = self._features(found.texts)
        features[:, _WORD_MODEL] = [by_model.get(text, -math.inf) for text in found.texts]
        features[:, _WITH_COUNTS] = found.logprobs
        if counts:
            features[:, _SEEN] = [text in counts for text in found.texts]
        countries = self.habits.ratios(part, found.texts) if self.habits else None
        return self._column(found.texts, np.maximum(features, _LOWEST_LOGPROB), countries, found)

    def of_fixed(self, spellings: Spellings) -> Column:
        features = self._features(spellings.texts)
        features[:, _WORD_MODEL] = features[:, _WITH_COUNTS] = spellings.logprobs
        return self._column(spellings.texts, features, None, spellings)

    def of_joined(self, lead: Column, end: Column) -> Column | None:
        """The spellings of two neighbours that make one listed word, if there are any."""
        if self.names is None or len(lead.texts[0]) > _LONGEST_JOINED_LEAD:
            return None
        origins = {
            first + second: (i, j)
            for i, first in reversed(list(enumerate(lead.texts[:_LEADS_TRIED])))
            for j, second in enumerate(end.texts[:_ENDS_TRIED])
        }
        listed = self.names.words.rows(list(origins))[:, [_IN_A_NAME, _IN_A_PLACE]].sum(axis=1)
        texts = [text for text, is_listed in zip(origins, listed, strict=True) if is_listed]
        if not texts:
            return None
        leads, ends = np.array([origins[text] for text in texts]).T
        features = self._features(texts)
        for feature in (_WORD_MODEL, _WITH_COUNTS):
            features[:, feature] = lead.features[leads, feature] + end.features[ends, feature]
        features[:, _JOINED] = 1
        return Column(
            texts=texts,
            features=features,
            hashes=hash_words(texts),
            commonness=_commonness(features),
            countries=lead.countries[leads] + end.countries[ends],
            evidence=lead.evidence + end.evidence,
            width=2,
        )

    def _spellings(
        self, part: str, nbest: int, further: int
    ) -> tuple[Spellings, Spellings, Mapping[str, float]]:
        """The model's guess, the spellings once the counts have their say, and the counts."""
        guessed = self.words.guess(part, nbest, further)
        counts = self.words.seen.of(fold(part))
        found = or_by_rule(with_counts(guessed, counts, self.words.seen.total), part)
        if self.habits:
            found = self.habits.prefer_article(part, found)
        if guessed.texts:
            guessed, found = self._with_hints(part, guessed), self._with_hints(part, found)
        return guessed, found, counts

    def _with_hints(self, part: str, found: Spellings) -> Spellings:
        return apply_hints(part, found, self.words.model) if has_hints(part) else found

    def _features(self, texts: Sequence[str]) -> Floats:
        features = np.zeros((len(texts), len(OWN_FEATURES)), np.float32)
        if self.names:
            features[:, _NAME_COLUMNS] = self.names.words.rows(_as_listed(texts))
        return features

    def _column(
        self, texts: Sequence[str], features: Floats, countries: Floats | None, found: Spellings
    ) -> Column:
        no_habits = np.zeros((len(texts), len(COUNTRIES) if self.habits else 1), np.float32)
        return Column(
            texts=texts,
            features=features,
            hashes=hash_words(_as_listed(texts)),
            commonness=_commonness(features),
            countries=no_habits if countries is None else countries,
            evidence=found.evidence,
        )


def _commonness(features: Floats) -> Floats:
    return np.maximum(features[:, _AS_GIVEN_NAME], features[:, _AS_SURNAME])


def _further(part: str, needed: int) -> int:
    """How many spellings to ask the model for beyond `nbest`. Hints may favour any of them."""
    return _MOST_FURTHER if has_hints(part) else needed + _SPARE


def _as_listed(texts: Sequence[str]) -> list[str]:
    return "\n".join([*texts, ""]).lower().replace(" ", "").replace(".\n", "\n").split("\n")[:-1]
