"""Writes the chosen spellings into a line, and changes no other character."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass

from oovtranslit.files.testsets.wrapping import as_content
from oovtranslit.jobs.name_repair.choosing import Choice
from oovtranslit.jobs.name_repair.phrases import APOSTROPHE, ARTICLE
from oovtranslit.oov.render.doubt import DOUBT_CLOSES, DOUBT_OPENS, marked
from oovtranslit.text.clitics import ARTICLE as ARABIC_ARTICLE
from oovtranslit.text.escaping import escape
from oovtranslit.text.folding import fold
from oovtranslit.text.latin import fold_accents

_SENTENCE_OPENS = re.compile(r"(?:^|[.!?:]\s|>)[\W_]*$")
_POSSESSIVE = re.compile(rf" ?{APOSTROPHE} ?[sS]\b")
_CHARACTERS_TO_LOOK_BACK = 12


@dataclass(frozen=True)
class Editor:
    doubtful_below: float = 0.0
    tokenized: bool = False
    in_markup: bool = False

    def edit(self, line: str, choices: Sequence[Choice]) -> str:
        """`choices` are in the line's order."""
        pieces, done = [], 0
        for choice in choices:
            phrase = choice.link.phrase
            start = phrase.article_start if _covers_the_article(choice) else phrase.start
            end = phrase.end
            if choice.spelling.endswith(("'s", "’s")) and (own := _POSSESSIVE.match(line, end)):
                end = own.end()  # McDonald's has it already
            text = self._written(choice.spelling, line, start, end)
            if choice.probability < self.doubtful_below and not _is_marked(line, start):
                text = marked(line[phrase.article_start : start] + text)
                start = phrase.article_start
            pieces += [line[done:start], text]
            done = end
        return "".join([*pieces, line[done:]])

    def _written(self, spelling: str, line: str, start: int, end: int) -> str:
        """In the case and the escapes of the text that it replaces."""
        old = line[start:end]
        if spelling == old:
            return old
        if old.isupper() and (line.isupper() or fold_accents(old) != fold_accents(spelling)):
            spelling = spelling.upper()
        elif line.islower():
            spelling = spelling.lower()
        elif old[0].isupper() and _opens_a_sentence(line, start):
            spelling = spelling[0].upper() + spelling[1:]
        if spelling.replace("’", "'") == html.unescape(old).replace("’", "'"):
            return old
        if self.tokenized:
            return escape(spelling)
        return as_content(spelling) if self.in_markup else spelling


def _covers_the_article(choice: Choice) -> bool:
    """An entry stands for all of its Arabic, so al-Qahira does not become al-Cairo."""
    is_entered = choice.is_whole_entry and fold(choice.link.name).startswith(ARABIC_ARTICLE)
    return is_entered or bool(ARTICLE.match(choice.spelling))


def _opens_a_sentence(line: str, start: int) -> bool:
    return bool(_SENTENCE_OPENS.search(line, max(start - _CHARACTERS_TO_LOOK_BACK, 0), start))


def _is_marked(line: str, start: int) -> bool:
    return line.rfind(DOUBT_OPENS, 0, start) > line.rfind(DOUBT_CLOSES, 0, start)
