"""Many-to-many letter alignment by EM."""

from collections.abc import Sequence

from oovtranslit.files.pairs import Pair
from oovtranslit.native.letters.bindings import LetterAligner
from oovtranslit.progress import track

Chunk = tuple[str, str]
Shape = tuple[int, int, float]
"""Source letters, target letters, and the power that keeps EM from favouring long chunks."""

# Unwritten vowels ride on a written letter, which beats free insertions and is faster to search.
RIDING_VOWELS: list[Shape] = [
    (1, 0, 1),
    (1, 1, 1),
    (1, 2, 1.2),
    (1, 3, 1.4),
    (1, 4, 1.6),
    (2, 1, 1.5),
]


def align(pairs: Sequence[Pair], shapes: list[Shape], iterations: int = 10) -> list[list[Chunk]]:
    """Each pair's likeliest split into chunks; empty where `shapes` allow none."""
    aligner = LetterAligner(pairs, shapes)
    for _ in track(range(iterations), "Aligning letters", iterations):
        aligner.iterate([0.0] * len(pairs))
    chunks = aligner.chunks
    return [[chunks[index] for index in path] for path in aligner.best_paths()]
