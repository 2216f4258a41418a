from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from oovtranslit.files.cache import Arrays

_Arc = tuple[str, Sequence[float], int]
_Segment = tuple[int, int, str, bool, str]

class DamagedModelError(Exception): ...

class LineReader:
    line_number: int
    def feed(self, block: bytes, /) -> None: ...

class TableCompiler(LineReader):
    def __init__(self, width: int, *, has_factors: bool = False) -> None: ...
    def finish(self) -> Arrays: ...

class ReorderingCompiler(LineReader):
    def __init__(self, width: int, *, has_targets: bool) -> None: ...
    def finish(self) -> Arrays: ...

class ArpaCompiler(LineReader):
    def __init__(
        self, *, highest_order: int = 0, missing_log10: float = -100, all_words: int = 0
    ) -> None: ...
    def finish(self) -> Arrays: ...

class KenlmModel:
    HIGHEST_ORDER: int
    def __init__(self, file: object) -> None:
        """Takes a `KenlmFile` of smt/kenlm_file.py."""

class CompactPhraseTable:
    """Any use of a compact table, also through a model, raises InputError if it meets damage."""

    def __init__(self, name: str, file: NDArray[np.uint8], *, has_factors: bool) -> None: ...
    @property
    def width(self) -> int: ...
    def entries(self, source: str) -> list[tuple[str, list[float], str]]:
        """Each entry's target, log scores and alignment, in the file's order."""

class CompactReorderingTable:
    def __init__(self, name: str, file: NDArray[np.uint8]) -> None: ...
    @property
    def width(self) -> int: ...
    @property
    def lists_targets(self) -> bool: ...
    def scores(self, source: str, target: str | None) -> list[float]:
        """Log scores, or none if the table lacks the phrases."""

class SearchSettings:
    def __init__(
        self,
        *,
        input_type: int,
        exclusive_markup: bool,
        drop_unknown: bool,
        distortion_limit: int,
        longest_phrase: int,
        stack_size: int,
        pop_limit: int,
        beam_width: float,
    ) -> None: ...

class TranslationModel:
    def __init__(
        self,
        weights: Sequence[float],
        *,
        word_slot: int,
        phrase_slot: int,
        unknown_slot: int,
        distortion_slot: int,
        input_slot: int,
    ) -> None: ...
    def add_table(self, arrays: Arrays, width: int, slot: int, limit: int) -> None: ...
    def add_compact_table(self, table: CompactPhraseTable, slot: int, limit: int) -> None: ...
    def add_reordering(
        self,
        table: Arrays | CompactReorderingTable,
        *,
        width: int,
        has_targets: bool,
        backward: Sequence[tuple[int, int]],
        forward: Sequence[tuple[int, int]],
        defaults: Sequence[float],
        is_hierarchical: bool,
    ) -> None: ...
    def add_language_model(
        self, arrays: Arrays, slot: int, *, least_logprob: float = ..., repeats_begin: bool = False
    ) -> None: ...
    def add_binary_language_model(self, model: KenlmModel, slot: int) -> None: ...
    def decode(
        self,
        settings: SearchSettings,
        columns: Sequence[Sequence[_Arc]],
        markup: Sequence[tuple[int, int, str, float]],
        nbest: int,
        distinct: bool,
    ) -> tuple[list[tuple[list[_Segment], list[float]]], list[str]]: ...
    def look_up(self, phrases: Iterable[str], most: int, /) -> dict[str, list[tuple[str, float]]]:
        """The best entries of those phrases that have any, by the tables' weighted scores."""
    def phrase_lengths(self, words: Sequence[str], /) -> list[int]: ...
