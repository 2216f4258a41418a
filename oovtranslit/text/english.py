"""English tokenising, through sacremoses."""

import re
from collections.abc import Callable, Iterable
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


def tokenizer_for(lines: Iterable[str], *, expected: bool) -> Callable[[str], str]:
    """What tokenises these lines. Text that looks so already stays, as a second pass splits `'s`.

    `expected` says that the user announced tokens; without it, only Moses' escapes reveal them.
    """
    count = raw = 0
    for line in lines:
        count += 1
        raw += _RAW_PUNCTUATION.search(line) is not None
        expected = expected or unescape(line) != line
    if expected and raw <= _MOST_RAW_SHARE * count:
        return lambda line: " ".join(_drop_invisible(line).split())
    return lambda line: " ".join(tokenize_english(line))


def _drop_invisible(line: str) -> str:
    """sacremoses would split words at invisible marks."""
    return line if line.isascii() else "".join(c for c in line if compose(c))


@cache
def _sacremoses() -> tuple[Any, Any]:
    from sacremoses import MosesPunctNormalizer, MosesTokenizer

    tokenizer = MosesTokenizer("en")
    # Its own versions of these two make a set of all letters for each word that ends in a dot.
    letters, lower_case = frozenset(tokenizer.IsAlpha), frozenset(tokenizer.IsLower)
    tokenizer.isanyalpha = lambda text: not letters.isdisjoint(text)
    tokenizer.islower = lower_case.issuperset
    return MosesPunctNormalizer("en"), tokenizer
