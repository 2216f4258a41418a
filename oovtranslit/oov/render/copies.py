"""Writes what came through from the source as it was typed."""

from collections.abc import Iterator, Sequence

import regex

from oovtranslit.oov.render.output_word import OutputWord, find_word
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import Token, has_arabic, with_ascii_signs
from oovtranslit.text.escaping import unescape
from oovtranslit.text.non_prose import as_typed
from oovtranslit.text.piece import Kind, Role

# These follow English spacing at the edge of a run such as `a|b`, and the source's inside it.
_LOOSE = set(".,;:!?\"'()")
_QUOTES = ('"', "'")
# Tokenising turns these into plain digits, which mean something else.
_SPECIAL_NUMBER = regex.compile(r"\p{No}|[\u3380-\u33ff]")
_ATTACHED_SIGN = regex.compile(r"[\p{dt=Super}\p{dt=Sub}°®]")
_TAG = regex.compile(r"<.*>|\{\\.*\}")


def restore_copies(words: list[OutputWord], sentence: Sentence) -> None:
    """A word that is no longer wanted is left with an empty text."""
    for at, token in enumerate(sentence.tokens):
        if token.is_protected:
            _restore_piece(words, sentence.tokens, at)
    for run in _copied_runs(sentence):
        _restore_run(words, sentence.tokens, run)
    for at, token in enumerate(sentence.tokens):
        if (sign := unescape(token.text)) in _QUOTES:
            quotes = (word for word in words if word.opens is None)
            if word := find_word(quotes, at, sign):
                word.opens = _opens_a_quotation(sentence.tokens, at)


def _restore_piece(words: list[OutputWord], tokens: Sequence[Token], at: int) -> None:
    token = tokens[at]
    own = [word for word in words if word.sources == range(at, at + 1)]
    if not own or not token.piece:  # an entry of the glossary took it in
        return
    for word in own:
        word.text = ""
    word, kind = own[0], token.piece.kind
    word.text = token.piece.text
    word.is_copy = kind is not Kind.TOKEN
    word.is_settled = not _has_lost_its_case(token)
    word.is_tag = kind in (Kind.OPENING, Kind.CLOSING) or bool(_TAG.fullmatch(word.text))
    is_closing = kind is Kind.CLOSING or word.text.startswith("</")
    if word.text in ("(", ")"):  # they take English spacing
        word.is_copy = False
    elif is_closing or _ATTACHED_SIGN.match(word.text):
        word.space_before = not token.joined
    elif word.is_tag:
        word.space_after = not (at + 1 < len(tokens) and tokens[at + 1].joined)
    if at == 0 and token.piece.settled is Role.LABEL:  # the sentence starts after it
        word.is_tag = True
    elif token.piece.settled:  # a blessing or "the tenth session" may start one
        word.is_copy = token.piece.settled is Role.LABEL


def _restore_run(words: list[OutputWord], tokens: Sequence[Token], run: range) -> None:
    """A run whose tokens all came through is written as typed, where the first of them stands."""
    typed = as_typed(with_ascii_signs("".join(tokens[at].typed for at in run))).strip()
    copies = []
    for at in run:
        if word := find_word(words, at, unescape(tokens[at].text)):
            word.text = tokens[at].raw if tokens[at].raw.isalpha() else word.text
            word.is_settled = not _has_lost_its_case(tokens[at])
            copies.append(word)
    if _SPECIAL_NUMBER.search(typed):
        copies += [word for word in words if word.sources[0] in run and word.sources[-1] in run]
    elif len(copies) < len(run):
        return
    if copies:
        first = min(copies, key=words.index)
        for word in copies:
            word.text = ""
        first.text = typed or unescape(tokens[run.start].text)
        first.is_copy = len(run) > 1 or (first.is_settled and typed.isalpha())
        first.space_before = not (tokens[run.start].joined and _ATTACHED_SIGN.match(typed))


def _has_lost_its_case(token: Token) -> bool:
    is_own_token = token.piece is not None and token.piece.kind is Kind.TOKEN
    return is_own_token and token.raw.isalpha() and token.raw.islower()


def _copied_runs(sentence: Sentence) -> Iterator[range]:
    """The positions of each stretch of non-Arabic tokens that had no space in it."""
    runs: list[list[int]] = []
    for at, token in enumerate(sentence.tokens):
        if has_arabic(token.raw):
            if not has_arabic(token.text) and at in sentence.unknown:  # left in Buckwalter
                yield range(at, at + 1)
        elif token.is_protected:
            continue
        elif token.joined and runs and runs[-1][-1] == at - 1:
            runs[-1].append(at)
        else:
            runs.append([at])
    for run in runs:
        firm = [at for at in run if unescape(sentence.tokens[at].text) not in _LOOSE]
        if firm:
            yield range(firm[0], firm[-1] + 1)


def _opens_a_quotation(tokens: Sequence[Token], at: int) -> bool | None:
    """By the spaces around a source quote. None where they do not tell."""
    before = unescape(tokens[at - 1].text) if at else ""
    following = tokens[at + 1] if at + 1 < len(tokens) else None
    if following is None or following.text in (".", ",", "!", "?", ")"):
        return False
    # A conjunction or a preposition of one letter is written against the quote.
    if before in ("", ":", "(") or (len(before) == 1 and before.isalpha()):
        return True
    return following.joined if following.joined != tokens[at].joined else None
