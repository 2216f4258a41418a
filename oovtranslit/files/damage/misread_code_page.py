"""An Arabic code page that was once read as Windows-1252 and saved so: ÚãÑ for عمر.

Evidence is log10 of how much likelier the words are as Arabic than as random letters.
"""

import math
import re
from collections.abc import Sequence

from oovtranslit.files.damage.findings import EXPORT_AGAIN, Damage, Finding
from oovtranslit.files.damage.letters import plain
from oovtranslit.files.damage.words import is_listed, word_logprob

_CODE_PAGES = {"cp1256": "Windows-1256", "iso8859-6": "ISO 8859-6"}
_CERTAIN, _CERTAIN_WITHOUT_THE_LISTS, _DOUBTFUL = 2.0, 4.0, 0.0
_RANDOM_LETTER, _PER_MARK, _WORST_WORD = -1.7, -1.0, -3.0

_THREE_LETTERS = re.compile("[\xc1-\xfa]{3}")
# One or two such characters beside a small Latin letter are accented letters.
_RUN = re.compile("[\x80-\xff]{3,}|(?<![a-z])[\x80-\xff]+(?![a-z])|[¡º¿]|æ(?=[a-z]+[A-Z])")
_LETTERS = re.compile("[\xc1-\xd6\xd8-\xf6\xf8-\xff]+")
_ARABIC_WORD = re.compile("[\u0621-\u0652]+")


class MisreadCodePage:
    def __init__(self) -> None:
        self._code_page = ""
        """That of the line before. A line with too little to tell by likely has the same."""

    def look_ahead(self, texts: Sequence[str]) -> None:
        for text in texts:
            if self.examine(text) and self._code_page:
                return

    def examine(self, text: str) -> Finding | None:
        if not (self._code_page or _THREE_LETTERS.search(text)):
            return None
        earlier, self._code_page = self._code_page, ""
        words = _LETTERS.findall(" ".join(_RUN.findall(text)))
        if not words:
            return None
        evidence = {own: _evidence(words, own) for own in _CODE_PAGES}
        code_page = earlier or max(evidence, key=evidence.__getitem__)
        damage = Damage(
            f"{_CODE_PAGES[code_page]} that was once read as Windows-1252 or Latin-1", EXPORT_AGAIN
        )
        if evidence[code_page] == -math.inf or (earlier and _ARABIC_WORD.search(text)):
            return None
        is_backed = any(is_listed(plain(_decode(word, code_page))) for word in words if word[2:])
        enough = _CERTAIN if is_backed else _CERTAIN_WITHOUT_THE_LISTS
        if evidence[code_page] >= (_WORST_WORD if earlier else enough):
            self._code_page = code_page
            mended = _RUN.sub(lambda run: _decode(run[0], code_page), text)
            return Finding(mended, damage, is_mended=True)
        is_doubtful = earlier or evidence[code_page] >= _DOUBTFUL
        return Finding(text, damage, doubt=" ".join(words)) if is_doubtful else None


def _decode(run: str, code_page: str) -> str:
    return run.encode("latin-1").decode(code_page, "replace")


def _evidence(words: list[str], code_page: str) -> float:
    evidence = 0.0
    for word in (_decode(word, code_page) for word in words):
        if not _ARABIC_WORD.fullmatch(word):
            return -math.inf
        letters = plain(word)
        lead = word_logprob(letters) - _RANDOM_LETTER * (len(letters) + 1)
        evidence += max(lead + _PER_MARK * (len(word) - len(letters)), _WORST_WORD)
    return evidence
