"""English tokenising, through sacremoses."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from oovtranslit.text.arabic import compose
from oovtranslit.text.escaping import unescape

_RAW_PUNCTUATION = re.compile(r"[^\W\d]{4}[.,!?](\s|$)|\w['’]\w")
_MOST_RAW_SHARE = 0.1  # of the lines of tokenised text, as abbreviations keep their dots


def tokenize_english(line: str, *, lower: bool = True) -> list[str]:
    """Escaped tokens, as Moses' own scripts make them."""
    normalizer, tokenizer = _sacremoses()
    tokens: list[str] = tokenizer.tokenize(normalizer.normalize(_drop_invisible(line)))
    return [token.lower() for token in tokens] if lower else tokens


def as_tokens(lines: Sequence[str], *, expected: bool) -> list[str]:
    """Tokenised lines. Text that looks so already stays, since a second pass would split `'s`.

    `expected` says that the user announced tokens; without it, only Moses' escapes reveal them.
    """
    raw = sum(_RAW_PUNCTUATION.search(line) is not None for line in lines)
    looks_tokenized = raw <= _MOST_RAW_SHARE * len(lines)
    if looks_tokenized and (expected or any(unescape(line) != line for line in lines)):
        return [" ".join(_drop_invisible(line).split()) for line in lines]
    return [" ".join(tokenize_english(line)) for line in lines]


def _drop_invisible(line: str) -> str:
    """sacremoses would split words at invisible marks."""
    return line if line.isascii() else "".join(c for c in line if compose(c))


@cache
def _sacremoses() -> tuple[Any, Any]:
    from sacremoses import MosesPunctNormalizer, MosesTokenizer

    return MosesPunctNormalizer("en"), MosesTokenizer("en")
