"""English conventions for the parts of Arab names: al-, Abdul, Abu, bin, Al."""

import re
from collections.abc import Callable

from oovtranslit.text.arabic import clean, is_vowel_mark, normalize
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import mixed
from oovtranslit.transliterators.names.casing import capitalize

_MARKS = "[\u064b-\u0652]*"
_SERVANT_OF = re.compile(rf"\b(ع{_MARKS}ب{_MARKS}د{_MARKS}) +(?=ا{_MARKS}ل|رب)")
_BEFORE_A_NAME = {"ابو": "Abu", "ابن": "Ibn", "ال": "Al", "ام": "Umm"}
_BETWEEN_NAMES = {"بن": "bin", "ابن": "ibn", "بنت": "bint"}
# Leads that are written without a space, with the log prior odds of reading them so.
_LEADS = {"ال": ("al-", -3.0), "ابو": ("Abu ", -5.0), "أبو": ("Abu ", -5.0), "آل": ("Al ", -7.0)}
_SHORTEST_REST = 3
_ARTICLE_SPELLED_IN = re.compile("^[ae]l-?")
_ABU_SPELLED_IN = ("Abu", "Abou")
_TO_ARABIC = {"abu": "أبو", "bin": "بن", "ibn": "ابن", "bint": "بنت", "umm": "أم", "al": "آل"}
_ENGLISH_ARTICLE = re.compile(r"\b(?:([ae]l)-|(abd[eu]l)[- ])(?=\w)", re.IGNORECASE)


def join_compounds(name: str) -> str:
    """One word for عبد الرحمن, and for al-Jufri, as the training lists write them."""
    return _ENGLISH_ARTICLE.sub(r"\1\2", _SERVANT_OF.sub(r"\1", name))


def particle(word: str, *, first: bool, last: bool) -> str | None:
    """The fixed spelling of a particle in a name of several words. A first بن may be Ben."""
    key = normalize(word)
    if key == "الدين" and not first:
        return "al-Din"
    if last:
        return None
    if key.isascii():
        return None if first and key == "al" else _TO_ARABIC.get(key)
    return (None if first else _BETWEEN_NAMES.get(key)) or _BEFORE_A_NAME.get(key)


def with_leads(raw: str, spell: Callable[[str], Spellings]) -> Spellings:
    """Weigh a word as it stands (Albert, Apollo) against a lead and a name (al-Jufri, Abu Bakr)."""
    whole, word = spell(raw), clean(raw)
    lead = word[:2] if word[:2] in _LEADS else word[:3]
    if lead not in _LEADS or len(word) < len(lead) + _SHORTEST_REST:
        return whole
    english, odds = _LEADS[lead]
    rest = spell(after_letters(raw, len(lead)))
    split = Spellings([english + text for text in rest.texts], rest.logprobs, rest.evidence + odds)
    if english == "Abu " and whole.texts[0].startswith(_ABU_SPELLED_IN):
        return split
    if lead == "ال":
        # The lists also leave the article out, or write it joined: one name, so one candidate.
        doubtful = split.evidence > whole.evidence - 2
        bare = [
            capitalize(_ARTICLE_SPELLED_IN.sub("", t.lower())) if doubtful else t
            for t in whole.texts
        ]
        texts = [
            english + b if b in rest.texts else t for b, t in zip(bare, whole.texts, strict=True)
        ]
        whole = whole._replace(texts=texts)
    return mixed([whole, split])


def after_letters(raw: str, count: int) -> str:
    """`raw` without its first `count` letters and their vowel marks."""
    starts = [at for at, character in enumerate(raw) if not is_vowel_mark(character)]
    return raw[starts[count] :] if count < len(starts) else ""
