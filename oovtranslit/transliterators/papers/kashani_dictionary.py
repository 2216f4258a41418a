"""Kashani's uses of word lists: the unigram filter, and phase three's dictionary of names."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from rapidfuzz.distance import Levenshtein

from oovtranslit.transliterators.base import Scored
from oovtranslit.transliterators.mixing import keep_accepted
from oovtranslit.transliterators.papers.kashani_units import VOWELS
from oovtranslit.transliterators.training.log_linear import Floats
from oovtranslit.transliterators.word_lists import frequency

_LOOKED_UP = 5  # of the HMM's best candidates, whether or not the filter accepts them
_MOST_EDITS = 2
_NO_VOWELS = str.maketrans("", "", VOWELS)


@dataclass(frozen=True, kw_only=True)
class UnigramFilter:
    """Drops the candidates that are not English words, apart from the first `always_kept`."""

    enabled: bool
    always_kept: int = 0

    def apply(self, candidates: Scored) -> Scored:
        if not self.enabled:
            return candidates
        kept = {text for text, _ in candidates[: self.always_kept]}
        return keep_accepted(candidates, lambda text: text in kept or frequency("latin", text) > 0)


@dataclass
class _Match:
    """The S, D and R of equation 5.5."""

    hmm_score: float
    edits: int = 0
    repetitions: int = 0


class NameDictionary:
    """Finds the names that are close to the HMM's candidates (figure 5.10)."""

    def __init__(self, names: Iterable[str], unigram_filter: UnigramFilter) -> None:
        self._names = set(names)
        self._filter = unigram_filter

    def match(self, candidates: Scored) -> tuple[list[str], Floats]:
        """The accepted candidates and the names close to the best ones, each with its S, D and R.

        A name is close if it has a candidate's consonants, and differs in few letters.
        """
        matches = {text: _Match(score) for text, score in self._filter.apply(candidates)}
        for text, score in candidates[:_LOOKED_UP]:
            for name in self._by_consonants.get(text.translate(_NO_VOWELS), ()):
                edits = Levenshtein.distance(text, name)
                if edits <= _MOST_EDITS:
                    matches.setdefault(name, _Match(score, edits)).repetitions += 1
        rows = [(match.hmm_score, match.edits, match.repetitions) for match in matches.values()]
        return list(matches), np.array(rows, float).reshape(-1, 3)  # three columns even if empty

    @cached_property
    def _by_consonants(self) -> dict[str, list[str]]:
        names = defaultdict(list)
        for name in sorted(self._names):
            names[name.translate(_NO_VOWELS)].append(name)
        return names
