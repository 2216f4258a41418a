"""Finds where the sentences of a paragraph end."""

from collections.abc import Iterator, Sequence

from oovtranslit.text.arabic import Token, clean, has_arabic
from oovtranslit.text.piece import Kind

_ENDS = frozenset(".!?;")
_CLOSERS = frozenset("\"')]")
_PARTS_OF_A_SENTENCE = (Kind.WORD, Kind.TOKEN)


def sentence_starts(tokens: Sequence[Token]) -> Iterator[int]:
    """The position of each sentence's first token, but for the first sentence."""
    has_ended = False
    for at, token in enumerate(tokens):
        is_inside_a_piece = at > 0 and token.piece and token.piece == tokens[at - 1].piece
        if has_ended and not is_inside_a_piece and not _trails(token):
            has_ended = False
            yield at
        has_ended = has_ended or _ends_a_sentence(tokens, at)


def _ends_a_sentence(tokens: Sequence[Token], at: int) -> bool:
    token = tokens[at]
    if token.piece and token.piece.kind not in _PARTS_OF_A_SENTENCE:
        return token.piece.kind is Kind.BREAK
    if token.piece:  # a dot that a space follows is in no link or number
        return token.raw == "." and token.typed != token.typed.rstrip()
    before = clean(tokens[at - 1].raw) if at else ""
    is_initial = token.raw == "." and len(before) == 1 and has_arabic(before)
    return clean(token.raw) in _ENDS and not is_initial


def _trails(token: Token) -> bool:
    """Whether a token after a full stop still belongs to that sentence."""
    if token.piece:
        return token.piece.kind is Kind.CLOSING
    sign = clean(token.raw)
    return sign in _ENDS or (token.joined and sign in _CLOSERS)
