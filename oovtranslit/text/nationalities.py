"""The state that a name, an official name or a nationality means, in Arabic, English or French.

CLDR has the short names. An official name adds words for the form of the state to one of them, and
a nationality adds an ending to its stem.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from oovtranslit.text.arabic import has_arabic
from oovtranslit.text.folding import fold

_LANGUAGES = ("ar", "en", "fr")
# Folded, and without the Arabic article.
_FORM_OF_STATE = re.compile(
    "جمهوريه|مملكه|دوله|سلطنه|اتحاد(يه)?|جزر|اراضي|سلطه|وطنيه|عربيه?|متحده|هاشميه|شعبيه|اسلاميه"
    "|ديمو?قراطيه|ف[يى]?دراليه|جنسيه|مواطنه?"
    "|republi(c|que)|kingdom|royaume|state|etat|sultanate?|union|islands|territo(ries|ires|ry)"
    "|arab(ia|ie|es?|ian)?|united|unis|hashemite|hachemite|peoples|populaire|democrati(c|que)"
    "|islami(c|que)|federale?|national(ity|e)?|citizen|of|the|and|de|du|des|et|l[ae]?|d"
)
_ARABIC_ENDINGS = ("ي", "يه", "يون", "يين", "يات")
_LATIN_ENDINGS = (
    *("", "i", "is", "an", "ans", "ian", "ians", "ese"),
    *("ien", "ienne", "en", "enne", "ain", "aine", "ais", "aise", "ite"),
)
_NAME_ENDING = re.compile("(?:ي[اه]?|[aeo]s?|on)$")
_ABBREVIATIONS = {"uae": "AE", "eau": "AE", "ksa": "SA", "جمع": "EG"}
_OTHER_NAMES = {"فلسطين": "PS", "Palestine": "PS", "Saoudi": "SA", "Émir": "AE"}


@lru_cache(4096)
def state_named(text: str, among: tuple[str, ...]) -> str | None:
    """`among` are two-letter ISO codes, and so is the answer."""
    return _codes(among).get(_key(text))


def _key(name: str) -> str:
    """The words that tell one state from another, as one."""
    plain = re.sub(r"(?<=\b[dl])['’]", " ", name.lower())
    words = (re.sub("^ال(?=...)", "", fold(word)) for word in re.split(r"[\s()/,،-]+", plain))
    return "".join(re.sub(r"\W", "", word) for word in words if not _FORM_OF_STATE.fullmatch(word))


@cache
def _codes(among: tuple[str, ...]) -> dict[str, str]:
    from babel import Locale
    from babel.core import get_global

    names = {Locale(own).territories[code]: code for own in _LANGUAGES for code in among}
    codes = {form: code for name, code in (names | _OTHER_NAMES).items() for form in _forms(name)}
    for alias, (code, *others) in get_global("territory_aliases").items():
        if len(alias) == 3 and alias.isalpha() and not others:
            codes[alias.lower()] = code
    codes |= _ABBREVIATIONS | {code.lower(): code for code in among}
    return {key: code for key, code in codes.items() if code in among}


def _forms(name: str) -> Iterator[str]:
    """The name and its nationalities. Most of these are no words, so they do no harm."""
    key = _key(name)
    yield key
    for stem in (key, _NAME_ENDING.sub("", key)):
        for ending in _ARABIC_ENDINGS if has_arabic(name) else _LATIN_ENDINGS:
            yield stem + ending
