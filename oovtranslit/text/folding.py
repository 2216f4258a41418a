"""One key for all the ways to type a name."""

from functools import lru_cache

from oovtranslit.text.arabic import clean, flatten, normalize
from oovtranslit.text.latin import fold_accents

_FOLDED = str.maketrans("ة", "ه", " 'ʿʾ")
# Flattening would confuse a very common word with a name: على with علي, and آلان with الآن.
_NEVER_FLATTENED = ("على", "إلى", "الى", "آلان", "آن")


@lru_cache(4096)
def fold(name: str) -> str:
    """Without spaces, accents, hamzas, or dots on a heh."""
    return normalize(fold_accents(name)).translate(_FOLDED)


@lru_cache(20_000)
def list_form(word: str) -> str:
    """A word of running text as lists of names have it: without hamzas or ة."""
    word = clean(word)
    if word.removeprefix("و") in _NEVER_FLATTENED:
        return word.replace("إ", "ا")
    return flatten(word).replace("ة", "ه")
