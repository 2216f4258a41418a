"""A sentence that remembers which of its tokens were mended."""

from collections.abc import Sequence
from dataclasses import dataclass

from oovtranslit.oov.sentence import Sentence


@dataclass(frozen=True)
class MendedSentence(Sentence):
    mended: Sequence[int] = ()


def mended_positions(sentence: Sentence) -> Sequence[int]:
    return sentence.mended if isinstance(sentence, MendedSentence) else ()
