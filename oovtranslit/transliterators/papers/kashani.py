"""The HMM transliterators of Kashani 2007, chapters 4 and 5."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from rapidfuzz.distance import Levenshtein

from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.base import Spellings, Stored, TrainedModel
from oovtranslit.transliterators.mixing import filtered, normalized, summed
from oovtranslit.transliterators.papers.inventory import marked, unmarked
from oovtranslit.transliterators.papers.kashani_units import Unit, unit_sequences
from oovtranslit.transliterators.papers.letter_decoder import (
    LetterDecoder,
    conditional,
    put_language_model,
    put_table,
    table_lines,
)
from oovtranslit.transliterators.papers.pronunciations import dictionary_words
from oovtranslit.transliterators.training.log_linear import Floats, fit_weights
from oovtranslit.transliterators.training.word_pairs import with_dev
from oovtranslit.transliterators.word_lists import frequency

# Emissions and bigrams guide the search; the trigram model only rescores (equation 5.2).
_SEARCH_WEIGHTS = [1, 1, 0, 0, 0]
_SINGLE_NBEST, _PHASE_ONE_NBEST, _PHASE_TWO_NBEST = 300, 20, 15
_ALWAYS_KEPT = 5
_MOST_EDITS = 2
_DEV_WORDS = 1000
_FIRST_WEIGHTS = [0.5, -1.0, 0.5]
_NO_VOWELS = str.maketrans("", "", "aeiou")

Scored = list[tuple[str, float]]


class SingleHmm(TrainedModel):
    """One pass that writes letters and short vowels together, then the unigram filter."""

    settings: ClassVar[dict[str, Any]] = {"filter": True, "beam": 50}

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        self._settings = stored.values["settings"]
        self._first = LetterDecoder(stored, "first", _SEARCH_WEIGHTS)

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        words = unit_sequences(pairs)
        _put_hmm(stored, "first", [[(" ".join(u.arabic), u.full) for u in word] for word in words])

    def spell(self, word: str, nbest: int) -> Spellings:
        return normalized(self.accepted(self.hmm_candidates(word)), nbest)

    def hmm_candidates(self, word: str) -> Scored:
        paths = self._first.paths(word, _SINGLE_NBEST, self._settings["beam"])
        return _ranked(
            (unmarked(path.text), _rescored(path.features, path.score)) for path in paths
        )

    def accepted(self, candidates: Scored) -> Scored:
        if not self._settings["filter"] or self.target_script != "latin":
            return candidates
        kept = {text for text, _ in candidates[: _ALWAYS_KEPT * self._settings.get("mt", False)]}
        return filtered(candidates, lambda text: text in kept or frequency("latin", text) > 0)


class TwoPhase(SingleHmm):
    """Phase one spells the written letters; phase two adds the short vowels to each result."""

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        self._second = LetterDecoder(stored, "second", _SEARCH_WEIGHTS)

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        words = unit_sequences(pairs)
        _put_hmm(
            stored, "first", [[(" ".join(u.arabic), u.written) for u in word] for word in words]
        )
        _put_hmm(stored, "second", [[(_constraint(u), u.full) for u in word] for word in words])

    def hmm_candidates(self, word: str) -> Scored:
        scored = []
        for first in self._first.paths(word, _PHASE_ONE_NBEST, self._settings["beam"]):
            tokens = [
                _constraint(Unit("".join(a), unmarked("".join(e)), "")) for a, e in first.steps
            ]
            before = _rescored(first.features, first.score)
            for second in self._second.paths(tokens, _PHASE_TWO_NBEST, self._settings["beam"]):
                scored.append(
                    (unmarked(second.text), before + _rescored(second.features, second.score))
                )
        return _ranked(scored)


class ThreePhase(TwoPhase):
    """Adds dictionary names close to the best candidates. `mt` is the variant of section 6.2.3."""

    settings: ClassVar[dict[str, Any]] = {**TwoPhase.settings, "mt": False}

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        pairs, dev_words = with_dev(pairs, dev, _DEV_WORDS)
        super().fit(pairs, dev, settings, stored)
        stored.values["names"] = sorted({pair.target for pair in pairs})
        model, examples = cls(stored), []
        for source, right in () if settings["mt"] else dev_words.items():
            texts, features = model.matches(source)
            examples.append((features, np.array([text in right for text in texts], bool)))
        stored.values["weights"] = fit_weights(examples, np.array(_FIRST_WEIGHTS)).tolist()

    def spell(self, word: str, nbest: int) -> Spellings:
        if self._settings["mt"]:
            return super().spell(word, nbest)
        texts, features = self.matches(word)
        return normalized(
            zip(texts, (features @ self.stored.values["weights"]).tolist(), strict=True), nbest
        )

    def matches(self, word: str) -> tuple[list[str], Floats]:
        """Spellings with the S, D and R of equation 5.5: HMM score, edits and repetitions."""
        candidates = self.hmm_candidates(word)
        rows = {text: [score, 0, 0] for text, score in self.accepted(candidates)}
        for text, score in candidates[:_ALWAYS_KEPT]:
            for name in self._by_consonants.get(text.translate(_NO_VOWELS), ()):
                if (edits := Levenshtein.distance(text, name)) <= _MOST_EDITS:
                    rows.setdefault(name, [score, edits, 0])[2] += 1
        return list(rows), np.array(list(rows.values()), float).reshape(-1, 3)

    @cached_property
    def _by_consonants(self) -> dict[str, list[str]]:
        names = defaultdict(list)
        for name in sorted({*dictionary_words(), *self.stored.values["names"]}):
            names[name.translate(_NO_VOWELS)].append(name)
        return names


def _constraint(unit: Unit) -> str:
    """A source token for phase two, whose entries all start with phase one's letters."""
    return f"{unit.arabic}={unit.written}"


def _put_hmm(stored: Stored, name: str, words: list[list[tuple[str, str]]]) -> None:
    states = [marked([english for _, english in word]) for word in words]
    emitted = Counter(
        (arabic, state)
        for word, own in zip(words, states, strict=True)
        for (arabic, _), state in zip(word, own, strict=True)
    )
    put_table(stored, name, table_lines(conditional(emitted)))
    for order in (2, 3):
        put_language_model(stored, name, states, order, witten_bell=True)


def _rescored(features: list[float], score: float) -> float:
    _, bigram, trigram, *_ = features
    return score - bigram + trigram


def _ranked(scored: Iterable[tuple[str, float]]) -> Scored:
    return sorted(summed(scored).items(), key=lambda entry: -entry[1])
