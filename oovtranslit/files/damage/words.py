"""How likely a word is, by wordfreq's lists. They are loaded when first asked."""

import math
import zlib
from collections import defaultdict
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from oovtranslit.files.damage.letters import letters_logprob, plain
from oovtranslit.progress import log

if TYPE_CHECKING:
    from oovtranslit.files.cache import Arrays

# Persian and Urdu are here so that their words do not pass for damaged Arabic.
_LISTS = ("large_ar", "small_fa", "small_ur")
_CACHE_VERSION = 1
_UNLISTED_SHARE = 0.3
"""High, because a list of names has far more rare words than running text."""
_LIKELIEST_UNLISTED, _LEAST_LIKELY = -4.5, -300


@lru_cache(1 << 14)
def word_logprob(word: str) -> float:
    """log10 of the probability of a plain word, listed or not."""
    by_letters = min(max(letters_logprob(word), _LEAST_LIKELY), _LIKELIEST_UNLISTED)
    return math.log10(frequency(word) + _UNLISTED_SHARE * 10**by_letters)


def frequency(word: str) -> float:
    """The share of a plain word among all words, or 0."""
    arrays = _index()
    key = arrays["keys"].dtype.type(_key(word))
    at = arrays["keys"].searchsorted(key)
    is_listed = at < len(arrays["keys"]) and arrays["keys"][at] == key
    return float(arrays["frequencies"][at]) if is_listed else 0.0


def is_listed(word: str) -> bool:
    return frequency(word) > 0


def _key(word: str) -> int:
    letters = word.encode("cp1256")
    return zlib.crc32(letters) << 32 | zlib.crc32(letters[::-1])


@cache
def _index() -> "Arrays":
    """Sorted keys map into memory at once, whereas wordfreq needs a second to start."""
    from oovtranslit.files.cache import cached_arrays, digest

    key = digest(_CACHE_VERSION, [path.stat().st_size for path in _list_files()])
    return cached_arrays("arabic-frequencies", key, _build_index)


def _list_files() -> list[Path]:
    package = find_spec("wordfreq")
    assert package and package.origin
    return [Path(package.origin).with_name("data") / f"{name}.msgpack.gz" for name in _LISTS]


def _build_index() -> "Arrays":
    import numpy as np
    from wordfreq import cB_to_freq, read_cBpack

    log.info("Indexing the word list that tells damaged Arabic; this happens once")
    frequencies: dict[int, float] = defaultdict(float)
    for path in _list_files():
        for centibels, bucket in enumerate(read_cBpack(str(path))):
            share = cB_to_freq(-centibels)
            for word in bucket:
                if len(letters := plain(word)) == len(word):
                    key = _key(letters)
                    frequencies[key] = max(frequencies[key], share)
    keys = np.fromiter(frequencies, np.uint64)
    order = keys.argsort()
    shares = np.fromiter(frequencies.values(), np.float32)
    return {"keys": keys[order], "frequencies": shares[order]}
