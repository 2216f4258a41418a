"""The transliterator of Lee 2014, section 4: unaligned English vowels join either neighbour."""

from collections.abc import Sequence
from typing import Any, ClassVar

from oovtranslit.errors import InputError
from oovtranslit.files.pairs import Pair
from oovtranslit.smt.phrase_extraction import PhraseTable
from oovtranslit.smt.word_alignment import align_both_ways
from oovtranslit.transliterators.base import Stored
from oovtranslit.transliterators.papers.letter_decoder import (
    Derivation,
    LetterDecoder,
    put_language_model,
    put_table,
)
from oovtranslit.transliterators.papers.letter_tuning import DEV_WORDS, TunedModel
from oovtranslit.transliterators.training.word_pairs import with_dev

_ALIGNMENTS = {
    "ibm4+hmm": (("ibm4", "hmm"), "union"),
    "ibm4": (("ibm4",), "union"),
    "hmm": (("hmm",), "refined"),
}
_ORDER, _LONGEST, _TRANSLATIONS = 5, 6, 30
# P(f|e), lex(f|e), P(e|f), lex(e|f), language model, length, phrases.
_ALL_FEATURES = [0.3, 0.1, 0.3, 0.1, 0.5, -0.5, -0.1]
_TWO_FEATURES = [0.0, 0.0, 0.5, 0.0, 0.5, 0.0, 0.0]


class SpontaneousVowels(TunedModel):
    """The settings give the rows of the paper's table 1; the defaults are its system 4."""

    settings: ClassVar[dict[str, Any]] = {
        "alignment": "ibm4+hmm",
        "spontaneous": True,
        "all_features": True,
    }

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        self._decoder = LetterDecoder(stored, "main", self.weights)

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        if settings["alignment"] not in _ALIGNMENTS:
            raise InputError(
                f"alignment={settings['alignment']}; choose from {', '.join(_ALIGNMENTS)}"
            )
        pairs, dev_words = with_dev(pairs, dev, DEV_WORDS)
        models, heuristic = _ALIGNMENTS[settings["alignment"]]
        alignments = zip(
            *(align_both_ways(pairs, model, heuristic) for model in models), strict=True
        )
        corpus = [
            (*pair, sorted(set().union(*own))) for pair, own in zip(pairs, alignments, strict=True)
        ]
        table = PhraseTable(
            corpus, _LONGEST, lambda letter: settings["spontaneous"] and letter in "aeiou"
        )
        put_table(stored, "main", table.phrase_lines(table.pairs(_TRANSLATIONS)), width=4)
        put_language_model(stored, "main", (pair.target for pair in pairs), _ORDER)
        cls.tune(stored, _ALL_FEATURES if settings["all_features"] else _TWO_FEATURES, dev_words)

    def paths(self, word: str, nbest: int) -> list[Derivation]:
        return self._decoder.paths(word, nbest)
