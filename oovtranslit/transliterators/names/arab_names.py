"""English conventions for the parts of Arab names: al-, Abdul, Abu, bin, Al."""

import re
from collections.abc import Callable
from typing import NamedTuple

from oovtranslit.text.arabic import clean, is_vowel_mark, normalize
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import mix_readings
from oovtranslit.transliterators.names.casing import capitalize


class Lead(NamedTuple):
    """A first part that is written without a space, and the prior log odds of reading it so."""

    english: str
    log_odds: float


_ARTICLE, _ABU = Lead("al-", log_odds=-3.0), Lead("Abu ", log_odds=-5.0)
LEADS = {"ال": _ARTICLE, "أبو": _ABU, "ابو": _ABU, "آل": Lead("Al ", log_odds=-7.0)}

_MARKS = "[\u064b-\u0652]*"
_SERVANT_OF = re.compile(rf"\b(ع{_MARKS}ب{_MARKS}د{_MARKS}) +(?=ا{_MARKS}ل|رب)")
_BEFORE_A_NAME = {"ابو": "Abu", "ابن": "Ibn", "ال": "Al", "ام": "Umm"}
_BETWEEN_NAMES = {"بن": "bin", "ابن": "ibn", "بنت": "bint"}
_SHORTEST_REST = 3
# A word may have an article if that reading's evidence is within so many nats of the whole's.
_ARTICLE_MARGIN = 2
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
    if not first and key in _BETWEEN_NAMES:
        return _BETWEEN_NAMES[key]
    return _BEFORE_A_NAME.get(key)


def spell_with_leads(raw: str, spell: Callable[[str], Spellings]) -> Spellings:
    """Weigh a word as it stands (Albert, Apollo) against a lead and a name (al-Jufri, Abu Bakr)."""
    whole, word = spell(raw), clean(raw)
    letters = next((letters for letters in LEADS if word.startswith(letters)), None)
    if letters is None or len(word) < len(letters) + _SHORTEST_REST:
        return whole
    lead = LEADS[letters]
    rest = spell(after_letters(raw, len(letters)))
    texts = [lead.english + text for text in rest.texts]
    split = Spellings(texts, rest.logprobs, rest.evidence + lead.log_odds)
    if lead == _ABU and whole.texts[0].startswith(_ABU_SPELLED_IN):
        return split
    if lead == _ARTICLE:
        may_have_article = split.evidence > whole.evidence - _ARTICLE_MARGIN
        whole = _unify_articles(whole, rest, may_have_article=may_have_article)
    return mix_readings([whole, split])


def _unify_articles(whole: Spellings, rest: Spellings, *, may_have_article: bool) -> Spellings:
    """Rewrite Jufri and Aljufri as al-Jufri. The training lists have all three for one name."""
    texts = []
    for text in whole.texts:
        bare = capitalize(_ARTICLE_SPELLED_IN.sub("", text.lower())) if may_have_article else text
        texts.append(_ARTICLE.english + bare if bare in rest.texts else text)
    return whole._replace(texts=texts)


def after_letters(raw: str, count: int) -> str:
    """`raw` without its first `count` letters and their vowel marks."""
    starts = [at for at, character in enumerate(raw) if not is_vowel_mark(character)]
    return raw[starts[count] :] if count < len(starts) else ""
