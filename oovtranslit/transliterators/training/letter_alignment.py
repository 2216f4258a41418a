"""Many-to-many letter alignment by EM. The inner loops are in native/letters/letter_aligner.hpp."""

from collections.abc import Sequence
from typing import NamedTuple

from oovtranslit.files.pairs import Pair
from oovtranslit.native.letters.bindings import LetterAligner
from oovtranslit.progress import track

Chunk = tuple[str, str]
"""Source letters, and the target letters that they became."""


class Shape(NamedTuple):
    """How many letters a chunk may have on each side.

    Its probability is raised to `power`. Without that EM favours long chunks, since a path of
    few chunks multiplies few probabilities.
    """

    source: int
    target: int
    power: float = 1.0


# Unwritten vowels ride on a written letter, which beats free insertions and is faster to search.
RIDING_VOWELS = [
    Shape(source=1, target=0),
    Shape(source=1, target=1),
    Shape(source=1, target=2, power=1.2),
    Shape(source=1, target=3, power=1.4),
    Shape(source=1, target=4, power=1.6),
    Shape(source=2, target=1, power=1.5),
]


def align(pairs: Sequence[Pair], shapes: list[Shape], iterations: int = 10) -> list[list[Chunk]]:
    """Each pair's likeliest split into chunks; empty where `shapes` allow none.

    All chunks start equally likely. Each iteration counts the chunks of every possible split,
    weighted by the split's probability, and turns the counts into new probabilities.
    """
    aligner = LetterAligner(pairs, shapes)
    no_rivals = [0.0] * len(pairs)
    for _ in track(range(iterations), "Aligning letters", iterations):
        aligner.iterate(no_rivals)
    chunks = aligner.chunks
    return [[chunks[index] for index in path] for path in aligner.best_paths()]
