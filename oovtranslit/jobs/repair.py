"""Mends the Arabic words in any MT system's output, and leaves every other character alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import tee

import regex

from oovtranslit.files.reading import STANDARD_INPUT, read_lines
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.names import BEST_METHOD
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.decisions import Decision, Option, Outcome
from oovtranslit.oov.render.choices import choose_first_options
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import check_limits, with_documents
from oovtranslit.text.arabic import Token, clean, compose, has_arabic, normalize

_LETTER = r"(?:(?=\p{L})\p{Script=Arabic})"
_ARABIC_WORD = regex.compile(rf"(\p{{Cf}}*{_LETTER}(?:{_LETTER}|[\p{{M}}\p{{Cf}}\u0640])*)")
_ARABIC_SIGN = regex.compile(r"[\u0600-\u06ff]")

# No decoder chooses among the options, so the first is taken.
_METHOD = replace(TABLE[BEST_METHOD], render=[choose_first_options])

Pieces = list[str]
"""A line with its Arabic words at the odd places, and what stands around them at the even ones."""


def repair(settings: Settings) -> Iterator[str]:
    """With `tokenized`, the replacements are escaped, and in lower case unless `cased`."""
    lines = read_lines(settings.source or STANDARD_INPUT, settings.encoding or None)
    engine = Engine(_METHOD, Context(resources_of(settings), settings.tuning_of(BEST_METHOD)))
    split_lines = ((_ARABIC_WORD.split(line), key) for line, key in with_documents(lines, settings))
    to_plan, to_mend = tee(split_lines)
    sentences = (
        check_limits(_sentence(number, pieces, document), settings)
        for number, (pieces, document) in enumerate(to_plan, 1)
    )
    undecoded = (
        Outcome(plan.sentence, plan.decisions, plan.sentence.as_translation())
        for plan in engine.plan(sentences)
    )
    for outcome, (pieces, _) in zip(engine.render(undecoded), to_mend, strict=True):
        yield _mend(pieces, outcome.decisions, settings)


def _is_word(place: int) -> bool:
    return place % 2 == 1


def _token_places(pieces: Pieces) -> list[int]:
    """The pieces that become tokens: the words, and any text between two of them."""
    return [at for at in range(1, len(pieces) - 1) if _is_word(at) or pieces[at].strip()]


def _sentence(number: int, pieces: Pieces, document: str | None) -> Sentence:
    """The Arabic words, with a comma wherever English stands between two of them."""
    tokens = [
        Token(normalize(pieces[at]), compose(pieces[at])) if _is_word(at) else Token(",", ",")
        for at in _token_places(pieces)
    ]
    unknown = [at for at, token in enumerate(tokens) if has_arabic(token.raw)]
    return Sentence(number, tokens, document, unknown=unknown)


def _mend(pieces: Pieces, decisions: Sequence[Decision], settings: Settings) -> str:
    places = _token_places(pieces)
    mended = [
        piece if _is_word(at) else _with_ascii_signs(piece) for at, piece in enumerate(pieces)
    ]
    for decision in decisions:
        first, last = places[decision.span.start], places[decision.span.end - 1]
        before, after = mended[first - 1], mended[last + 1]
        if decision.chosen:
            space_before = " " if before[-1:].isalnum() else ""
            space_after = " " if after[:1].isalnum() else ""
            text = space_before + _english(decision.chosen, settings) + space_after
            mended[first : last + 1] = [text] + [""] * (last - first)
        elif decision.without_choice == "dropped":
            mended[first] = ""
            if after.startswith(" "):
                mended[last + 1] = after.removeprefix(" ")
            else:
                mended[first - 1] = before.removesuffix(" ")
    return "".join(mended)


def _with_ascii_signs(text: str) -> str:
    return _ARABIC_SIGN.sub(lambda sign: clean(sign[0]), text)


def _english(option: Option, settings: Settings) -> str:
    return " ".join(option.tokens(cased=settings.cased)) if settings.tokenized else option.text
