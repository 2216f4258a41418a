"""From the decoder's tokens to text for readers."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from oovtranslit.oov.decisions import Outcome
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import Token, has_arabic
from oovtranslit.text.english import detokenize_english
from oovtranslit.text.escaping import unescape

# These follow English spacing at the edge of a run such as `a|b`, and the source's inside it.
_LOOSE = set(".,;:!?\"'()")
_SENTENCE_ENDS = {".", "!", "?"}
_WORD_START = re.compile(r"[^\W_]")


@dataclass(eq=False)
class _Word:
    """A word of the output while it is being worked on."""

    text: str
    sources: range
    is_settled: bool = False
    """It is a name or a copy of the source, so no later step may touch its case."""


def readable_text(outcome: Outcome) -> str:
    """Unescaped and detokenised, with capitals. What was copied from the source is as typed."""
    if outcome.sentence.skipped:
        typed = (t.raw if t.joined else f" {t.raw}" for t in outcome.sentence.tokens)
        return "".join(typed).strip()
    words = [
        _Word(unescape(word), range(segment.start, segment.end))
        for segment in outcome.translation.segments
        for word in segment.words
    ]
    _restore_names(words, outcome)
    _restore_copies(words, outcome.sentence)
    return detokenize_english(list(_capitalize_sentences(word for word in words if word.text)))


def _find(words: list[_Word], position: int, text: str) -> _Word | None:
    """The first unsettled word that reads as `text` in the translation of a source position."""
    for word in words:
        if position in word.sources and not word.is_settled and word.text.lower() == text.lower():
            return word
    return None


def _restore_names(words: list[_Word], outcome: Outcome) -> None:
    for decision in outcome.decisions:
        name = decision.chosen.name if decision.chosen else ""
        for part in name.split():
            if word := _find(words, decision.span.start, part):
                word.text = part
                word.is_settled = part[0].isupper()


def _restore_copies(words: list[_Word], sentence: Sentence) -> None:
    """A run whose tokens all came through is written as typed, where the first of them stands."""
    for run in _copied_runs(sentence):
        copies = []
        for at in run:
            if word := _find(words, at, unescape(sentence.tokens[at].text)):
                word.is_settled = True
                copies.append(word)
        if len(copies) == len(run):
            for word in copies:
                word.text = ""
            first = min(copies, key=words.index)
            first.text = "".join(_as_typed(sentence.tokens[at]) for at in run)


def _as_typed(token: Token) -> str:
    return token.raw if any(map(str.isalpha, token.raw)) else unescape(token.text)


def _copied_runs(sentence: Sentence) -> Iterator[list[int]]:
    """The positions of each stretch of non-Arabic tokens that had no space in it."""
    runs: list[list[int]] = []
    for at, token in enumerate(sentence.tokens):
        if has_arabic(token.raw):
            if not has_arabic(token.text) and at in sentence.unknown:  # left in Buckwalter
                yield [at]
        elif token.joined and runs and runs[-1][-1] == at - 1:
            runs[-1].append(at)
        else:
            runs.append([at])
    for run in runs:
        firm = [at for at in run if unescape(sentence.tokens[at].text) not in _LOOSE]
        if firm:
            yield list(range(firm[0], firm[-1] + 1))


def _capitalize_sentences(words: Iterable[_Word]) -> Iterator[str]:
    at_start = True
    for word in words:
        text = word.text
        needs_capital = text == "i" or (at_start and text[0].isalpha())
        yield text[0].upper() + text[1:] if needs_capital and not word.is_settled else text
        at_start = text in _SENTENCE_ENDS or (at_start and not _WORD_START.search(text))
