"""Reranks spellings by what the writer added: short vowels, and letters for foreign sounds."""

import re

from oovtranslit.text.arabic import clean, is_vowel_mark
from oovtranslit.text.romanization import FOREIGN_SOUNDS
from oovtranslit.transliterators.base import Spellings, WordModel
from oovtranslit.transliterators.mixing import log_sum, ranked

# What may follow a letter's consonant, for fatha, damma, kasra and sukun.
_VOWELS = {"\u064e": "[ae]", "\u064f": "[ouw]", "\u0650": "[iey]", "\u0652": "(?![aeiou])"}
_SOUND_SPELLINGS = {"v": "[vw]", "p": "p", "g": "g", "ch": "[cjg]", "j": "[jgz]"}
_HINT = re.compile(f"[{''.join(_VOWELS)}{''.join(FOREIGN_SOUNDS)}]")
_PENALTY = 6.0


def has_hints(raw: str) -> bool:
    return _HINT.search(raw) is not None


def apply_hints(raw: str, found: Spellings, model: WordModel) -> Spellings:
    """`found` spells the plain letters of `raw`. Its total probability stays as it is."""
    word = model.familiar(clean(raw))
    sounds = [_SOUND_SPELLINGS[FOREIGN_SOUNDS[c][1]] for c in raw if c in FOREIGN_SOUNDS]
    vowels = _written_vowels(raw, model)
    scores = {}
    for text, logprob in zip(found.texts, found.logprobs, strict=True):
        misses = sum(len(re.findall(sound, text)) < sounds.count(sound) for sound in sounds)
        if vowels:
            misses += _missed_vowels(vowels, model.align(word, text), text)
        scores[text] = logprob - _PENALTY * misses
    shift = log_sum(found.logprobs) - log_sum(scores.values())
    return ranked({text: score + shift for text, score in scores.items()}, found.evidence)


def _written_vowels(raw: str, model: WordModel) -> dict[int, str]:
    """The pattern after each marked letter, by position. The last letter's is a case ending."""
    vowels, letters = {}, 0
    for character in raw:
        if not is_vowel_mark(character):
            letters += len(model.familiar(clean(character)))
        elif character in _VOWELS:
            vowels[letters - 1] = _VOWELS[character]
    vowels.pop(letters - 1, None)
    return vowels


def _missed_vowels(vowels: dict[int, str], chunks: list[tuple[str, str]], text: str) -> int:
    missed = read = written = 0
    for source, target in chunks:
        read += len(source)
        wanted = vowels.get(read - 1)
        consonants = len(re.split("[aeiou]", target)[0])
        if wanted and (consonants or read == len(source)):
            missed += not re.match(wanted, text[written + consonants :])
        written += len(target)
    return missed
