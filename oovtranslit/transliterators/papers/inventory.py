"""Source n-grams that act as one letter, from an alignment (AbdulJaleel and Larkey 2003)."""

from collections import Counter
from collections.abc import Collection, Sequence

from oovtranslit.smt.word_alignment import align_one_way

Letters = Sequence[str]

_LONGEST = 4


def select_ngrams(
    pairs: Sequence[tuple[Letters, Letters]], size: int, aligner: str, least_share: float = 0.0
) -> list[str]:
    """The runs of source letters that were most often aligned to a single target letter.

    A run must be so aligned in `least_share` of its occurrences.
    """
    counts: Counter[str] = Counter()
    aligned = (
        align_one_way([(target, source) for source, target in pairs], aligner) if size > 0 else []
    )
    for (source, _), (_, links) in zip(pairs, aligned, strict=False):
        for letter in {i for i, _ in links}:
            run = [j for i, j in links if i == letter]
            if 1 < len(run) == run[-1] - run[0] + 1 <= _LONGEST:
                counts["".join(source[j] for j in run)] += 1
    text = " ".join("".join(source) for source, _ in pairs)
    return [ngram for ngram, n in counts.most_common(size) if n >= least_share * text.count(ngram)]


def segmented(letters: Letters, inventory: Collection[str]) -> list[str]:
    """The longest n-gram of the inventory at each place, from left to right."""
    segments, at = [], 0
    while at < len(letters):
        runs = (letters[at : at + length] for length in range(_LONGEST, 1, -1))
        run = next((run for run in runs if "".join(run) in inventory), letters[at : at + 1])
        segments.append("".join(run))
        at += len(run)
    return segments


def marked(letters: Letters) -> list[str]:
    """With ^ on the first letter and $ on the last: the papers' B and E."""
    return ["^" * (at == 0) + c + "$" * (at == len(letters) - 1) for at, c in enumerate(letters)]


def unmarked(text: str) -> str:
    return text.replace("^", "").replace("$", "")
