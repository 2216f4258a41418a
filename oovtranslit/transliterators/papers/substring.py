"""The substring system of Noeman 2009: phrase-based translation of letters, for any scripts."""

from collections.abc import Sequence
from typing import Any, ClassVar

from oovtranslit.files.pairs import Pair
from oovtranslit.smt.phrase_extraction import PhraseTable
from oovtranslit.smt.word_alignment import align_both_ways
from oovtranslit.transliterators.base import Stored
from oovtranslit.transliterators.papers.inventory import segmented, select_ngrams
from oovtranslit.transliterators.papers.letter_decoder import (
    Derivation,
    LetterDecoder,
    put_language_model,
    put_table,
)
from oovtranslit.transliterators.papers.letter_tuning import DEV_WORDS, TunedModel
from oovtranslit.transliterators.training.word_pairs import with_dev

_TRANSLATIONS = 30
_LEAST_SHARE = 0.5
# P(source | target) times P(target), and in tuning a weight for length.
_PAPER_WEIGHTS = [1, 0, 0, 0, 1, 0, 0]
_FIRST_WEIGHTS = [1, 0, 0, 0, 1, -0.5, 0]


class Substring(TunedModel):
    """`tune=false` is the paper's plain product, which favours short spellings."""

    settings: ClassVar[dict[str, Any]] = {"ngrams": 50, "longest": 5, "order": 5, "tune": True}

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        self._inventory = frozenset(stored.values["inventory"])
        self._decoder = LetterDecoder(stored, "main", self.weights)

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        pairs, dev_words = with_dev(pairs, dev, DEV_WORDS) if settings["tune"] else (pairs, {})
        inventory = stored.values["inventory"] = select_ngrams(
            pairs, settings["ngrams"], "hmm", _LEAST_SHARE
        )
        words = [(segmented(source, inventory), target) for source, target in pairs]
        links = align_both_ways(words, "hmm", "grow-diag-final-and")
        table = PhraseTable(
            [(*word, own) for word, own in zip(words, links, strict=True)], settings["longest"]
        )
        put_table(stored, "main", table.phrase_lines(table.pairs(_TRANSLATIONS)), width=4)
        put_language_model(stored, "main", (pair.target for pair in pairs), settings["order"])
        cls.tune(stored, _FIRST_WEIGHTS if settings["tune"] else _PAPER_WEIGHTS, dev_words)

    def paths(self, word: str, nbest: int) -> list[Derivation]:
        return self._decoder.paths(segmented(word, self._inventory), nbest)
