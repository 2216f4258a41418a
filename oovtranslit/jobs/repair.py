"""Mends the Arabic words in any MT system's output, and leaves every other character alone."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, tee

import regex

from oovtranslit.files.reading import STANDARD_INPUT, read_lines
from oovtranslit.methods.auto import Auto, document_of
from oovtranslit.methods.base import copied
from oovtranslit.oov.sentence import Decision, Outcome, Sentence
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import limited, with_documents
from oovtranslit.text.arabic import Token, clean, compose, has_arabic, normalize

_LETTER = r"(?:(?=\p{L})\p{Script=Arabic})"
_ARABIC_WORD = regex.compile(rf"(\p{{Cf}}*{_LETTER}(?:{_LETTER}|[\p{{M}}\p{{Cf}}\u0640])*)")
_ARABIC_SIGN = regex.compile(r"[\u0600-\u06ff]")


def repair(settings: Settings) -> Iterator[str]:
    """With `tokenized`, the replacements are escaped, and in lower case unless `cased`."""
    lines = read_lines(settings.source or STANDARD_INPUT, settings.encoding or None)
    method = Auto(resources_of(settings), settings.tuning_of("auto"))
    split, ahead = tee(
        (_ARABIC_WORD.split(line), document) for line, document in with_documents(lines, settings)
    )
    sentences = (limited(_sentence(n, *entry), settings) for n, entry in enumerate(ahead, 1))
    for _, plans in groupby(method.plans(sentences), lambda plan: document_of(plan.sentence)):
        outcomes = [
            Outcome(copied(plan.sentence), [*map(_first_choice, plan.decisions)]) for plan in plans
        ]
        for outcome, (pieces, _) in zip(method.consistent(outcomes), split, strict=False):
            yield _mended(pieces, outcome.decisions, settings)


def _sentence(number: int, pieces: list[str], document: str | None) -> Sentence:
    """The Arabic words, with a comma wherever English stands between two of them."""
    tokens = [
        Token(normalize(pieces[at]), compose(pieces[at])) if at % 2 else Token(",", ",")
        for at in _token_places(pieces)
    ]
    unknown = [at for at, token in enumerate(tokens) if has_arabic(token.raw)]
    return Sentence(number, tokens, document, unknown=unknown)


def _token_places(pieces: list[str]) -> list[int]:
    return [at for at in range(1, len(pieces) - 1) if at % 2 or pieces[at].strip()]


def _first_choice(decision: Decision) -> Decision:
    return replace(decision, chosen=next(iter(decision.options), None))


def _mended(pieces: list[str], decisions: list[Decision], settings: Settings) -> str:
    places = _token_places(pieces)
    pieces = [
        p if at % 2 else _ARABIC_SIGN.sub(lambda m: clean(m[0]), p) for at, p in enumerate(pieces)
    ]
    for decision in decisions:
        first, last = places[decision.start], places[decision.end - 1]
        if chosen := decision.chosen:
            text = (
                " ".join(chosen.tokens(cased=settings.cased)) if settings.tokenized else chosen.text
            )
            text = (
                " " * pieces[first - 1][-1:].isalnum() + text + " " * pieces[last + 1][:1].isalnum()
            )
            pieces[first : last + 1] = [text] + [""] * (last - first)
        elif decision.kind == "dropped":
            pieces[first] = ""
            side = first + 1 if pieces[first + 1].startswith(" ") else first - 1
            pieces[side] = pieces[side][1:] if side > first else pieces[side].removesuffix(" ")
    return "".join(pieces)
