"""What the MT system knows: read from its tables, or asked of Moses where only Moses can."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from typing import Protocol

from oovtranslit.decoders.embedded_model import tables_only
from oovtranslit.decoders.moses.decoder import MosesDecoder
from oovtranslit.decoders.moses.table_reader import TableReader
from oovtranslit.smt.factors import surface
from oovtranslit.smt.moses_ini import MosesConfig

Translations = list[tuple[str, float]]
"""Escaped target phrases, best first, each with the weighted mean of its log table scores."""

_MOST_TRANSLATIONS = 8
_SENTENCES_AT_ONCE = 100
_MOST_REMEMBERED = 100_000


class KnownWords(Protocol):
    def translations(self, words: Collection[str]) -> dict[str, Translations]:
        """The translations of those `words` that have any. A word may be a phrase."""

    def unknown_positions(self, sentences: Iterable[Sequence[str]]) -> Iterator[list[int]]:
        """In each sentence, the fewest tokens that known phrases leave uncovered."""


class TableWords:
    """For text tables of plain phrases."""

    def __init__(self, config: MosesConfig) -> None:
        tables = [feature for feature in config.features if feature.is_table]
        weighted = config.with_weights({table.name: config.weights_of(table) for table in tables})
        self._model = tables_only(weighted)
        self._longest_phrase = int(config.number("max-phrase-length", 20, 1))
        self._scale = _scale(config)

    def translations(self, words: Collection[str]) -> dict[str, Translations]:
        found = self._model.look_up(words, _MOST_TRANSLATIONS)
        return {word: _scaled(entries, self._scale) for word, entries in found.items()}

    def unknown_positions(self, sentences: Iterable[Sequence[str]]) -> Iterator[list[int]]:
        return (self._uncovered([surface(token) for token in tokens]) for tokens in sentences)

    def _uncovered(self, words: Sequence[str]) -> list[int]:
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


class MosesWords:
    """For binary, factored, hierarchical and combined tables. Moses loads them once."""

    def __init__(self, decoder: MosesDecoder) -> None:
        self._reader = TableReader(decoder, _MOST_TRANSLATIONS)
        self._scale = _scale(decoder.config)
        self._remembered: dict[str, Translations] = {}

    def translations(self, words: Collection[str]) -> dict[str, Translations]:
        if len(self._remembered) > _MOST_REMEMBERED:
            self._remembered = {}
        remembered = self._remembered  # another thread may start a new one
        if new := sorted({word for word in words if word not in remembered and word.strip()}):
            found = (_best(entries, self._scale) for entries in self._reader.entries(new))
            remembered.update(zip(new, found, strict=True))
        return {word: own for word in words if (own := remembered.get(word))}

    def unknown_positions(self, sentences: Iterable[Sequence[str]]) -> Iterator[list[int]]:
        remaining = iter(sentences)
        while batch := list(islice(remaining, _SENTENCES_AT_ONCE)):
            answers = iter(self._reader.unknown_positions([tokens for tokens in batch if tokens]))
            yield from (next(answers) if tokens else [] for tokens in batch)


def _scale(config: MosesConfig) -> float:
    return sum(map(abs, config.weights_of(config.main_table))) or 1.0


def _best(scored: Translations, scale: float) -> Translations:
    return _scaled(sorted(scored, key=lambda entry: -entry[1])[:_MOST_TRANSLATIONS], scale)


def _scaled(scored: Translations, scale: float) -> Translations:
    return [(text, score / scale) for text, score in scored]
