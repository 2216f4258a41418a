"""Arabic with all its vowel marks, in the Latin letters of English news: al-Haramayn."""

import re
from collections.abc import Sequence

from oovtranslit.text.arabic import clean
from oovtranslit.text.clitics import ARTICLE
from oovtranslit.text.romanization import CONSONANTS

_FATHA, _DAMMA, _KASRA, _SHADDA, _SUKUN, _DAGGER_ALEF = "\u064e\u064f\u0650\u0651\u0652\u0670"
_VOWELS = _FATHA + _DAMMA + _KASRA
_RULES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in {
        f"([{_VOWELS}]){_SHADDA}": rf"{_SHADDA}\1",  # typed in either order
        f"[{_VOWELS}\u064b-\u064d]$": "",  # a case ending
        f"{_KASRA}ي{_SHADDA}?$": "i",
        f"{_KASRA}ي{_SHADDA}": "iy",
        f"{_KASRA}ي(?![{_VOWELS}ا])": "i",
        f"{_DAMMA}و(?![{_VOWELS}{_SHADDA}ا])": "u",
        f"^ا(?=[{_VOWELS}])": "",
        "اة": "at",
        f"([ثخذشغ]){_SHADDA}": r"\1",  # English does not double two letters
        f"(.){_SHADDA}": r"\1\1",
    }.items()
]
_LETTERS = str.maketrans(
    {
        **CONSONANTS,
        **dict.fromkeys(f"اآىة{_FATHA}{_DAGGER_ALEF}", "a"),
        **dict.fromkeys(f"ءأإؤئع{_SUKUN}", ""),
        **{_DAMMA: "u", _KASRA: "i", "و": "w", "ي": "y"},
    }
)


def vowelled_name(words: Sequence[str]) -> str:
    """A final ة is a t before another word, unless its own word has the article."""
    return " ".join(_word(word, is_last=at == len(words)) for at, word in enumerate(words, 1))


def _word(word: str, *, is_last: bool) -> str:
    if clean(word) == "الله":
        return "Allah"
    if word.startswith(ARTICLE):
        return "al-" + _word(word.removeprefix(ARTICLE), is_last=True)
    ending = "t" if re.search(f"{_FATHA}ة$", word) and not is_last else ""
    for pattern, replacement in _RULES:
        word = pattern.sub(replacement, word)
    return re.sub("a+", "a", word.translate(_LETTERS)).capitalize() + ending
