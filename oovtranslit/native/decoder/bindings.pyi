from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

_Arc = tuple[str, Sequence[float], int]
_Segment = tuple[int, int, str, bool, str]

class DamagedModelError(Exception): ...

class Compiler:
    line_number: int
    def use_files(
        self, result: int, for_keys: int, for_slots: int, *, seed: int, batch_size: int = ...
    ) -> None:
        """Takes the descriptors of three empty files, which must stay open, or -1 for memory."""
    def feed(self, block: bytes, /) -> None: ...
    def finish(self, report: Callable[[float], object] | None = None) -> NDArray[np.uint8]:
        """The compiled file, unless it is on disk. `report` gets the share that is done."""

class TableCompiler(Compiler):
    def __init__(self, width: int, *, has_factors: bool = False) -> None: ...

class ReorderingCompiler(Compiler):
    def __init__(self, width: int, *, has_targets: bool) -> None: ...

class ArpaCompiler(Compiler):
    def __init__(
        self, *, highest_order: int = 0, missing_log10: float = -100, all_words: int = 0
    ) -> None: ...

class CompiledFile:
    def __init__(
        self,
        file: NDArray[np.uint8],
        seed: int = 0,
        mend: Callable[[int], NDArray[np.uint8]] | None = None,
    ) -> None:
        """Any look-up may call `mend` with a damaged page's number, for a copy that is sound."""
    @staticmethod
    def is_usable(file: NDArray[np.uint8], seed: int, page: int) -> bool:
        """Whether the file can be opened, and that page of it is sound."""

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
    def add_table(self, file: CompiledFile, width: int, slot: int, limit: int) -> None: ...
    def add_compact_table(self, table: CompactPhraseTable, slot: int, limit: int) -> None: ...
    def add_reordering(
        self,
        table: CompiledFile | CompactReorderingTable,
        *,
        width: int,
        has_targets: bool,
        backward: Sequence[tuple[int, int]],
        forward: Sequence[tuple[int, int]],
        defaults: Sequence[float],
        is_hierarchical: bool,
    ) -> None: ...
    def add_language_model(
        self,
        file: CompiledFile,
        slot: int,
        *,
        least_logprob: float = ...,
        repeats_begin: bool = False,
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
