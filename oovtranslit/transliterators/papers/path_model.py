"""A word model that is one search over letters."""

from collections.abc import Callable

from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import normalized
from oovtranslit.transliterators.model_file import Stored
from oovtranslit.transliterators.papers.letter_decoder import Derivation
from oovtranslit.transliterators.system import TrainedModel

PathSearch = Callable[[str, int], list[Derivation]]
"""From a word and a number of paths to the word's best paths."""


class PathModel(TrainedModel):
    def __init__(self, stored: Stored, search: PathSearch) -> None:
        super().__init__(stored)
        self._search = search

    def spell(self, word: str, nbest: int) -> Spellings:
        return normalized([(path.text, path.score) for path in self._search(word, nbest)], nbest)
