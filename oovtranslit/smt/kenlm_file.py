"""Maps a binary KenLM model (format version 5) into memory, and finds its parts.

The file has a header, a vocabulary of word hashes, the n-grams order by order, and perhaps a list
of the words. It stores no offsets: each part's size follows from the header's counts. The parts
here are views of the mapped file, which native/decoder/kenlm_*.hpp searches.
"""

import mmap
import re
import struct
import sys
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from oovtranslit.errors import InputError
from oovtranslit.native.decoder.bindings import DamagedModelError, KenlmModel

Bytes = NDArray[np.uint8]

MAGIC = b"mmap lm "

_TITLE = re.compile(rb"mmap lm \S+ (?:format version (\d+)|incomplete)\n")
_TITLE_BYTES = 56
_FORMAT_VERSION = 5
# Known numbers follow the title, to show how the machine that wrote the file stores them.
_SAMPLES, _SAMPLES_OF_32_BITS = "fffII4xQ", "fffIIQ"
_SAMPLE_VALUES = (0.0, 1.0, -0.5, 1, 2**32 - 1, 1)

_PROBING, _PROBING_WITH_REST_COSTS = 0, 1
_TRIES = {2: (False, False), 3: (True, False), 4: (False, True), 5: (True, True)}
"""For each trie's type: whether scores are quantised, and whether pointers are compressed."""
_PROBING_VERSION, _TRIE_VERSION, _QUANTISATION_VERSION, _COMPRESSION_VERSION = 0, 1, 2, 0

_FLOAT_BYTES = _WORD_NUMBER_BYTES = 4
_HASH_BYTES = _POINTER_BYTES = _ALIGNMENT = 8
_TRIE_UNIGRAM_BYTES = 2 * _FLOAT_BYTES + _POINTER_BYTES
_FLOAT_BITS, _MOST_QUANTISED_BITS = 32, 25
_MOST_WORDS = 2**32 - 2
_MOST_SLOTS_PER_ENTRY = 1e9
_NOTHING: Bytes = np.zeros(0, np.uint8)
_REBUILD = "build it again from the ARPA file with build_binary, or name the ARPA file instead"


class HashTable(NamedTuple):
    slots: Bytes
    slot_bytes: int
    entries: int


class Probing(NamedTuple):
    vocabulary: HashTable
    word_count: int
    unigrams: Bytes
    unigram_bytes: int
    tables: list[HashTable]


class TrieLevel(NamedTuple):
    """See native/decoder/kenlm_trie.hpp."""

    records: Bytes
    size: int
    word_bits: int
    logprob_bits: int
    backoff_bits: int
    pointer_bits: int
    logprob_values: Bytes
    backoff_values: Bytes
    pointer_starts: Bytes


class Trie(NamedTuple):
    vocabulary: Bytes
    unigrams: Bytes
    levels: list[TrieLevel]


class KenlmFile(NamedTuple):
    name: str
    parts: Probing | Trie
    spellings: Bytes


class _Scores(NamedTuple):
    """How a trie's level stores its scores."""

    logprob_bits: int
    backoff_bits: int
    logprob_values: Bytes = _NOTHING
    backoff_values: Bytes = _NOTHING


def open_kenlm(path: Path) -> KenlmModel:
    try:
        return KenlmModel(_find_parts(_Reader(path)))
    except DamagedModelError as error:
        raise damage_error(error) from None


def damage_error(found: DamagedModelError) -> InputError:
    """Damage deep in a large file shows only when a search gets there."""
    return InputError(f"{found}; copy it again, or {_REBUILD}")


class _Reader:
    """Hands out the file's parts in turn, and never more than the file has."""

    def __init__(self, path: Path) -> None:
        self.name = str(path).encode(errors="backslashreplace").decode()
        with path.open("rb") as stream:
            mapped = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
        self._bytes = np.frombuffer(mapped, np.uint8)
        self.position = 0

    @property
    def rest(self) -> Bytes:
        return self._bytes[self.position :]

    def take(self, size: int) -> Bytes:
        self.expect(size <= len(self.rest), "it is shorter than its header says")
        self.position += size
        return self._bytes[self.position - size : self.position]

    def unpack(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack(f"<{layout}", self.take(struct.calcsize(f"<{layout}")).tobytes())

    def expect(self, condition: bool, fault: str) -> None:
        if not condition:
            raise DamagedModelError(f"{self.name}: the binary model is damaged ({fault})")

    def unsupported(self, what: str) -> InputError:
        return InputError(f"{self.name}: cannot read a binary KenLM model {what}; {_REBUILD}")

    def expect_version(self, part: str, found: int, known: int) -> None:
        if found != known:
            raise self.unsupported(f"of {part} version {found} (only {known})")


def _find_parts(reader: _Reader) -> KenlmFile:
    _check_title(reader)
    _check_samples(reader)
    order, slots_per_entry, kind, has_spellings, version = reader.unpack("B3xfI?3xI")
    reader.expect(order >= 2, f"its order is {order}")
    if order > KenlmModel.HIGHEST_ORDER:
        raise reader.unsupported(f"of order {order} (at most {KenlmModel.HIGHEST_ORDER})")
    counts = reader.unpack(f"{order}Q")
    reader.take(-reader.position % _ALIGNMENT)
    reader.expect(0 < counts[0] <= _MOST_WORDS, "its count of words is impossible")
    parts: Probing | Trie
    if kind in (_PROBING, _PROBING_WITH_REST_COSTS):
        reader.expect_version("probing", version, _PROBING_VERSION)
        parts = _probing(reader, counts, slots_per_entry, kind == _PROBING_WITH_REST_COSTS)
    elif kind in _TRIES:
        reader.expect_version("trie", version, _TRIE_VERSION)
        parts = _trie(reader, counts, *_TRIES[kind])
    else:
        raise reader.unsupported(f"of the unknown type {kind}")
    reader.expect(len(reader.rest) > 0 or not has_spellings, "its list of words is missing")
    return KenlmFile(reader.name, parts, reader.rest)


def _check_title(reader: _Reader) -> None:
    if reader.rest[: len(MAGIC)].tobytes() != MAGIC:
        raise InputError(
            f"{reader.name}: a compressed binary model cannot be mapped into memory; decompress it"
        )
    title = _TITLE.match(reader.take(_TITLE_BYTES).tobytes())
    reader.expect(title is not None, "its first line is not KenLM's")
    if title and title[1]:
        reader.expect_version("format", int(title[1]), _FORMAT_VERSION)
    else:
        raise reader.unsupported("whose building did not finish")


def _check_samples(reader: _Reader) -> None:
    found = reader.take(struct.calcsize(f"<{_SAMPLES}")).tobytes()
    if found == struct.pack(f">{_SAMPLES}", *_SAMPLE_VALUES) or sys.byteorder == "big":
        raise reader.unsupported("in big-endian byte order, or on such a machine")
    if found.startswith(struct.pack(f"<{_SAMPLES_OF_32_BITS}", *_SAMPLE_VALUES)):
        raise reader.unsupported("in the old 32-bit format")
    reader.expect(found == struct.pack(f"<{_SAMPLES}", *_SAMPLE_VALUES), "its header is wrong")


def _probing(
    reader: _Reader, counts: tuple[int, ...], slots_per_entry: float, has_rest_costs: bool
) -> Probing:
    reader.expect(1 <= slots_per_entry <= _MOST_SLOTS_PER_ENTRY, "its header is wrong")

    def hash_table(entries: int, value_bytes: int) -> HashTable:
        # The file's writer multiplied in single precision, which rounds large counts.
        slots = max(entries + 1, int(np.float32(slots_per_entry) * np.float32(entries)))
        slot_bytes = _HASH_BYTES + value_bytes
        return HashTable(reader.take(slots * slot_bytes), slot_bytes, entries)

    version, word_count = reader.unpack("II")
    reader.expect_version("vocabulary", version, _PROBING_VERSION)
    room_for_words = counts[0] + 1  # the ARPA file may have lacked <unk>
    reader.expect(0 < word_count <= room_for_words, "its counts of words disagree")
    vocabulary = hash_table(counts[0], _WORD_NUMBER_BYTES)
    score_bytes = (3 if has_rest_costs else 2) * _FLOAT_BYTES
    unigrams = reader.take(room_for_words * score_bytes)
    tables = [hash_table(count, score_bytes) for count in counts[1:-1]]
    tables.append(hash_table(counts[-1], _FLOAT_BYTES))
    return Probing(vocabulary, word_count, unigrams, score_bytes, tables)


def _trie(
    reader: _Reader, counts: tuple[int, ...], is_quantised: bool, is_compressed: bool
) -> Trie:
    (hash_count,) = reader.unpack("Q")
    reader.expect(hash_count < counts[0], "its counts of words disagree")  # <unk> has no hash
    vocabulary = reader.take(counts[0] * _HASH_BYTES)[: hash_count * _HASH_BYTES]
    all_scores = _quantised_scores(reader, len(counts)) if is_quantised else _floats(len(counts))
    unigrams = reader.take((counts[0] + 2) * _TRIE_UNIGRAM_BYTES)
    word_bits = counts[0].bit_length()
    levels = []
    for order, scores in enumerate(all_scores, 2):
        size, pointer_bits, starts = counts[order - 1], 0, _NOTHING
        if order < len(counts) and is_compressed:
            pointer_bits, starts = _compressed_pointers(reader, size, counts[order])
        elif order < len(counts):
            pointer_bits = counts[order].bit_length()
        record_bits = word_bits + scores.logprob_bits + scores.backoff_bits + pointer_bits
        # One more record ends the last range, and padding lets any field be read as 64 bits.
        records = reader.take(((size + 1) * record_bits + 7) // 8 + _ALIGNMENT)
        levels.append(
            TrieLevel(
                records,
                size,
                word_bits,
                pointer_bits=pointer_bits,
                pointer_starts=starts,
                **scores._asdict(),
            )
        )
    return Trie(vocabulary, unigrams, levels)


def _floats(order: int) -> list[_Scores]:
    """A log-probability is stored without its sign."""
    middle = _Scores(_FLOAT_BITS - 1, _FLOAT_BITS)
    return [*[middle] * (order - 2), middle._replace(backoff_bits=0)]


def _quantised_scores(reader: _Reader, order: int) -> list[_Scores]:
    version, logprob_bits, backoff_bits = reader.unpack("BBB5x")
    reader.expect_version("quantisation", version, _QUANTISATION_VERSION)
    reader.expect(
        all(0 < bits <= _MOST_QUANTISED_BITS for bits in (logprob_bits, backoff_bits)),
        "its quantisation is impossible",
    )

    def values(bits: int) -> Bytes:
        return reader.take(2**bits * _FLOAT_BYTES)

    middle = [
        _Scores(logprob_bits, backoff_bits, values(logprob_bits), values(backoff_bits))
        for _ in range(order - 2)
    ]
    return [*middle, _Scores(logprob_bits, 0, values(logprob_bits))]


def _compressed_pointers(reader: _Reader, size: int, largest: int) -> tuple[int, Bytes]:
    """How many low bits of a pointer stay in its record, and the table of the high bits.

    Pointers only rise, so a table of where each value of the high bits starts can replace those
    bits (Raj and Whittaker 2003). The writer took out as many bits as made the file smallest.
    """
    padding = -reader.position % _ALIGNMENT
    version, most_high_bits = reader.unpack("BB")
    reader.expect_version("pointer compression", version, _COMPRESSION_VERSION)
    all_bits = largest.bit_length()

    def cost_in_bits(low_bits: int) -> int:
        return (largest >> low_bits) * _POINTER_BYTES * 8 + (size + 1) * low_bits

    choices = range(all_bits, max(all_bits - most_high_bits, 0) - 1, -1)
    low_bits = min(choices, key=cost_in_bits)
    # The two bytes above begin an eight-byte header. Seven spare bytes align the table.
    reader.take(_ALIGNMENT - 2 + padding)
    starts = reader.take(((largest >> low_bits) + 1) * _POINTER_BYTES)
    reader.take(_ALIGNMENT - 1 - padding)
    return low_bits, starts
