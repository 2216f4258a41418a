"""The papers' tests, rebuilt from public lists: as many training pairs, and as many names seen."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from oovtranslit.files.pairs import Pair, read_pairs
from oovtranslit.transliterators.papers.arabic_corpus import arabic_corpus, normalize_spelling
from oovtranslit.transliterators.training.word_pairs import by_source, word_pairs

References = dict[str, list[str]]


@dataclass(frozen=True, kw_only=True)
class Trial:
    """`training_pairs` and `seen_share` are the paper's, or None where it gives none.

    `seen` and `unseen` are the most names of each kind to spell. `difference` is what no choice
    of names can mend. With `in_corpus`, Arabic is compared normalised, and a name is tested only
    if the corpus filter has a right spelling.
    """

    title: str
    folder: str
    reverse: bool = False
    training_pairs: int | None = None
    dev_pairs: int | None = None
    seen_share: float | None = None
    seen: int = 300
    unseen: int = 2000
    in_corpus: bool = False
    difference: str = ""

    @property
    def fold(self) -> Callable[[str], str]:
        return normalize_spelling if self.in_corpus else str.lower


class Names(NamedTuple):
    """A name is seen if it was trained or tuned on together with one of its right spellings.

    `mixed` has as large a share of seen names as the paper's test.
    """

    train: list[Pair]
    dev: list[Pair]
    seen: References
    unseen: References
    mixed: References

    @property
    def seen_share(self) -> float:
        return len(self.mixed.keys() & self.seen.keys()) / len(self.mixed)


def draw_names(trial: Trial, data: Path, split: str, most: int | None) -> Names:
    """With `split` "dev", one half of the dev names is tuned on and the other half tested."""
    train, dev, test = (
        _pairs(data / trial.folder / f"{part}.tsv", reverse=trial.reverse)
        for part in ("train", "dev", split)
    )
    if split == "dev":
        dev, test = dev[::2], dev[1::2]
    train = sample(train, trial.training_pairs)
    dev = sample(sample(dev, trial.dev_pairs), most)
    known = {*train, *dev}
    seen, unseen = {}, {}
    for source, right in by_source(test).items():
        if any(Pair(source, target) in known for target in right):
            seen[source] = right
        else:
            unseen[source] = right
    unseen = _some(_testable(trial, unseen), min(trial.unseen, most or trial.unseen))
    # Most lists keep their splits apart, so further seen names come from the training pairs.
    shuffled = by_source(_shuffled(train))
    seen |= {s: right for s, right in shuffled.items() if s not in seen and s not in unseen}
    seen = dict(list(_testable(trial, seen).items())[: min(trial.seen, most or trial.seen)])
    return Names(train, dev, seen, unseen, _mix(seen, unseen, trial.seen_share or 0.0))


def sample(pairs: Sequence[Pair], most: int | None) -> list[Pair]:
    """Seen names are drawn in the same order, so that a small sample still has them."""
    if most is None or most >= len(pairs):
        return list(pairs)
    return _shuffled(pairs)[:most]


def _shuffled(pairs: Sequence[Pair]) -> list[Pair]:
    return random.Random(0).sample(pairs, len(pairs))


def differences(trial: Trial, training_pairs: int) -> list[str]:
    """How the test differs from the paper's."""
    found = [trial.difference] if trial.difference else []
    if trial.training_pairs and training_pairs != trial.training_pairs:
        found.append(f"{training_pairs:,} training pairs, not {trial.training_pairs:,}")
    if trial.seen_share is None:
        found.append("its share of seen names is unknown")
    return found


@cache
def _pairs(path: Path, *, reverse: bool) -> list[Pair]:
    pairs = read_pairs(path, reverse=reverse)
    return word_pairs(pairs) if "whole-names" in path.parts else pairs


def _testable(trial: Trial, references: References) -> References:
    if not trial.in_corpus:
        return references
    corpus = arabic_corpus(normalized=True)
    return {
        source: right
        for source, right in references.items()
        if any(trial.fold(target) in corpus for target in right)
    }


def _mix(seen: References, unseen: References, seen_share: float) -> References:
    """As many names as the share allows."""
    if not seen_share:
        return unseen
    size = min(len(seen) / seen_share, len(unseen) / (1 - seen_share))
    return _some(seen, round(size * seen_share)) | _some(unseen, round(size * (1 - seen_share)))


def _some(references: References, count: int) -> References:
    """At most `count` names, drawn at random."""
    names = list(references)
    chosen = set(random.Random(0).sample(names, min(count, len(names))))
    return {name: references[name] for name in names if name in chosen}
