"""Evidence that a line of one text says the same as a line of another, as a log likelihood ratio.

It needs no dictionary: translations are about as long as their source (Gale and Church 1993),
and share its numbers and the consonants of its names. Two translations also share words.
"""

import re
import zlib
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from oovtranslit.text.arabic import with_ascii_signs
from oovtranslit.text.escaping import unescape

Rows = NDArray[np.int64]
Values = NDArray[np.float64]
Evidence = Callable[[Rows, Rows], Values]
"""For rows of a translation and rows of what it should follow, which numpy broadcasts."""

_BITS = 512
_WORD = re.compile(r"\w+")
_VOWEL_MARKS = re.compile("[\u0640\u064b-\u0652\u0670]")
_PREFIX = re.compile("^(?:[وف]?(?:[بك]?ال|لل)|و)")
_SOUNDS = str.maketrans(
    "بپتطثجغگخدذضظرزسشصفڤقكلمن" + "pvjqcxz",
    "bbtttgggkddddrssssffkklmn" + "bfgkkks",
    "ءآأؤإئاةحعهوىي" + "aeiouyhw",
)
_DOUBLED = re.compile(r"(.)\1+")
_FEWEST_CONSONANTS, _MOST_CONSONANTS = 3, 4
_SHORTEST_WORD, _LONGEST_STEM = 4, 5
_LENGTH_PADDING = 8  # letters, so that a short line may differ by a word
_NEIGHBOURS = 51
_LEAST_SPREAD = 0.15
# The rest was fitted on the dev split of the news data.
_SPREAD_OF_LONG_LINES, _VARIANCE_PER_LETTER = 0.07, 0.5
# The share of a line's marks that its partner has too, and the share that a neighbour has.
_SHARED_SOUNDS, _SHARED_WORDS = (0.15, 0.03), (0.3, 0.04)
# No single line may decide, since real translations leave things out.
_MOST_FROM_LENGTH, _MOST_AGAINST, _MOST_FOR = 2.5, 2.0, 5.0


class Profile:
    """A text's lines as a few numbers each. `lines` is read again for each kind of number."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = lines

    @cached_property
    def letters(self) -> Values:
        return np.fromiter((sum(map(len, _words(line))) for line in self._lines), np.float64)

    @cached_property
    def relative_lengths(self) -> Values:
        """Logarithms, less their neighbours', since genres grow differently in translation."""
        has_text = (self.letters > 0).astype(float)
        logs = np.log(self.letters + _LENGTH_PADDING)
        usual = _local_mean(logs * has_text) / np.maximum(_local_mean(has_text), 1e-9)
        return np.where(has_text, logs - usual, 0.0)

    @cached_property
    def sounds(self) -> NDArray[np.uint64]:
        return _as_bits(self._lines, _sound_bit)

    @cached_property
    def stems(self) -> NDArray[np.uint64]:
        return _as_bits(self._lines, _stem_bit)


def across_languages(translation: Profile, source: Profile) -> Evidence:
    by_length = _length_evidence(translation, source)
    by_sound = _overlap_evidence(translation.sounds, source.sounds, *_SHARED_SOUNDS)
    return both(by_length, by_sound)


def within_english(translation: Profile, other: Profile) -> Evidence:
    return _overlap_evidence(translation.stems, other.stems, *_SHARED_WORDS)


def both(one: Evidence, other: Evidence) -> Evidence:
    return lambda rows, partners: one(rows, partners) + other(rows, partners)


def _length_evidence(translation: Profile, source: Profile) -> Evidence:
    """A Laplace distribution around the source's length, against one around the neighbours'."""
    own, theirs = translation.relative_lengths, source.relative_lengths
    has_text, source_has_text = translation.letters > 0, source.letters > 0
    padded = translation.letters + _LENGTH_PADDING
    spread = np.sqrt(_SPREAD_OF_LONG_LINES**2 + _VARIANCE_PER_LETTER / padded)
    wide_spread = np.maximum(_local_mean(np.abs(own)), _LEAST_SPREAD)
    at_best = np.log(wide_spread / spread) + np.abs(own) / wide_spread

    def evidence(rows: Rows, partners: Rows) -> Values:
        ratio = at_best[rows] - np.abs(own[rows] - theirs[partners]) / spread[rows]
        bounded = np.clip(ratio, -_MOST_FROM_LENGTH, _MOST_FROM_LENGTH)
        return np.where(has_text[rows] & source_has_text[partners], bounded, 0.0)

    return evidence


def _overlap_evidence(
    own: NDArray[np.uint64], theirs: NDArray[np.uint64], of_partner: float, of_neighbour: float
) -> Evidence:
    """The number of shared marks, as one Poisson count against another."""
    own_sizes, their_sizes = _count_bits(own), _count_bits(theirs)

    def evidence(rows: Rows, partners: Rows) -> Values:
        fewer = np.maximum(np.minimum(own_sizes[rows], their_sizes[partners]), 1e-9)
        by_chance = own_sizes[rows] * their_sizes[partners] / _BITS + of_neighbour * fewer
        shared = _count_bits(own[rows] & theirs[partners])
        ratio = shared * np.log1p(of_partner * fewer / by_chance) - of_partner * fewer
        return np.asarray(np.clip(ratio, -_MOST_AGAINST, _MOST_FOR))

    return evidence


def _local_mean(values: Values) -> Values:
    padded = np.pad(values, _NEIGHBOURS // 2, mode="symmetric")
    return np.convolve(padded, np.full(_NEIGHBOURS, 1 / _NEIGHBOURS), mode="valid").astype(float)


def _count_bits(bits: NDArray[np.uint64]) -> Values:
    return np.asarray(np.bitwise_count(bits).sum(axis=-1, dtype=np.float64))


def _words(line: str) -> list[str]:
    return _WORD.findall(_VOWEL_MARKS.sub("", unescape(line).lower()))


def _as_bits(lines: Iterable[str], bit_of: Callable[[str], int]) -> NDArray[np.uint64]:
    """Each line's marks as a Bloom filter, so that any two lines compare in a few steps."""
    packed = bytearray()
    for line in lines:
        packed += sum(set(map(bit_of, _words(line)))).to_bytes(_BITS // 8, "little")
    return np.frombuffer(packed, np.uint64).reshape(-1, _BITS // 64)


@lru_cache(20_000)
def _sound_bit(word: str) -> int:
    if word.isdecimal():
        return _bit(with_ascii_signs(word))
    consonants = _DOUBLED.sub(r"\1", _PREFIX.sub("", word).replace("ph", "f").translate(_SOUNDS))
    return _bit(consonants[:_MOST_CONSONANTS]) if len(consonants) >= _FEWEST_CONSONANTS else 0


@lru_cache(20_000)
def _stem_bit(word: str) -> int:
    is_telling = word.isascii() and (len(word) >= _SHORTEST_WORD or word.isdecimal())
    return _bit(word[:_LONGEST_STEM]) if is_telling else 0


def _bit(mark: str) -> int:
    return 1 << zlib.crc32(mark.encode(errors="replace")) % _BITS
