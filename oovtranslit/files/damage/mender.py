"""Runs the checks for damage over the texts of one file, and tells the user what they find."""

import logging
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence

from oovtranslit.files.damage.findings import Check, Damage, Finding
from oovtranslit.files.damage.lam_alef import LamAlef
from oovtranslit.files.damage.misread_code_page import MisreadCodePage
from oovtranslit.files.damage.misread_utf8 import MisreadUtf8
from oovtranslit.files.damage.visual_order import VisualOrder
from oovtranslit.progress import log
from oovtranslit.text.terminal import printable

LOOK_AHEAD = 60
"""How many texts `DamageMender.look_ahead` can use."""

_MOST_WARNINGS = 5
_LONGEST_QUOTE = 40
_SHAPE = "[\ufe70-\ufefc]"


class DamageMender:
    """Each text is judged at once, by itself and by those before it, so streams never wait.

    `place` says where the text with some number stands, as in "news.ar, line 3".
    """

    def __init__(self, place: Callable[[int], str]) -> None:
        self._place = place
        # Each check sees what those before it have mended.
        self._checks: list[Check] = [MisreadUtf8(), MisreadCodePage(), VisualOrder(), LamAlef()]
        self._mended: Counter[Damage] = Counter()
        self._doubted: Counter[Damage] = Counter()
        self._last_place: dict[tuple[Damage, int], int] = {}

    def look_ahead(self, texts: Sequence[str]) -> None:
        """Where the first texts are at hand, they tell whether the whole file is damaged."""
        beyond_ascii = [text for text in texts[:LOOK_AHEAD] if not text.isascii()]
        for check in self._checks:
            check.look_ahead(beyond_ascii)

    def mend_all(self, texts: Iterable[str]) -> Iterator[str]:
        """Numbered from 1."""
        for number, text in enumerate(texts, 1):
            yield self.mend(text, number)
        self.sum_up()

    def mend(self, text: str, number: int) -> str:
        for finding in self.examine(text):
            if finding.is_mended:
                self._note_mended(finding.damage, number, finding.text)
            if finding.doubt:
                self._note_doubt(finding.damage, number, finding.doubt)
            text = finding.text
        return text

    def examine(self, text: str) -> list[Finding]:
        """`mend` without its messages. The last finding has the final text."""
        findings = []
        # Of all damage, only question marks can be ASCII.
        for check in self._checks[:1] if text.isascii() else self._checks:
            if finding := check.examine(text):
                findings.append(finding)
                text = finding.text
        return findings

    def sum_up(self) -> None:
        """Says how much more there was than the messages so far have named."""
        for damage, count in self._mended.items():
            if count > 1:
                last = self._place(self._last_place[damage, logging.INFO])
                log.info("%s: the last of %d places with %s; all mended", last, count, damage.cause)
        for damage, count in self._doubted.items():
            if count > _MOST_WARNINGS:
                last = self._place(self._last_place[damage, logging.WARNING])
                log.warning("%s: the last of %d places that may have %s; %s", last, count, *damage)

    def _note_mended(self, damage: Damage, number: int, text: str) -> None:
        self._mended[damage] += 1
        self._last_place[damage, logging.INFO] = number
        if self._mended[damage] == 1:
            log.info("%s: mended %s, to give %s", self._place(number), damage.cause, _quote(text))

    def _note_doubt(self, damage: Damage, number: int, text: str) -> None:
        self._doubted[damage] += 1
        self._last_place[damage, logging.WARNING] = number
        if self._doubted[damage] <= _MOST_WARNINGS:
            log.warning(
                "%s: %s looks like %s, but the reading is not certain; %s",
                self._place(number),
                _quote(text),
                *damage,
            )


def _unshaped(letter: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", letter[0])


def _quote(text: str) -> str:
    text = re.sub(_SHAPE, _unshaped, printable(text)).strip()
    return f'"{text[:_LONGEST_QUOTE]}…"' if len(text) > _LONGEST_QUOTE else f'"{text}"'
