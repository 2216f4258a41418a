"""The interface that every transliteration system implements."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from oovtranslit.errors import InputError
from oovtranslit.files.cache import Arrays
from oovtranslit.files.pairs import Pair
from oovtranslit.smt.ngrams import NgramModel
from oovtranslit.text.romanization import FOREIGN_SOUNDS, stand_in


class Spellings(NamedTuple):
    """One word's lower-case spellings, best first, with natural-log probabilities.

    `evidence` is the log-likelihood of the word itself as a name, up to a constant. It makes
    different words comparable, such as a word with and without its prefix.
    """

    texts: list[str]
    logprobs: list[float]
    evidence: float = 0.0


@dataclass(frozen=True)
class Stored:
    """A model's parameters as they are saved: JSON values and plain arrays."""

    values: dict[str, Any]
    arrays: Arrays

    def put_text(self, name: str, lines: Iterable[str]) -> None:
        self.arrays[name] = np.frombuffer("\n".join(lines).encode(), np.uint8)

    def put_ngrams(self, name: str, model: NgramModel) -> None:
        self.arrays[f"{name}.parent_step"] = np.diff(model.parent, prepend=0).astype("<i4")
        self.arrays[f"{name}.word"] = model.word
        self.arrays[f"{name}.logprob"] = model.logprob.astype("<f2")
        self.arrays[f"{name}.backoff"] = model.backoff.astype("<f2")

    def ngrams(self, name: str) -> NgramModel:
        return NgramModel(
            np.cumsum(self.arrays[f"{name}.parent_step"], dtype=np.int32),
            self.arrays[f"{name}.word"].astype(np.int32),
            self.arrays[f"{name}.logprob"].astype(np.float32),
            self.arrays[f"{name}.backoff"].astype(np.float32),
        )


class WordModel(ABC):
    """Spells one word of plain, lower-case letters. `spell` is safe across threads."""

    source_script = "arabic"
    target_script = "latin"
    reads_spaces = False
    """Whether `spell` wants neighbouring words together, to mend the spaces between them."""

    def familiar(self, word: str) -> str:
        """`word` in letters that the model can read."""
        return word

    @abstractmethod
    def spell(self, word: str, nbest: int) -> Spellings: ...

    def spell_ahead(self, words: Iterable[str]) -> None:  # noqa: B027
        """Announce the words to come, for a model that works best in batches."""

    def align(self, word: str, spelling: str) -> list[tuple[str, str]]:
        """Which letters became which; empty if the model cannot say."""
        return []

    def feature_shares(self, word: str, spelling: str) -> dict[str, float]:
        """Each feature's value times its weight; empty if the model cannot say."""
        return {}

    def with_lexicon(self, lines: Iterable[str]) -> Self:
        raise InputError("this model cannot use a lexicon; use a `default` or `fast` model")


class TrainedModel(WordModel):
    """A model that is made from its stored parameters, which `fit` learns."""

    settings: ClassVar[dict[str, Any]] = {}
    """What `train --set` can change, with the defaults."""

    def __init__(self, stored: Stored) -> None:
        self.stored = stored
        self.source_script = stored.values["source_script"]
        self.target_script = stored.values["target_script"]
        self._letters = frozenset(stored.values["source_letters"] + " " * self.reads_spaces)
        self._common_letters = self._letters - frozenset(stored.values["rare_letters"])

    def familiar(self, word: str) -> str:
        if self._common_letters.issuperset(word):
            return word
        return "".join(map(self._familiar_letter, word))

    def _familiar_letter(self, letter: str) -> str:
        plain = stand_in(letter)
        if letter in self._common_letters or not self._letters.issuperset(plain):
            return letter if letter in self._letters else ""
        # A rare accent is still worth keeping; a rare Arabic letter has its hint instead.
        return letter if letter in self._letters and letter not in FOREIGN_SOUNDS else plain

    @classmethod
    @abstractmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        """Add the learnt parameters to `stored`. `dev` may be empty."""
