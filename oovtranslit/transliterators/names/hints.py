"""What a writer added to help the reader: short vowels, and letters that tell a sound."""

import re
from collections.abc import Sequence

from oovtranslit.text.arabic import clean, is_vowel_mark
from oovtranslit.text.romanization import FOREIGN_SOUNDS
from oovtranslit.transliterators.base import WordModel

# What may follow a letter's consonant, for fatha, damma, kasra and sukun.
_VOWELS = {"\u064e": "[ae]", "\u064f": "[ouw]", "\u0650": "[iey]", "\u0652": "(?![aeiou])"}
# A fatha before these letters, if they have no vowel of their own, makes Zayd and Fawzi.
_DIPHTHONGS = {"ي": "[ae][iy]|ae", "و": "a[ouw]|ou?"}
_FATHA_AND_GLIDE = re.compile("\u064e\u0651?([يو])(?![\u064b-\u0651اة])")
_SOUND_SPELLINGS = {"v": "[vw]", "p": "p", "g": "g", "ch": "[cjg]", "j": "[jgz]"}
_SCHOLARLY = {"ʿ": "ع", "ḥ": "ح", "ṣ": "ص", "ḍ": "ض", "ṭ": "ط", "ẓ": "ظ", "ī": "ي", "ū": "و"}
_HINT = re.compile(f"[{''.join(_VOWELS)}{''.join(FOREIGN_SOUNDS)}{''.join(_SCHOLARLY)}]")
_LONGEST_ALIGNED = 30

COST_OF_A_MISS = 7.0
"""In nats. Name lists are not vowelled, so they can hardly teach it."""


def has_hints(raw: str) -> bool:
    return _HINT.search(raw) is not None


def missed_hints(raw: str, spellings: Sequence[str], model: WordModel) -> list[int]:
    """How many of the hints in `raw` each spelling of its plain letters contradicts."""
    word = model.familiar(clean(raw).replace(" ", ""))
    foreign = [FOREIGN_SOUNDS[letter] for letter in raw if letter in FOREIGN_SOUNDS]
    sounds = [_SOUND_SPELLINGS[sound] for _, sound in foreign]
    vowels = _written_vowels(raw, model) if len(word) <= _LONGEST_ALIGNED else {}
    letters = [_SCHOLARLY[letter] for letter in raw if letter in _SCHOLARLY]
    missed = []
    for text in spellings:
        misses = sum(len(re.findall(sound, text)) < sounds.count(sound) for sound in sounds)
        if model.target_script == "arabic":
            misses += sum(text.count(letter) < letters.count(letter) for letter in letters)
        if vowels:
            joined = text.replace(" ", "")
            misses += _missed_vowels(vowels, model.align(word, joined), joined)
        missed.append(misses)
    return missed


def _written_vowels(raw: str, model: WordModel) -> dict[int, str]:
    """The pattern after each marked letter, by position. The last letter's is a case ending."""
    vowels, letters = {}, 0
    for at, character in enumerate(raw):
        if not is_vowel_mark(character):
            letters += len(model.familiar(clean(character)))
        elif character in _VOWELS:
            glide = _FATHA_AND_GLIDE.match(raw, at)
            vowels[letters - 1] = _DIPHTHONGS[glide[1]] if glide else _VOWELS[character]
    vowels.pop(letters - 1, None)
    return vowels


def _missed_vowels(vowels: dict[int, str], chunks: list[tuple[str, str]], text: str) -> int:
    """How many written vowels `text` lacks after the consonants of their letters' chunks."""
    missed = read = written = 0
    for source, target in chunks:
        read += len(source)
        wanted = vowels.get(read - 1)
        consonants = len(re.split("[aeiou]", target)[0])
        # Only at the start of a word can a letter without a consonant carry a vowel.
        carries_vowel = consonants > 0 or read == len(source)
        if wanted and carries_vowel and not re.match(wanted, text[written + consonants :]):
            missed += 1
        written += len(target)
    return missed
