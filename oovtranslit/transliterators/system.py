"""A trainable system: its settings, how it learns, and the model that it loads."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from oovtranslit.text.romanization import FOREIGN_SOUNDS, stand_in
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.parameters import Parameters, Settings, TrainingData

_Settings = TypeVar("_Settings", bound=Settings)


class TrainedModel(WordModel):
    """A model that was made from a model file's contents, and reads only the letters it met."""

    def __init__(self, stored: Stored) -> None:
        self.stored = stored
        alphabet = stored.parameters(Parameters).alphabet
        self.source_script = alphabet.source_script
        self.target_script = alphabet.target_script
        self._letters = frozenset(alphabet.source_letters + (" " if self.reads_spaces else ""))
        self._common_letters = self._letters - frozenset(alphabet.rare_letters)

    def familiar(self, word: str) -> str:
        if self._common_letters.issuperset(word):
            return word
        return "".join(map(self._familiar_letter, word))

    def _familiar_letter(self, letter: str) -> str:
        if letter in self._common_letters:
            return letter
        is_known = letter in self._letters
        # A rare accent is still worth keeping; a rare Arabic letter has its hint instead.
        if is_known and letter not in FOREIGN_SOUNDS:
            return letter
        plain = stand_in(letter)
        if self._letters.issuperset(plain):
            return plain
        return letter if is_known else ""


@dataclass(frozen=True, kw_only=True)
class System(Generic[_Settings]):
    """`fit` returns the parameters, and `load` makes a model of them once they are stored."""

    settings: type[_Settings]
    fit: Callable[[TrainingData, _Settings], Parameters]
    load: Callable[[Stored], TrainedModel]
