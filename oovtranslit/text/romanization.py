"""Arabic letters by rule: stand-ins for the rare ones, and a readable romanisation."""

import re
import unicodedata
from functools import cache
from itertools import pairwise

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

_CONSONANTS = dict(
    zip(
        "بتثجحخدذرزسشصضطظغفقكلمنه",
        "b t th j h kh d dh r z s sh s d t z gh f q k l m n h".split(),  # noqa: SIM905
        strict=True,
    )
)
_BASE_LETTERS = {
    unicodedata.name(letter).split()[2]: letter for letter in "اوىعءةي" + "".join(_CONSONANTS)
}
_BASE_LETTERS |= {"TEH": "ت", "ALEF": "ا", "KEHEH": "ك", "GAF": "غ", "VEH": "ف", "PEH": "ب"}
_BASE_LETTERS |= {"TTEH": "ت", "DDAL": "د", "RREH": "ر", "TCHEH": "تش", "JEH": "ج"}
_LONG_VOWELS = {"ا": "a", "ة": "a", "ى": "a", "و": "u", "ي": "i", "ع": "a", "ء": ""}
_GLIDES = {"و": "w", "ي": "y"}


@cache
def stand_in(letter: str) -> str:
    """The nearest everyday letters: no accent, no hamza, and the base of an extended letter."""
    if letter in FOREIGN_SOUNDS:
        return FOREIGN_SOUNDS[letter][0]
    if not has_arabic(letter):
        return fold_accents(letter)
    if letter <= "\u064a" and letter not in "\u0620\u063b\u063c\u063d\u063e\u063f":
        return flatten(letter)
    words = unicodedata.name(letter, "").split()
    return next((_BASE_LETTERS[word] for word in words if word in _BASE_LETTERS), "ا")


def romanize(word: str) -> str:
    """A pronounceable lower-case form, never empty. Unwritten vowels are guessed as `a`."""
    word = clean(word)
    if word.startswith("ال") and len(word) > 3:
        return f"al-{romanize(word[2:])}"
    letters = "".join(c if c in FOREIGN_SOUNDS or c == "ى" else stand_in(c) for c in word)
    sounds: list[tuple[str, bool]] = []
    for letter, following in pairwise(f"{letters} "):
        after_vowel = not sounds or sounds[-1][1]
        if letter in _GLIDES and (after_vowel or following in "اةو"):
            sounds.append((_GLIDES[letter], False))
        elif letter in _LONG_VOWELS:
            sounds.append((_LONG_VOWELS[letter], True))
        else:
            sounds.append(
                (FOREIGN_SOUNDS.get(letter, (0, _CONSONANTS.get(letter, letter)))[1], False)
            )
    text, closed = "", True
    for at, (sound, is_vowel) in enumerate(sounds):
        text += sound
        following_vowels = [vowel for _, vowel in sounds[at + 1 : at + 3]]
        cluster = not is_vowel and following_vowels[:1] == [False] and sound.isalpha()
        # A syllable may end in one consonant, if the next one starts a syllable of its own.
        closed = not is_vowel if not cluster else closed
        if cluster and (closed or len(following_vowels) == 1):
            text, closed = f"{text}a", False
        elif cluster:
            closed = True
    return re.sub("a{2,}", "aa", text) or "a"
