"""What the MT system knows: read from its tables, or asked of the decoder where they are binary."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence

from oovtranslit.decoders.base import Decoder
from oovtranslit.decoders.embedded_model import tables_only
from oovtranslit.smt.moses_ini import TABLE_KINDS, MosesConfig

Translations = list[tuple[str, float]]
"""Escaped target phrases, best first, each with the weighted mean of its log table scores."""

_MOST_TRANSLATIONS = 8


class KnownWords(ABC):
    def __init__(self, config: MosesConfig) -> None:
        self._tables = [f.name for f in config.features if f.kind.startswith(TABLE_KINDS)]
        self._weights = config.weights
        self._scale = sum(map(abs, self._weights[self._tables[0]])) or 1.0

    @abstractmethod
    def translations(self, words: Collection[str]) -> dict[str, Translations]:
        """The translations of those `words` that have any. A word may be a phrase."""

    def _best(self, scored: Translations) -> Translations:
        best = sorted(scored, key=lambda entry: -entry[1])[:_MOST_TRANSLATIONS]
        return [(text, score / self._scale) for text, score in best]


class TableWords(KnownWords):
    def __init__(self, config: MosesConfig) -> None:
        self._model = tables_only(config)
        self._longest_phrase = int(config.number("max-phrase-length", 20, 1))
        super().__init__(config)

    def translations(self, words: Collection[str]) -> dict[str, Translations]:
        entries = ((word, self._model.look_up(word.split(" "))) for word in words)
        return {word: self._best(found) for word, found in entries if found}

    def unknown_positions(self, words: Sequence[str]) -> list[int]:
        """The fewest words that known phrases leave uncovered, as the decoder's penalty demands."""
        # For each length, the fewest unknown positions in the sentence's first so many words.
        best: dict[int, tuple[int, ...]] = {0: ()}
        for start in range(len(words)):
            lengths = self._model.phrase_lengths(words[start : start + self._longest_phrase])
            steps = [(length, best[start]) for length in lengths]
            steps.append((1, (*best[start], start)))
            for length, unknown in steps:
                end = start + length
                if end not in best or len(unknown) < len(best[end]):
                    best[end] = unknown
        return list(best[len(words)])


class DecoderWords(KnownWords):
    """Decodes each word alone. One that only comes back as itself is unknown."""

    def __init__(self, decoder: Decoder) -> None:
        super().__init__(decoder.config)
        self._decoder = decoder

    def translations(self, words: Collection[str]) -> dict[str, Translations]:
        known = {}
        asked = sorted(words)
        lists = self._decoder.nbest(asked, 2 * _MOST_TRANSLATIONS) if asked else iter([])
        for word, entries in zip(asked, lists, strict=True):
            scored = [
                (" ".join(entry.words), self._table_score(entry.features))
                for entry in entries
                if entry.words and entry.words != [word]
            ]
            if scored:
                known[word] = self._best(scored)
        return known

    def _table_score(self, features: dict[str, list[float]]) -> float:
        return sum(
            weight * value
            for table in self._tables
            for weight, value in zip(self._weights[table], features.get(table, []), strict=False)
        )
