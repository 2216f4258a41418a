"""A large table of strings that is ready at once, since it is never parsed into a dictionary."""

from collections.abc import Callable, Mapping
from zlib import crc32

import numpy as np

from oovtranslit.files.cache import Arrays, cached_arrays

# UTF-8 has neither byte, so keys and values may be any text.
_BEFORE_KEY, _BEFORE_VALUE = b"\xfe", b"\xff"
_ENTRIES_PER_BUCKET = 4


class TextTable:
    """A hash table in two arrays: the entries, sorted by bucket, and where each bucket starts."""

    def __init__(self, arrays: Arrays) -> None:
        self._text = arrays["text"].tobytes()
        self._starts = arrays["starts"].data
        self._buckets = len(self._starts) - 1

    def get(self, key: str) -> str | None:
        wanted = _head(key)
        bucket = crc32(wanted) % self._buckets
        found = self._text.find(wanted, self._starts[bucket], self._starts[bucket + 1])
        if found < 0:
            return None
        start = found + len(wanted)
        return self._text[start : self._text.find(_BEFORE_KEY, start)].decode()


def cached_table(kind: str, key: str, build: Callable[[], Mapping[str, str]]) -> TextTable:
    """The table stored under `key`, built first if it is missing or damaged."""
    return TextTable(cached_arrays(kind, key, lambda: _arrays(build())))


def _head(key: str) -> bytes:
    return _BEFORE_KEY + key.encode("utf-8", "surrogatepass") + _BEFORE_VALUE


def _arrays(entries: Mapping[str, str]) -> Arrays:
    buckets = [b""] * (len(entries) // _ENTRIES_PER_BUCKET + 1)
    for key, value in entries.items():
        head = _head(key)
        buckets[crc32(head) % len(buckets)] += head + value.encode()
    return {
        "text": np.frombuffer(b"".join([*buckets, _BEFORE_KEY]), np.uint8),
        "starts": np.cumsum([0, *map(len, buckets)], dtype=np.uint32),
    }
