"""Tidies the letters of a name, and leaves whatever else is on its line as it was typed."""

import re

import regex

from oovtranslit.text.arabic import clean, compose

_LETTER = r"(?:(?![\ufdfa\ufdfb])(?=\p{L})[\p{Script=Arabic}\p{Script=Latin}\p{Script=Cyrillic}ـ])"
_VOWEL_MARK_FORMS = r"[\ufe70-\ufe7f]"
_WORD = regex.compile(rf"\p{{Cf}}*{_LETTER}(?:{_LETTER}|{_VOWEL_MARK_FORMS}|[\p{{M}}\p{{Cf}}])*")
# Joiners hold an emoji together; the other invisible marks only steer the direction of text.
_INVISIBLE = regex.compile(r"(?![\u200d\U000e0020-\U000e007f])\p{Cf}")
PLAIN_ARABIC_LETTER = "[\u0621-\u063a\u0641-\u064a]"
"""A letter that needs no tidying."""
_PLAIN_ARABIC = re.compile(f"(?:{PLAIN_ARABIC_LETTER}| )+")
_ARABIC_SIGN = regex.compile(r"[\u0600-\u06ff]")

_KURDISH_LETTERS = regex.compile("[ەڵڕێۆ]")
_FATHA = "\u064e"
_KURDISH_TO_ARABIC = [
    (regex.compile(pattern), arabic)
    for pattern, arabic in (
        # ئ only carries a first vowel, and ە is the short vowel that Arabic leaves unwritten.
        ("^ئا", "آ"),
        ("^ئە", "أ"),
        ("^ئ(?=[ێیي])", "إ"),
        ("^ئ", "أ"),
        ("ە$", "ة"),
        ("ە", _FATHA),
        ("وو|ۆ", "و"),
        ("ێ", "ي"),
        ("ڵ", "ل"),
        ("ڕ", "ر"),
    )
]


def compose_letters(text: str) -> str:
    """Words in their plain Unicode form. NFKC on the rest would turn 10³ into 103."""
    if text.isascii() or _PLAIN_ARABIC.fullmatch(text):
        return text
    return _INVISIBLE.sub("", _WORD.sub(lambda word: _from_kurdish(compose(word[0])), text))


def between_words(text: str) -> str:
    """Arabic digits and punctuation become ASCII."""
    return _ARABIC_SIGN.sub(lambda sign: sign[0] if sign[0].isalpha() else clean(sign[0]), text)


def _from_kurdish(word: str) -> str:
    if _KURDISH_LETTERS.search(word):
        for pattern, arabic in _KURDISH_TO_ARABIC:
            word = pattern.sub(arabic, word)
    return word
