"""The metrics of the NEWS shared tasks for one name, each from 0 to 1.

`right` holds the name's right spellings, and `candidates` a system's, best first.
"""

from rapidfuzz.distance import LCSseq


def f_score(right: list[str], candidate: str) -> float:
    """Precision and recall of the letters, against the right spelling that is closest."""

    def shared_letters(reference: str) -> int:
        return LCSseq.similarity(candidate, reference)

    closest = min(right, key=lambda reference: len(reference) - 2 * shared_letters(reference))
    return 2 * shared_letters(closest) / (len(candidate) + len(closest))


def reciprocal_rank(right: list[str], candidates: list[str]) -> float:
    for rank, candidate in enumerate(candidates, 1):
        if candidate in right:
            return 1 / rank
    return 0.0


def average_precision(right: list[str], candidates: list[str], depth: int) -> float:
    """The mean of the precisions at ranks 1 to `depth`."""
    if depth == 0:
        return 0.0
    is_right = [candidate in right for candidate in candidates]
    return sum(sum(is_right[:rank]) / rank for rank in range(1, depth + 1)) / depth
