"""Ligatures that a PDF gives back in the wrong order: األمم for الأمم, and هللا for الله.

Evidence is log10 of how much likelier a text is if its ligatures were swapped.
"""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from oovtranslit.files.damage.findings import Damage, Finding
from oovtranslit.files.damage.history import History
from oovtranslit.files.damage.letters import LETTER, MARK, WORD, letters_logprob, plain
from oovtranslit.files.damage.words import is_listed, word_logprob

LAM_ALEF = Damage(
    "lam and alef in swapped order (as from a PDF)",
    "extract the text again with another program, or correct the word",
)

# Set on the train and dev name lists, like those of visual_order.py.
_CERTAIN, _CERTAIN_WITHOUT_THE_LISTS, _DOUBTFUL = 4.5, 7.0, 3.0
_SUSPICIOUS, _SUSPICIOUS_AMONG_SOUND_LINES = 0.5, 2.5
_SUSPICIOUS_IN_A_LONG_WORD, _LONG_WORD = -0.5, 6
_CLEAR_LEAD, _CLEAR_LEAD_WITHOUT_THE_LISTS = 1.0, 2.0
_DOUBLED_ALEF_TYPO = 1e-3
_FOR_A_NEGATED_VERB = 2.0
_MOST_SWAPS = 4
# Before a name this is no swapped لا, but آل as it is often typed.
_HOUSE_OF = "ال"

_SWAPPED = re.compile(f"([اأإآ])({MARK}*)ل|هللا(?!{LETTER})")
# Swapping leaves a lam before an alef only where another lam follows: للاعب becomes لالعب.
_INTACT = re.compile(f"ل[اأإآ](?!{MARK}*ل)(?<!هللا)|[\ufef5-\ufefc]")
_IMPOSSIBLE = re.compile("ا[اأإآ]ل")
_NEGATED_VERB = re.compile(f"(?<!{LETTER})(?<!{MARK})[وف]?ال ([يت]{LETTER}{{2,}})")  # ال يوجد
_NOT_THE_ARTICLE = re.compile("(?<!^[وفبك])(?<!^)[اأإآ]ل|هللا$")


class _Reading(NamedTuple):
    """A word's likeliest other reading."""

    word: str
    lead: float
    """log10 of how much likelier it is than the word as it stands."""
    is_listed: bool
    is_the_only_one: bool = False
    """The word as it stands breaks the rules of spelling."""

    @property
    def is_clear(self) -> bool:
        return self.lead >= (_CLEAR_LEAD if self.is_listed else _CLEAR_LEAD_WITHOUT_THE_LISTS)

    def is_certain(self, caution: float = 0.0) -> bool:
        if self.is_the_only_one and self.is_listed:
            return self.lead >= _DOUBTFUL
        return self.lead >= (_CERTAIN if self.is_listed else _CERTAIN_WITHOUT_THE_LISTS) + caution


class LamAlef:
    def __init__(self) -> None:
        self._history = History()

    def look_ahead(self, texts: Sequence[str]) -> None:
        self._history.look_ahead(texts, lambda text: bool(_INTACT.search(text)), self.examine)

    def examine(self, text: str) -> Finding | None:
        if _INTACT.search(text):
            self._history.note_sound()
            return _examine_alone(text) if _IMPOSSIBLE.search(text) else None
        if not self._is_suspicious(text):
            return None
        readings = {word: _best_reading(word) for word in WORD.findall(text)}
        clear = {word: own for word, own in readings.items() if own.is_clear}
        # A verb takes no article, while the name in ال تركي does.
        negated_verbs = sum(not is_listed(f"ال{plain(w)}") for w in _NEGATED_VERB.findall(text))
        telling = [own for word, own in clear.items() if negated_verbs or word != _HOUSE_OF]
        evidence = sum(own.lead for own in telling if own.is_listed)
        evidence += _FOR_A_NEGATED_VERB * negated_verbs
        history = self._history
        is_certain = _is_certain(evidence, telling, history.caution)
        is_damaged = is_certain or history.is_damaged
        is_doubtful = _is_certain(evidence, telling) or (
            evidence >= _DOUBTFUL and not history.is_sound
        )
        if is_certain or evidence >= _DOUBTFUL:
            history.note_damaged(text)
        if not is_damaged:
            return Finding(text, LAM_ALEF, doubt=" ".join(clear)) if is_doubtful else None
        unclear = [
            word
            for word, own in readings.items()
            if word not in clear and own.lead > (-_CLEAR_LEAD if own.is_listed else 0)
        ]
        return Finding(_replace(text, clear), LAM_ALEF, bool(clear), doubt=" ".join(unclear))

    def _is_suspicious(self, text: str) -> bool:
        if self._history.streak or _IMPOSSIBLE.search(text):
            return True
        words = WORD.findall(text)
        if self._history.is_sound:
            return any(_by_letters(word) >= _SUSPICIOUS_AMONG_SOUND_LINES for word in words)
        return bool(_NEGATED_VERB.search(text)) or any(
            _by_letters(word)
            >= (_SUSPICIOUS_IN_A_LONG_WORD if len(word) >= _LONG_WORD else _SUSPICIOUS)
            for word in words
        )


def _is_certain(evidence: float, readings: list[_Reading], caution: float = 0.0) -> bool:
    return evidence >= _CERTAIN + caution or any(own.is_certain(caution) for own in readings)


def _examine_alone(text: str) -> Finding | None:
    """Where other ligatures are intact, a word must prove its own damage."""
    readings = {w: _best_reading(w) for w in WORD.findall(text) if _IMPOSSIBLE.search(w)}
    certain = {word: own for word, own in readings.items() if own.is_certain()}
    return Finding(_replace(text, certain), LAM_ALEF, is_mended=True) if certain else None


def _replace(text: str, readings: dict[str, _Reading]) -> str:
    return WORD.sub(lambda word: readings[word[0]].word if word[0] in readings else word[0], text)


@lru_cache(1 << 15)
def _by_letters(word: str) -> float:
    if not _NOT_THE_ARTICLE.search(word):
        return -math.inf
    others = (letters_logprob(plain(other)) for other in _other_readings(word))
    return max(others, default=-math.inf) - letters_logprob(plain(word))


@lru_cache(1 << 12)
def _best_reading(word: str) -> _Reading:
    others = [(word_logprob(plain(other)), other) for other in _other_readings(word)]
    if not others:
        return _Reading(word, -math.inf, is_listed=False)
    logprob, best = max(others)
    letters = plain(word)
    as_it_stands = 10 ** word_logprob(letters)
    if _IMPOSSIBLE.search(letters):
        without_typo = _IMPOSSIBLE.sub(lambda found: found[0][1:], letters)
        as_it_stands += _DOUBLED_ALEF_TYPO * 10 ** word_logprob(without_typo)
    lead = logprob - math.log10(as_it_stands)
    return _Reading(best, lead, is_listed(plain(best)), bool(re.search("ا[أإآ]ل", letters)))


def _other_readings(word: str) -> list[str]:
    """The word with each choice of its alef-lam pairs turned round."""
    choices: list[Sequence[str]] = []
    at = 0
    for pair in list(_SWAPPED.finditer(word))[:_MOST_SWAPS]:
        turned = f"ل{pair[1]}{pair[2]}" if pair[1] else "الله"
        choices += [[word[at : pair.start()]], [pair[0], turned]]
        at = pair.end()
    return ["".join(parts) + word[at:] for parts in product(*choices)][1:]
