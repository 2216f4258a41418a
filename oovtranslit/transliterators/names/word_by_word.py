"""The grammar of a model that a user trained: it spells as its lists do, one word at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

from oovtranslit.text.arabic import clean
from oovtranslit.transliterators.base import Spellings, WordModel
from oovtranslit.transliterators.mixing import reweigh
from oovtranslit.transliterators.names.casing import capitalize
from oovtranslit.transliterators.names.hints import COST_OF_A_MISS, has_hints, missed_hints
from oovtranslit.transliterators.names.kinds import Kind
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.word_sources import or_by_rule


@dataclass(frozen=True)
class WordByWord:
    model: WordModel

    def links(self, word: str, separator: str) -> None:
        return None

    def of_kind(self, kind: Kind) -> "WordByWord":
        """It knows no towns and no titles, so the kind changes nothing."""
        return self

    def spell(self, words: Sequence[Word], nbest: int) -> Spellings:
        ((typed, fixed),) = words
        if fixed:
            return fixed
        word = self.model.familiar(clean(typed))
        found = self.model.spell(word, nbest) if word else Spellings([], [])
        if found.texts and has_hints(typed) and self.model.target_script == "latin":
            misses = zip(found.logprobs, missed_hints(typed, found.texts, self.model), strict=True)
            found = reweigh(found, [logprob - COST_OF_A_MISS * count for logprob, count in misses])
        found = or_by_rule(found, typed)
        return found._replace(texts=[capitalize(text) for text in found.texts])
