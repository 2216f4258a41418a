"""One key for all the ways to type a name."""

from functools import lru_cache

from oovtranslit.text.arabic import normalize
from oovtranslit.text.latin import fold_accents

_FOLDED = str.maketrans("ة", "ه", " 'ʿʾ")


@lru_cache(4096)
def fold(name: str) -> str:
    """Without spaces, accents, hamzas, or dots on a heh."""
    return normalize(fold_accents(name)).translate(_FOLDED)
