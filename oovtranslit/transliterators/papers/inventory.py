"""Source n-grams that act as one letter, from an alignment (AbdulJaleel and Larkey 2003)."""

from collections import Counter
from collections.abc import Collection, Sequence

from oovtranslit.smt.word_alignment import align_one_way

Letters = Sequence[str]

LONGEST_NGRAM = 4


def select_ngrams(
    pairs: Sequence[tuple[Letters, Letters]], size: int, aligner: str, least_share: float = 0.0
) -> list[str]:
    """The `size` runs of source letters that were most often aligned to a single target letter.

    A run is dropped unless it is so aligned in `least_share` of its occurrences.
    """
    if size <= 0:
        return []
    counts: Counter[str] = Counter()
    alignments = align_one_way([(target, source) for source, target in pairs], aligner)
    for (source, _), (_, links) in zip(pairs, alignments, strict=True):
        for target_place in {i for i, _ in links}:
            run = [j for i, j in links if i == target_place]
            is_unbroken = run[-1] - run[0] + 1 == len(run)
            if is_unbroken and 1 < len(run) <= LONGEST_NGRAM:
                counts["".join(source[j] for j in run)] += 1
    text = " ".join("".join(source) for source, _ in pairs)
    return [ngram for ngram, n in counts.most_common(size) if n >= least_share * text.count(ngram)]


def segment(letters: Letters, inventory: Collection[str]) -> list[str]:
    """Split from left to right, taking the inventory's longest n-gram, or else one letter."""
    segments, at = [], 0
    while at < len(letters):
        length = min(LONGEST_NGRAM, len(letters) - at)
        while length > 1 and "".join(letters[at : at + length]) not in inventory:
            length -= 1
        segments.append("".join(letters[at : at + length]))
        at += length
    return segments


def mark_edges(letters: Letters) -> list[str]:
    """Put ^ on the first letter and $ on the last: the papers' B and E."""
    marked = list(letters)
    if marked:
        marked[0] = f"^{marked[0]}"
        marked[-1] = f"{marked[-1]}$"
    return marked


def strip_marks(text: str) -> str:
    return text.replace("^", "").replace("$", "")
