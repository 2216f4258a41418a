"""Whether English letters sound like Arabic ones. It is far quicker than spelling the Arabic."""

import re
from functools import lru_cache

from rapidfuzz.distance import Indel, LCSseq

from oovtranslit.text.arabic import clean, flatten
from oovtranslit.text.latin import fold_accents

ALIKE = 0.75
"""The `likeness` from which two words count as one name."""

_MOST_REMEMBERED = 20_000
# Both scripts are brought to the same few sounds. ^ stands for a vowel that starts the word.
_ARABIC_SOUNDS = str.maketrans(
    "بپتثجچحخدذرزسشصضطظغگفڤقكلمنهاوية", "bbttkShkddrssSsdtskkffkklmnhauia", "ءع"
)
_FIRST_SOUNDS = {"ا": "^", "ع": "^", "و": "W", "ي": "Y"}
_ENGLISH_RULES = [
    (re.compile(pattern), sound)
    for pattern, sound in {
        "[^a-z]": "",
        "^(w|ou(?=[aei]))": "W",
        "^y": "Y",
        "^[aeiou]": r"^\g<0>",
        "ph|v": "f",
        "ch(?=[lr]|ae)": "k",
        "t?s?ch|sh": "S",
        "c(?=[eiy])|z": "s",
        "x": "ks",
        "[kg]h|d?j|[cqg]": "k",
        "p": "b",
        "[ow]": "u",
        "y": "i",
        "e": "ai",
    }.items()
]
_WEAK_SOUNDS = str.maketrans("", "", "aiuh")
_DOUBLED = re.compile(r"(.)\1+")


def likeness(arabic: str, english: str) -> float:
    """From 0 to 1. Consonants count most; of the vowels, only those that Arabic writes."""
    own, own_consonants = _arabic_sounds(arabic)
    other, other_consonants = _english_sounds(english)
    if not own or not other:
        return 0.0
    shared = LCSseq.similarity(own_consonants, other_consonants)
    unmatched = len(own) - LCSseq.similarity(own, other)
    lost_vowels = max(unmatched - (len(own_consonants) - shared), 0)
    faults = Indel.distance(own_consonants, other_consonants) + lost_vowels / 2
    return max(1 - faults / max(len(own), len(other_consonants)), 0.0)


@lru_cache(_MOST_REMEMBERED)
def _arabic_sounds(name: str) -> tuple[str, str]:
    words = clean(name).replace("تش", "ش").split()
    return _with_consonants("".join(map(_of_arabic_word, words)))


def _of_arabic_word(word: str) -> str:
    word = re.sub("ه$", "ة", flatten(re.sub("^ال(?=..)(?!له$)", "", word)))
    return (_FIRST_SOUNDS.get(word[0], word[0]) + word[1:]).translate(_ARABIC_SOUNDS)


@lru_cache(_MOST_REMEMBERED)
def _english_sounds(name: str) -> tuple[str, str]:
    words = re.sub(r"\b([ae]l|the)[- ]+", "", fold_accents(name)).split()
    return _with_consonants("".join(map(_of_english_word, words)))


def _of_english_word(word: str) -> str:
    for pattern, sound in _ENGLISH_RULES:
        word = pattern.sub(sound, word)
    return word


def _with_consonants(sounds: str) -> tuple[str, str]:
    consonants = _DOUBLED.sub(r"\1", sounds.translate(_WEAK_SOUNDS))
    return _DOUBLED.sub(r"\1", sounds), consonants
