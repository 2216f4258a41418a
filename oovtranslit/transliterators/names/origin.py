"""Spells a name on the assumption that it is of one origin: Arab, or foreign."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import sort_spellings, sum_duplicates
from oovtranslit.transliterators.names.casing import join_parts, write_part, write_parts
from oovtranslit.transliterators.names.columns import Columns
from oovtranslit.transliterators.names.parts import Grouper
from oovtranslit.transliterators.names.search import FEATURES, Column, NameSearch, Paths

_LEAST_BEAM = 24
_MOST_REMEMBERED, _MOST_LONE_PARTS = 5000, 500
_NEIGHBOURS_SEEN = FEATURES.index("neighbours.seen")
_WITH_COUNTS = [at for at, feature in enumerate(FEATURES) if feature.endswith(".with_counts")]


class Word(NamedTuple):
    """A word of a name. `fixed` spellings, as of an initial, are written as they stand."""

    text: str
    fixed: Spellings | None = None


class Origin:
    def __init__(
        self, columns: Columns, group: Grouper, search: NameSearch, calibration: Sequence[float]
    ) -> None:
        """`group` joins words into the parts that are spelled as one."""
        self.columns = columns
        self._group = group
        self.name_search = search
        self._calibration = np.array(calibration)
        self._column = lru_cache(_MOST_REMEMBERED)(columns.of_part)
        # A name that is staged is begun again each time that it has to wait for a search.
        self._lone_part = lru_cache(_MOST_LONE_PARTS)(self._spell_part)

    def spell(self, words: Sequence[Word], nbest: int) -> Spellings:
        parts = self.parts(words)
        if len(parts) == 1:
            return parts[0].fixed or self._lone_part(parts[0].text, nbest)
        paths, evidence = self.search(parts, nbest)
        odds = float(self._calibration @ confidence(paths))
        # The rest of the probability belongs to spellings that the search did not find.
        logprobs = paths.scores - np.logaddexp.reduce(paths.scores) - math.log1p(math.exp(-odds))
        texts = (self.write(parts, steps) for steps in paths.steps)
        return sort_spellings(sum_duplicates(zip(texts, logprobs.tolist(), strict=True)), evidence)

    def parts(self, words: Sequence[Word]) -> list[Word]:
        if len(words) == 1:
            return list(words)
        parts: list[Word] = []
        for is_fixed, neighbours in groupby(words, key=lambda word: word.fixed is not None):
            run = list(neighbours)
            parts += run if is_fixed else map(Word, self._group([word.text for word in run]))
        return parts

    def search(self, parts: Sequence[Word], nbest: int) -> tuple[Paths, float]:
        """The best paths, and the evidence of the name."""
        own: list[Column] = [
            self.columns.of_fixed(part.fixed) if part.fixed else self._column(part.text, nbest)
            for part in parts
        ]
        by_start = [[column] for column in own]
        for at in range(len(parts) - 1):
            is_free = not (parts[at].fixed or parts[at + 1].fixed)
            if is_free and (joined := self.columns.of_joined(own[at], own[at + 1])):
                by_start[at].append(joined)
        paths = self.name_search.best_paths(by_start, max(nbest, _LEAST_BEAM))
        return paths, sum(column.evidence for column in own)

    def write(self, parts: Sequence[Word], steps: Sequence[tuple[str, int]]) -> str:
        names = self.columns.names
        if names is None:
            return " ".join(text for text, _ in steps)
        written, fixed, at = [], [], 0
        for text, width in steps:
            fixed.append(parts[at].fixed is not None)
            written.append(text if fixed[-1] else write_part(text, parts[at].text, names))
            at += width
        return join_parts(written, names, fixed)

    def _spell_part(self, part: str, nbest: int) -> Spellings:
        found = self.columns.alone(part, nbest)
        if self.columns.names is None:
            return found
        texts = write_parts(found.texts, part, self.columns.names)
        return Spellings(texts, found.logprobs, found.evidence)


def confidence(paths: Paths) -> list[float]:
    """The features that tell whether the right spelling is among the paths at all."""
    best = paths.features[0]
    return [
        1.0,
        float(paths.scores[0] - np.logaddexp.reduce(paths.scores)),
        max(float(best[_WITH_COUNTS].sum()), -20.0),
        min(float(best[_NEIGHBOURS_SEEN]), 1.0),
        min(len(paths.steps[0]), 6),
    ]
