"""Restores the hamzas and final letters that a folded list has lost, from the English side."""

import re

from oovtranslit.transliterators.word_lists import frequency

_WITHOUT_HAMZA = ("ابن", "ابت", "امت", "انت", "است", "اعت", "ارت", "افت", "اشت")
_FINAL_HEH = ("الله", "اله", "الاله", "عبده", "طه", "شاه", "ربه", "زاده", "جاه")
# آ and أ sound alike in English, so the commoner Arabic word decides, by this much in Zipf.
_LEAD_OF_MADDA = 0.3


def unfold(arabic: str, english: str) -> str:
    """Both are one part of a name."""
    words = arabic.split()
    if len(words) > 1 and words[0] == "ال":
        words[0] = "آل"
    words = ["أبو" if word == "ابو" else word for word in words]
    if len(words) == 1 or words[-1] not in ("الدين", "الله"):
        words[-1] = _unfold_end(_unfold_start(words[-1], english.split()[-1]), english)
    else:
        words[0] = _unfold_start(words[0], english)
    return " ".join(words)


def _unfold_start(word: str, english: str) -> str:
    if word.startswith("الا") and len(word) > len("الاx"):
        return "ال" + _unfold_start(word[2:], re.sub("^[ae]?l", "", english))
    is_article = word.startswith("ال") and not re.match("il|eli|al[ei]x|alb?ert|alfr", english)
    if not word.startswith("ا") or is_article or word.startswith(_WITHOUT_HAMZA):
        return word
    if english.startswith(("i", "e", "y")):
        return "إ" + word[1:]
    madda, hamza = "آ" + word[1:], "أ" + word[1:]
    is_long = frequency("arabic", madda) > frequency("arabic", hamza) + _LEAD_OF_MADDA
    return madda if is_long else hamza


def _unfold_end(word: str, english: str) -> str:
    if word.endswith("ه") and word not in _FINAL_HEH and re.search("[ae][ht]?$", english):
        return word[:-1] + "ة"
    if word.endswith("ي") and re.search("ah?$", english):
        return word[:-1] + "ى"
    return word
