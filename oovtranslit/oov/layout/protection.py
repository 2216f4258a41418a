"""Makes each piece that is not prose one token, which the decoder may move but not translate."""

import re
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass

from oovtranslit.decoders.base import Decoder
from oovtranslit.oov.decisions import Decision, Option, Reason, Span
from oovtranslit.oov.needs import Fact, adds, needs
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context, Encoder
from oovtranslit.text.arabic import Token, has_arabic
from oovtranslit.text.escaping import escape, unescape
from oovtranslit.text.piece import Kind, Piece

# What the stages see of a link or a hashtag with Arabic in it, so that none takes it for a word.
_NOT_A_WORD = "#"
# What Moses' English tokeniser would part from a word: McDonald 's, 50 %, $ 5.
_OWN_TOKEN = re.compile(r"(?<=[^\W\d])'s\b|(?<=\d)%(?!\S)|(?<!\S)[$£€(\"](?=\w)|[,)\"](?!\S)")


@adds(Fact.PROTECTED_PIECES)
def protect_pieces(sentences: Sequence[Sentence], context: Context) -> list[Sentence]:
    return [sentence if sentence.skipped else _protect(sentence) for sentence in sentences]


@needs(Fact.PROTECTED_PIECES)
@dataclass(frozen=True)
class Protecting:
    """Adds forced markup for the protected tokens to another encoder's."""

    encoder: Encoder

    def request(
        self, sentence: Sentence, decisions: Sequence[Decision], context: Context
    ) -> str | None:
        return self.encoder.request(sentence, with_copies(sentence, decisions, context), context)

    def decoder(self, context: Context) -> AbstractContextManager[Decoder]:
        return self.encoder.decoder(context)


def with_copies(
    sentence: Sentence, decisions: Sequence[Decision], context: Context
) -> list[Decision]:
    """`decisions`, and for each protected token its own words as the only option.

    The language model sees them, so a Latin name finds its place in the sentence.
    """
    decided = {at for decision in decisions if decision.options for at in decision.span.positions}
    copies = []
    for at, token in enumerate(sentence.tokens):
        if token.is_protected and token.piece and at not in decided:
            words = english_tokens(token.piece, cased=context.resources.cased)
            # Moses takes a backslash before the attribute's closing quote for an escape.
            text = unescape(" ".join(words)).rstrip("\\ ") or _NOT_A_WORD
            span = Span(sentence, at, at + 1, Reason.UNKNOWN, forced=True)
            copies.append(Decision(span, [Option(text, logprob=0.0, kind="kept")]))
    return [*decisions, *copies]


def english_tokens(piece: Piece, *, cased: bool) -> list[str]:
    """The piece among the decoder's tokens."""
    text = piece.text if cased else piece.text.lower()
    if piece.kind is Kind.WORD:
        text = _OWN_TOKEN.sub(r" \g<0> ", text.replace("’", "'"))
    return escape(text).split()


def units(tokens: Sequence[Token]) -> Iterator[range]:
    """The positions of each piece, and of each token that is in none."""
    start = 0
    for at, token in enumerate(tokens, 1):
        if at == len(tokens) or token.piece is None or token.piece != tokens[at].piece:
            yield range(start, at)
            start = at


def _protect(sentence: Sentence) -> Sentence:
    replacements = {}
    for unit in units(sentence.tokens):
        first = sentence.tokens[unit.start]
        if piece := first.piece:
            raw = _NOT_A_WORD if has_arabic(piece.text) else "".join(piece.text.split())
            typed = "".join(sentence.tokens[at].typed for at in unit)
            whole = Token(escape(raw.lower()), raw, first.joined, typed, piece, is_protected=True)
            replacements[unit] = [whole]
    return sentence.rewrite(replacements)
