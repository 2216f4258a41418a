"""Replaces rare names in training text with one class label (Lee 2014, section 3.1)."""

from collections import Counter
from collections.abc import Iterable, Sequence

from oovtranslit.smt.phrase_extraction import Aligned

NAME_CLASS = "$name"
FEWEST_TO_KEEP = 3


def label_names_in_corpus(
    corpus: Sequence[Aligned], tagged: Iterable[Iterable[int]]
) -> list[Aligned]:
    """A rare tagged word and its English become the label, linked only to each other."""
    source_counts = Counter(word for source, _, _ in corpus for word in source)
    target_counts = Counter(word for _, target, _ in corpus for word in target)
    classed: list[Aligned] = []
    for (source, target, links), positions in zip(corpus, tagged, strict=True):
        source, target = list(source), list(target)
        for at in positions:
            if source_counts[source[at]] >= FEWEST_TO_KEEP:
                continue
            linked = [j for i, j in links if i == at and target[j].isalpha()]
            if linked:
                # Of "and Kavanaugh", the rarer word is the name.
                name = min(linked, key=lambda j: target_counts[target[j]])
                source[at] = target[name] = NAME_CLASS
                links = [
                    (i, j) for i, j in links if (i, j) == (at, name) or (i != at and j != name)
                ]
        classed.append((source, target, links))
    return classed


def label_names_in_text(cased: Sequence[Sequence[str]]) -> list[list[str]]:
    """Lower-cased English, with the label for rare words that had a capital mid-sentence."""
    counts = Counter(word.lower() for sentence in cased for word in sentence)

    def label_or_lower(position: int, word: str) -> str:
        is_name = position > 0 and word.istitle() and counts[word.lower()] < FEWEST_TO_KEEP
        return NAME_CLASS if is_name else word.lower()

    return [[label_or_lower(at, word) for at, word in enumerate(sentence)] for sentence in cased]


def keeps_labels(pair: tuple[str, str]) -> bool:
    """Whether a phrase pair has as many labels on each side, so that each can be traced."""
    source, target = pair
    return source.count(NAME_CLASS) == target.count(NAME_CLASS)
