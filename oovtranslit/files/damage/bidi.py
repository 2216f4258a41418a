"""Turns a line from the order in which it is drawn, left to right, into the order of reading.

This is the inverse of Unicode's bidirectional algorithm, for text of one level of embedding.
"""

import re

import regex

from oovtranslit.files.damage.letters import LETTER, MARK, WORD

_LATIN_LETTER = r"[^\P{L}\p{Bidi_Class=AL}\p{Bidi_Class=R}]"
_NUMBER = r"\d+(?:[.,:/٫٬،]\d+)*"
_LATIN_WORD = rf"(?:{_NUMBER})?{_LATIN_LETTER}\p{{M}}*"
# Latin words take along what lies between them, and the numbers after them.
_LEFT_TO_RIGHT = regex.compile(
    rf"&#?\w+;|{_LATIN_WORD}(?:(?:(?!&#?\w+;)[^\p{{L}}\d،؛؟])*(?:{_LATIN_WORD}|[0-9]))*|{_NUMBER}"
)
_LATIN_WORDS = regex.compile(rf"{_LATIN_LETTER}+")
_ARABIC_STRETCH = regex.compile(
    rf"{MARK}*{LETTER}(?:(?:(?!{_LATIN_LETTER}).)*{LETTER})?{MARK}*", regex.DOTALL
)
_BRACKETS = {"(": ")", "[": "]", "{": "}", "«": "»"}
_MARK_BEFORE_ITS_LETTER = re.compile(f"(?<!{LETTER})(?<!{MARK}){MARK}+{LETTER}")
_MARKS_THEN_LETTER = re.compile(f"({MARK}+)({LETTER})")
_STOPS = ".!?؟،,:؛"
_MARGINS = re.compile(r"(\s*)(.*\S)(\s*)", re.DOTALL)
# The first and last letters of a Latin word, such as those of London and nodnoL.
_CAPITAL_FIRST = re.compile(r"\b[A-Z][a-z]+\b")
_CAPITAL_LAST = re.compile(r"\b[a-z]{2,}[A-Z]\b")


def logical_order(drawn: str) -> str:
    """In a line that runs from left to right, only the Arabic stretches turn round."""
    if not (margins := _MARGINS.fullmatch(drawn)) or not WORD.search(drawn):
        return drawn
    before, text, after = margins.groups()
    if _runs_left_to_right(text):
        text = _ARABIC_STRETCH.sub(lambda stretch: _turn_round(stretch[0]), text)
    elif text[-1] in ".!?؟" and text[0] not in _STOPS and not _has_stop_before_a_word(text):
        text = _turn_round(text[:-1]) + text[-1]  # drawn as a left-to-right paragraph
    else:
        text = _turn_round(text)
    return before + text + after


def _runs_left_to_right(text: str) -> bool:
    if text[0] in _STOPS or _is_wholly_mirrored(text):
        return False
    latin_words = len(_LATIN_WORDS.findall(text))
    return latin_words > len(WORD.findall(text)) or (latin_words > 0 and text[-1] in ".!?")


def _has_stop_before_a_word(text: str) -> bool:
    """Whether the stop at the right end belongs to the first word, as in "... and so"."""
    return text.endswith(("..", " ."))


def _is_wholly_mirrored(text: str) -> bool:
    """Some programs reverse every character, those of Latin words and numbers too."""
    return len(_CAPITAL_LAST.findall(text)) > len(_CAPITAL_FIRST.findall(text))


def _turn_round(text: str) -> str:
    units = list(text) if _is_wholly_mirrored(text) else _units(text)
    units.reverse()
    for opening, closing in _BRACKETS.items():
        # Some programs give the bracket that is drawn, and some the one that was typed.
        if _is_mirrored(units, opening, closing):
            swapped = {opening: closing, closing: opening}
            units = [swapped.get(unit, unit) for unit in units]
    turned = "".join(units)
    if _MARK_BEFORE_ITS_LETTER.search(turned):
        return _MARKS_THEN_LETTER.sub(lambda found: found[2] + found[1][::-1], turned)
    return turned


def _units(text: str) -> list[str]:
    """Single characters, and the stretches that keep their own order."""
    units: list[str] = []
    at = 0
    while stretch := _LEFT_TO_RIGHT.search(text, at):
        end = stretch.end()
        if text[end : end + 1] in _unclosed(stretch[0]):
            end += 1
        units.extend(text[at : stretch.start()])
        units.append(text[stretch.start() : end])
        at = end
    return units + list(text[at:])


def _unclosed(stretch: str) -> list[str]:
    return [
        closing
        for opening, closing in _BRACKETS.items()
        if stretch.rfind(opening) > stretch.rfind(closing)
    ]


def _is_mirrored(units: list[str], opening: str, closing: str) -> bool:
    """An opening bracket has a space before it and none after it; failing that, it comes first."""
    padded = [" ", *units, " "]
    votes = 0
    for before, unit, after in zip(padded, units, padded[2:], strict=False):
        if unit in (opening, closing):
            looks_opening = after[0].isalnum() - before[-1].isalnum()
            votes += looks_opening if unit == closing else -looks_opening
    first = next((unit for unit in units if unit in (opening, closing)), opening)
    return votes > 0 or (votes == 0 and first == closing)
