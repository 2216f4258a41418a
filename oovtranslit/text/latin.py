"""Latin letters without their accents."""

import re
import unicodedata
from functools import lru_cache

_WITHOUT_DECOMPOSITION = {
    "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ß": "ss",
    "æ": "ae", "œ": "oe", "ı": "i", "ħ": "h", "ə": "e", "’": "'",
}  # fmt: skip
_ASCII_OR_ARABIC = re.compile("[\0-\x7f\u0600-\u06ff]*")
_MOST_REMEMBERED = 4096


def fold_accents(text: str) -> str:
    """Lower-case `text` and take the accents off its Latin letters."""
    text = text.lower()
    return text if text.isascii() or _ASCII_OR_ARABIC.fullmatch(text) else "".join(map(_fold, text))


def without_accents(text: str) -> str:
    """Like `fold_accents`, but capitals stay."""
    return "".join(_fold(c.lower()).capitalize() if c.isupper() else _fold(c) for c in text)


@lru_cache(_MOST_REMEMBERED)
def _fold(character: str) -> str:
    if "\u0300" <= character <= "\u036f":  # a combining accent
        return ""
    base = unicodedata.normalize("NFD", character)[0]
    return _WITHOUT_DECOMPOSITION.get(base, base if base.isascii() else character)
