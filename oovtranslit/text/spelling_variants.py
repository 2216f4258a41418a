"""When two spellings are the same name, such as Mohammed and Muhammad."""

import re
from functools import lru_cache

from rapidfuzz.distance import Indel

from oovtranslit.text.latin import fold_accents

_SAME_SOUND = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        (r"^[ae]l-|[^a-z]", ""),
        (r"ph|ff|v", "f"),
        (r"t?s?ch|sh", "S"),
        (r"c(?=[eiy])|z", "s"),
        (r"ck|c|q", "k"),
        (r"x", "ks"),
        (r"dj|j|gh", "g"),
        (r"(?<=[a-z])h", ""),
        (r"(?<=[aeiou])w|y", "i"),
        (r"(.)\1+", r"\1"),
    )
]
_LEAST_SIMILARITY = 0.7


@lru_cache(50_000)
def sound_key(spelling: str) -> str:
    key = fold_accents(spelling)
    for pattern, sound in _SAME_SOUND:
        key = pattern.sub(sound, key)
    return key


@lru_cache(50_000)
def consonants(spelling: str) -> str:
    return re.sub("[aeiou]", "", sound_key(spelling))


def similarity(one: str, other: str) -> float:
    return Indel.normalized_similarity(sound_key(one), sound_key(other))


def are_variants(one: str, other: str) -> bool:
    """The same consonant sounds, and most of the other letters in common."""
    skeleton = consonants(one)
    if not skeleton or skeleton != consonants(other):
        return False
    return similarity(one, other) >= _LEAST_SIMILARITY
