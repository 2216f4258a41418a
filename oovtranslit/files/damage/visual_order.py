"""Arabic that is stored as it is drawn, last letter first, as text from PDFs often is.

Evidence is log10 of how much likelier a text is when read backwards.
"""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from oovtranslit.files.damage.findings import Damage, Finding
from oovtranslit.files.damage.history import History
from oovtranslit.files.damage.letters import LETTER, MARK, WORD, letters_logprob, plain, words_of
from oovtranslit.files.damage.words import is_listed, word_logprob

VISUAL_ORDER = Damage(
    "Arabic in visual order (last letter first, as from a PDF)",
    "extract the text again in logical order, or retype it",
)

# Set on the train and dev name lists, where the rare word that reads best backwards has 6.3.
_CERTAIN_OF_ONE_WORD = 6.4
_CERTAIN, _CERTAIN_WITHOUT_THE_LISTS = 5.5, 9.0
_DOUBTFUL, _DOUBTFUL_AMONG_SOUND_LINES = 3.0, 4.5
_ENOUGH_AMONG_DAMAGED_LINES, _ENOUGH_IF_ALL_ARE_DAMAGED = 1.0, -1.0
_SUSPICIOUS, _SUSPICIOUS_AMONG_SOUND_LINES = 0.25, 1.5
_SOUND = -3.0
_PER_MISJOINED_LETTER = 5.0

_SHAPE = "[\ufb50-\ufbff\ufe80-\ufefc]"
_SHAPED = re.compile(_SHAPE)
_SHAPED_WORD = f"(?:{LETTER}|{MARK})*?{_SHAPE}(?:{LETTER}|{MARK})*"
_SHAPED_STRETCH = re.compile(f"{_SHAPED_WORD}(?:(?:(?!{LETTER}).)+{_SHAPED_WORD})*")
_OTHER_LANGUAGE = re.compile("(?![ڤپچگ])[\u0672-\u06d5]")
_LAST_LETTER_FIRST = re.compile(f"[ةى](?<!{LETTER}.)(?<!{MARK}.){LETTER}{{2,}}")
# Tags and tabs were added after the text was extracted, so they stay in their places.
_FRAME = re.compile(r"(</?[A-Za-z][^<>]*>|\t)")
_JOINS = {  # to the letter before, and to the letter after
    "<isolated>": (False, False),
    "<initial>": (False, True),
    "<medial>": (True, True),
    "<final>": (True, False),
}


class VisualOrder:
    def __init__(self) -> None:
        self._history = History()

    def look_ahead(self, texts: Sequence[str]) -> None:
        self._history.look_ahead(texts, lambda text: _by_letters(text) <= _SOUND, self.examine)

    def examine(self, text: str) -> Finding | None:
        prose = "\t".join(_FRAME.split(text)[::2]) if "<" in text else text
        if _SHAPED.search(prose) and (by_shapes := self._examine_shapes(text, prose)):
            return by_shapes
        history, by_letters = self._history, _by_letters(prose)
        suspicious = _SUSPICIOUS_AMONG_SOUND_LINES if history.is_sound else _SUSPICIOUS
        if by_letters <= _SOUND:
            history.note_sound()
        elif by_letters >= suspicious or history.streak:
            return self._examine_words(text, prose)
        return _stray_word(text, prose)

    def _examine_shapes(self, text: str, prose: str) -> Finding | None:
        """Presentation forms show which way their letters join, so they need no word list."""
        words = list(words_of(prose))
        if sum(map(_by_shapes, words)) < _PER_MISJOINED_LETTER:
            return None
        unshaped = " ".join(word for word in words if not _SHAPED.search(word))
        if _by_letters(unshaped) < 0 and _by_words(unshaped) < -_ENOUGH_AMONG_DAMAGED_LINES:
            pasted = _SHAPED_STRETCH.sub(lambda stretch: _reorder(stretch[0]), text)
            return Finding(pasted, VISUAL_ORDER, is_mended=True)
        self._history.note_damaged(text)
        return Finding(_reorder(text), VISUAL_ORDER, is_mended=True)

    def _examine_words(self, text: str, prose: str) -> Finding | None:
        history = self._history
        words = [letters for word in words_of(prose) if len(letters := plain(word)) > 1]
        if all(word == word[::-1] for word in words):
            return None
        evidence = _by_words(prose)
        listed_letters = sum(len(word) for word in words if is_listed(word[::-1]))
        is_backed = 2 * listed_letters >= sum(map(len, words))
        is_likely = evidence >= (_DOUBTFUL if is_backed else _CERTAIN)
        is_mixed = any(
            _by_words(f"{a} {b}") <= -_CERTAIN_WITHOUT_THE_LISTS for a, b in pairwise(words)
        )
        is_certain = evidence >= self._enough(is_backed, len(prose.split())) and not is_mixed
        is_doubtful = history.is_damaged or (
            is_likely and (evidence >= _DOUBTFUL_AMONG_SOUND_LINES or not history.is_sound)
        )
        if evidence <= _SOUND:
            history.note_sound()
            return _stray_word(text, prose)
        if is_likely:
            history.note_damaged(text)
        if is_certain:
            return Finding(_reorder(text), VISUAL_ORDER, is_mended=True)
        return Finding(text, VISUAL_ORDER, doubt=prose) if is_doubtful else None

    def _enough(self, is_backed: bool, words: int) -> float:
        if self._history.is_damaged_throughout:
            return _ENOUGH_IF_ALL_ARE_DAMAGED
        if self._history.is_damaged:
            return _ENOUGH_AMONG_DAMAGED_LINES
        certain = _CERTAIN if words > 1 else _CERTAIN_OF_ONE_WORD
        return (certain if is_backed else _CERTAIN_WITHOUT_THE_LISTS) + self._history.caution


def _reorder(text: str) -> str:
    from oovtranslit.files.damage.bidi import logical_order  # its patterns are slow to compile

    pieces = _FRAME.split(text)
    pieces[::2] = map(logical_order, pieces[::2])
    return "".join(pieces)


def _stray_word(text: str, prose: str) -> Finding | None:
    """No word starts with ة or ى. In a sound line, the extent of the damage is unclear."""
    found = _LAST_LETTER_FIRST.search(prose)
    if found and is_listed(plain(found[0])[::-1]):
        return Finding(text, VISUAL_ORDER, doubt=found[0])
    return None


def _by_letters(text: str) -> float:
    """Stops as soon as the text is clearly sound, which takes two or three words."""
    evidence = 0.0
    for word in WORD.finditer(text):
        evidence += _word_by_letters(word[0])
        if evidence <= 2 * _SOUND:
            break
    return evidence


@lru_cache(1 << 15)
def _word_by_letters(word: str) -> float:
    if _SHAPED.search(word) and (by_shapes := _by_shapes(word)):
        return by_shapes
    return _backwards(word, letters_logprob)


def _by_words(text: str) -> float:
    return sum(_by_shapes(word) or _backwards(word, word_logprob) for word in words_of(text))


def _backwards(word: str, logprob: Callable[[str], float]) -> float:
    evidence = logprob(plain(word[::-1])) - logprob(plain(word))
    # What is odd in Arabic may be usual in the languages that have further letters.
    return min(evidence, 0) if _OTHER_LANGUAGE.search(word) else evidence


@lru_cache(1 << 12)
def _by_shapes(word: str) -> float:
    letters = re.findall(LETTER, word)
    return _PER_MISJOINED_LETTER * (_misjoined(letters) - _misjoined(letters[::-1]))


def _misjoined(letters: list[str]) -> int:
    """How often a letter reaches out to a neighbour that does not reach back."""
    edge = _JOINS["<isolated>"]
    joins = [edge, *map(_joins, letters), edge]
    return sum(first[1] != second[0] for first, second in pairwise(joins) if first and second)


@cache
def _joins(letter: str) -> tuple[bool, bool] | None:
    """None for a plain letter, which takes any shape."""
    return _JOINS.get(unicodedata.decomposition(letter).partition(" ")[0])
