"""Brings outputs and references to one tokenisation, so that no score depends on how each was cut.

They arrive cut in three ways. `auto` keeps `s/2014/774` and `covid-19` whole, the other methods get
both in parts from the Arabic tokeniser, and Moses' English tokeniser parts only the first. The
last is the standard here, so text that it has cut stays as it is.
"""

from collections.abc import Callable
from functools import lru_cache

import regex

from oovtranslit.text.english import tokenize_english
from oovtranslit.text.escaping import escape, unescape
from oovtranslit.text.non_prose import find_pieces

# Split hyphens, subwords and Treebank tokens. Whoever scores with these has chosen them.
_MARK_OF_A_TOKENIZER = regex.compile(r"@\S@|\S+@@|▁\S*|-[lr][rsc]b-|n't", regex.IGNORECASE)
_RUN_OR_SIGN = regex.compile(r"[\p{L}\p{M}]+|\d+|\S")


def retokenizer(source: str = "") -> Callable[[str], str]:
    """What cuts any tokenised translation of the line `source` in the standard way."""
    copied = (word for piece in find_pieces(source) for word in piece.text.split())
    wholes = {unescape(token) for word in copied for token in _split(escape(word)).split()}
    patterns = [
        " ?".join(regex.escape(escape(part)) for part in parts)
        for whole in sorted(wholes, key=lambda whole: (-len(whole), whole))
        if len(parts := _RUN_OR_SIGN.findall(whole)) > 1
    ]
    if not patterns:
        return _split_tokens
    in_parts = regex.compile(rf"(?<!\S)(?:{'|'.join(patterns)})(?!\S)", regex.IGNORECASE)
    return lambda line: in_parts.sub(lambda found: found[0].replace(" ", ""), _split_tokens(line))


def _split_tokens(line: str) -> str:
    tokens = (token if token.isalnum() else _split(token) for token in line.split())
    return " ".join(filter(None, tokens))


@lru_cache(10_000)
def _split(token: str) -> str:
    """Beside made-up neighbours, since the tokeniser would part `'s` and `mr.` if left alone."""
    text = unescape(token)
    if _MARK_OF_A_TOKENIZER.fullmatch(text):
        return token
    is_ending = text.startswith("'") and text[1:2].isalpha()
    before, after = "x" if is_ending else "x ", " x" if text.endswith(".") else ""
    tokens = tokenize_english(f"{before}{text}{after}", lower=False)
    return " ".join(tokens[1:-1] if after else tokens[1:])
