"""Arabic letters by rule: stand-ins for the rare ones, and a readable romanisation."""

import re
import unicodedata
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from oovtranslit.text.arabic import clean, flatten, has_arabic
from oovtranslit.text.latin import fold_accents

FOREIGN_SOUNDS = {
    "ڤ": ("ف", "v"),
    "ڥ": ("ف", "v"),
    "ۋ": ("ف", "v"),
    "پ": ("ب", "p"),
    "گ": ("غ", "g"),
    "ڨ": ("غ", "g"),
    "ݣ": ("غ", "g"),
    "ڭ": ("غ", "g"),
    "چ": ("تش", "ch"),
    "ژ": ("ج", "j"),
}
"""Letters added for foreign sounds: the usual Arabic spelling, and the sound."""

CONSONANTS = dict(
    zip(
        "بتثجحخدذرزسشصضطظغفقكلمنه",
        "b t th j h kh d dh r z s sh s d t z gh f q k l m n h".split(),  # noqa: SIM905
        strict=True,
    )
)
# By the third word of a Unicode name, such as BEH in ARABIC LETTER BEH.
_BASE_LETTERS = {
    unicodedata.name(letter).split()[2]: letter for letter in "اوىعءةي" + "".join(CONSONANTS)
}
_BASE_LETTERS |= {"TEH": "ت", "ALEF": "ا", "KEHEH": "ك", "GAF": "غ", "VEH": "ف", "PEH": "ب"}
_BASE_LETTERS |= {"TTEH": "ت", "DDAL": "د", "RREH": "ر", "TCHEH": "تش", "JEH": "ج"}
_LONG_VOWELS = {"ا": "a", "ة": "a", "ى": "a", "و": "u", "ي": "i", "ع": "a", "ء": ""}
_GLIDES = {"و": "w", "ي": "y"}
_LAST_BASIC_LETTER = "\u064a"
_RARE_AMONG_BASIC = "\u0620\u063b\u063c\u063d\u063e\u063f"


class _Sound(NamedTuple):
    text: str
    is_vowel: bool


@cache
def stand_in(letter: str) -> str:
    """The nearest everyday letters: no accent, no hamza, and the base of an extended letter."""
    if letter in FOREIGN_SOUNDS:
        usual_spelling, _ = FOREIGN_SOUNDS[letter]
        return usual_spelling
    if not has_arabic(letter):
        return fold_accents(letter)
    if letter <= _LAST_BASIC_LETTER and letter not in _RARE_AMONG_BASIC:
        return flatten(letter)
    words = unicodedata.name(letter, "").split()
    return next((_BASE_LETTERS[word] for word in words if word in _BASE_LETTERS), "ا")


def romanize(word: str) -> str:
    """A pronounceable lower-case form, never empty. Unwritten vowels are guessed as `a`."""
    word = clean(word)
    if word.startswith("ال") and len(word) > 3:
        return f"al-{romanize(word[2:])}"
    letters = "".join(c if c in FOREIGN_SOUNDS or c == "ى" else stand_in(c) for c in word)
    text = _join_with_vowels(_sounds(letters))
    return re.sub("a{2,}", "aa", text) or "a"


def _sounds(letters: str) -> list[_Sound]:
    sounds: list[_Sound] = []
    for letter, following in pairwise(f"{letters} "):
        at_start_or_after_vowel = not sounds or sounds[-1].is_vowel
        if letter in _GLIDES and (at_start_or_after_vowel or following in "اةو"):
            sounds.append(_Sound(_GLIDES[letter], is_vowel=False))
        elif letter in _LONG_VOWELS:
            sounds.append(_Sound(_LONG_VOWELS[letter], is_vowel=True))
        elif letter in FOREIGN_SOUNDS:
            _, sound = FOREIGN_SOUNDS[letter]
            sounds.append(_Sound(sound, is_vowel=False))
        else:
            sounds.append(_Sound(CONSONANTS.get(letter, letter), is_vowel=False))
    return sounds


def _join_with_vowels(sounds: list[_Sound]) -> str:
    """Puts an `a` between two consonants, unless the first can end a syllable.

    It can if it follows a vowel, and the second is not the word's last sound.
    """
    text = ""
    after_vowel = False
    for at, sound in enumerate(sounds):
        text += sound.text
        sounds_left = len(sounds) - at - 1
        is_consonant = not sound.is_vowel and sound.text.isalpha()
        before_consonant = sounds_left > 0 and not sounds[at + 1].is_vowel
        can_end_syllable = after_vowel and sounds_left > 1
        if is_consonant and before_consonant and not can_end_syllable:
            text += "a"
            after_vowel = True
        else:
            after_vowel = sound.is_vowel
    return text
