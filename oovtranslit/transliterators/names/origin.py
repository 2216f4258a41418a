"""Spells a name on the assumption that it is of one origin, such as an Arab person."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby
from operator import mul
from typing import NamedTuple

from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import log_sum, sort_spellings, sum_duplicates
from oovtranslit.transliterators.names.casing import join_parts, write_part, write_parts
from oovtranslit.transliterators.names.columns import Column, Columns
from oovtranslit.transliterators.names.parts import Grouper
from oovtranslit.transliterators.names.search import FEATURES, NameSearch, Paths

_LEAST_BEAM = 24
_MOST_LONE_PARTS = 500
_LOWEST_LOGPROB = -20.0
_WITH_COUNTS, _MISSED_HINTS, _SEEN_TOGETHER = (
    [at for at, feature in enumerate(FEATURES) if feature.endswith(endings)]
    for endings in (".with_counts", ".missed_hints", ".together")
)


class Word(NamedTuple):
    """A word of a name. `fixed` spellings, as of an initial, are written as they stand."""

    text: str
    fixed: Spellings | None = None


@dataclass(frozen=True)
class Origin:
    columns: Columns
    group: Grouper
    """Joins words into the parts that are spelled as one."""
    name_search: NameSearch
    calibration: Mapping[str, Sequence[float]]
    """Logistic weights for `confidence`, for each `shape_of` a name."""
    same_name: Callable[[str], str] | None = None
    """Spellings for which it gives the same are one, and the likeliest stands for them all."""

    def spell(self, words: Sequence[Word], nbest: int) -> Spellings:
        parts = self.parts(words)
        if len(parts) == 1:
            return parts[0].fixed or self._spell_alone((parts[0],), nbest)
        return self._spell_parts(parts, nbest)

    @cached_property
    def _spell_alone(self) -> Callable[..., Spellings]:
        """A name that is staged is begun again each time that it has to wait for a search."""
        return lru_cache(_MOST_LONE_PARTS)(self._spell_parts)

    def _spell_parts(self, parts: Sequence[Word], nbest: int) -> Spellings:
        paths, evidence = self.search(parts, nbest)
        scores = paths.scores.tolist()
        odds = sum(map(mul, self.calibration[shape_of(parts)], confidence(paths)))
        # The rest of the probability belongs to spellings that the search did not find.
        shift = -log_sum(scores) - math.log1p(math.exp(-odds))
        texts = self.write(parts, paths)
        if self.same_name:
            firsts: dict[str, str] = {}
            texts = [firsts.setdefault(self.same_name(text), text) for text in texts]
        logprobs = [score + shift for score in scores]
        if len(set(texts)) == len(texts):
            return Spellings(texts, logprobs, evidence)
        return sort_spellings(sum_duplicates(zip(texts, logprobs, strict=True)), evidence)

    def parts(self, words: Sequence[Word]) -> list[Word]:
        return grouped(words, self.group)

    def search(self, parts: Sequence[Word], nbest: int) -> tuple[Paths, float]:
        """The best paths, and the evidence of the name."""
        if len(parts) == 1:
            is_alone = not self.name_search.has_named_country
            column = self.columns.of_part(parts[0].text, nbest, is_alone=is_alone)
            return self.name_search.best_alone(column), column.evidence
        own: list[Column] = [
            self.columns.of_fixed(fixed) if fixed else self.columns.of_part(text, nbest)
            for text, fixed in parts
        ]
        by_start = [[column] for column in own]
        for at in range(len(parts) - 1):
            is_free = not (parts[at].fixed or parts[at + 1].fixed)
            if is_free and (joined := self.columns.of_joined(own[at], own[at + 1])):
                by_start[at].append(joined)
        paths = self.name_search.best_paths(by_start, max(nbest, _LEAST_BEAM))
        return paths, sum(column.evidence for column in own)

    def write(self, parts: Sequence[Word], paths: Paths) -> list[str]:
        names, pairs = self.columns.names, self.name_search.pairs
        if names is None or pairs is None:
            return [" ".join([text for text, _ in steps]) for steps in paths.steps]
        if len(parts) == 1:
            return write_parts([text for ((text, _),) in paths.steps], parts[0].text, names)
        texts = []
        for steps in paths.steps:
            written, fixed, at = [], [], 0
            for text, width in steps:
                fixed.append(parts[at].fixed is not None)
                written.append(text if fixed[-1] else write_part(text, parts[at].text, names))
                at += width
            texts.append(join_parts(written, fixed, names, pairs))
        return texts


def grouped(words: Sequence[Word], group: Grouper) -> list[Word]:
    """The parts of a name. A fixed word is a part of its own."""
    if len(words) == 1:
        return list(words)
    parts: list[Word] = []
    for is_fixed, neighbours in groupby(words, key=lambda word: word.fixed is not None):
        run = list(neighbours)
        parts += run if is_fixed else map(Word, group([word.text for word in run]))
    return parts


SHAPES = ("one part", "several parts")


def shape_of(parts: Sequence[object]) -> str:
    return SHAPES[len(parts) > 1]


def confidence(paths: Paths) -> list[float]:
    """The features that tell whether the right spelling is among the paths at all."""
    best, scores = paths.features[0].tolist(), paths.scores.tolist()
    return [
        1.0,
        scores[0] - log_sum(scores),
        max(sum([best[at] for at in _WITH_COUNTS]), _LOWEST_LOGPROB),
        min(sum([best[at] for at in _SEEN_TOGETHER]), 1.0),
        min(len(paths.steps[0]), 6),
        sum([best[at] for at in _MISSED_HINTS]),
    ]
