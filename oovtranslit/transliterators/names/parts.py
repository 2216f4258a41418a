"""The parts of an Arab name: a word together with the particles that belong to it.

عبد الرحمن, نور الدين and "El Baradei" are one part each, however they are spaced. A part is its
words with single spaces between them, and English parts are in lower case.
"""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from oovtranslit.text.arabic import clean
from oovtranslit.text.folding import fold

Grouper = Callable[[Sequence[str]], list[str]]

_SHORTEST_STEM = 2

# The article, also as it sounds before a "sun letter": as-Sadat, Ech-Cherif.
_ARTICLE = re.compile(r"[aeu]l|aal")
_SUN_ARTICLE = re.compile(r"[ae](ch|sh|th|dh|[dnrstz])")
_SERVANT_OF = re.compile(r"abd((?:ou|oo|[aeiou])[lnrsz]?)?")
_FATHER_OF = ("abu", "abou", "abo")
_OF_THE_FAITH = re.compile(r"([aeu][ld])?(din|dine|deen)")
_OF_GOD = re.compile(r"[aeu]llah?")
_FREE_VARIATION = re.compile(r"\b[ae]l[- ]|(?<=[ae])h\b|[- ']")
_TRACE_OF_ARTICLE = re.compile(r"[aeiu]?l|[ae](\w\w?) ?\1")


class Compound(NamedTuple):
    """A part as a stem with a particle before or after it. One of the two is empty."""

    lead: str
    stem: str
    tail: str


def arabic_parts(words: Sequence[str]) -> list[str]:
    parts: list[str] = []
    for at, word in enumerate(words):
        before = fold(words[at - 1]) if at else ""
        key = fold(word)
        follows_servant = before == "عبد" and key.startswith(("ال", "رب"))
        is_tail = at > 0 and key in ("الدين", "الله")
        if follows_servant or is_tail or before in ("ابو", "ال"):
            parts[-1] += f" {word}"
        else:
            parts.append(word)
    return parts


def place_parts(words: Sequence[str]) -> list[str]:
    """Like `arabic_parts`, with a ت for each ة that is spoken: معرة النعمان is Maarrat al-Numan.

    It is spoken before a noun, but not before an adjective, which would be feminine too.
    """
    parts = arabic_parts(words)
    for at, (part, following) in enumerate(pairwise(parts)):
        is_adjective = following.startswith("ال") and following.endswith(("ية", "يه", "ى"))
        if part.endswith(("ة", "ه")) and "ال" not in (part[:2], part[-4:-2]) and not is_adjective:
            parts[at] = part[:-1] + "ت"
    return parts


def english_parts(words: Sequence[str]) -> list[str]:
    """`words` are in lower case, and split at hyphens too."""
    parts: list[str] = []
    for at, word in enumerate(words):
        following = words[at + 1] if at + 1 < len(words) else ""
        is_tail = _OF_THE_FAITH.fullmatch(word) or _OF_GOD.fullmatch(word)
        starts_tail = is_article(word, following) and _OF_THE_FAITH.fullmatch(following)
        if at > 0 and (is_tail or starts_tail or _leads(words[at - 1], word)):
            parts[-1] += f" {word}"
        else:
            parts.append(word)
    return parts


def is_article(word: str, following: str) -> bool:
    if sun_article := _SUN_ARTICLE.fullmatch(word):
        return following.startswith(sun_article[1])
    return bool(following and _ARTICLE.fullmatch(word))


def has_article(part: str) -> bool:
    compound = split_arabic(part) if part.startswith("ا") else None
    return compound is not None and compound.lead == "ال"


def bare_place(name: str) -> str:
    """A place's English without what maps vary freely: articles, spaces, a silent last h."""
    return _FREE_VARIATION.sub("", name.lower())


def shows_article(spelling: str) -> bool:
    """Whether it starts with the article in any form: al Sharif, Elsherif, Larbi, Essebsi."""
    return _TRACE_OF_ARTICLE.match(spelling) is not None


def _leads(word: str, following: str) -> bool:
    # Abdi, Abdo and Abdou are names of their own.
    is_servant = _SERVANT_OF.fullmatch(word) and word[-1] not in "aiou"
    return bool(is_servant) or word in _FATHER_OF or is_article(word, following)


def split_arabic(part: str) -> Compound | None:
    """The outermost particle and the rest. An alef with a hamza is no article."""
    first, _, rest = part.partition(" ")
    if rest and fold(first) == "ال":
        return Compound("آل", rest, "")
    joined = clean(part).replace(" ", "")
    for lead in ("عبدال", "ابو", "أبو"):
        if joined.startswith(lead) and len(joined) >= len(lead) + _SHORTEST_STEM:
            return Compound(fold(lead), joined.removeprefix(lead), "")
    for tail in ("الدين", "الله"):
        if joined.endswith(tail) and len(joined) >= len(tail) + _SHORTEST_STEM:
            return Compound("", joined.removesuffix(tail), tail)
    if joined.startswith("ال") and len(joined) >= len("ال") + _SHORTEST_STEM:
        return Compound("ال", joined.removeprefix("ال"), "")
    return None


_ENGLISH_LEADS = {
    "عبدال": re.compile(r"abd ?(?:ou|[aeu])l ?"),
    "ابو": re.compile(r"ab(?:ou|u|o) ?"),
    "ال": re.compile(r"[ae]l ?"),
    "آل": re.compile(r"al "),
}
_ENGLISH_TAILS = {
    "الدين": re.compile(r" ?[aeu][ld] ?(?:dine?|deen)$"),
    "الله": re.compile(r" ?[aeu]llah?$"),
}


def split_english_like(part: str, arabic: Compound) -> Compound | None:
    """The English part split as its Arabic is; None if it writes the particle in a rare way."""
    if arabic.lead and (lead := _ENGLISH_LEADS[arabic.lead].match(part)):
        split = Compound(lead[0], part[lead.end() :], "")
    elif arabic.lead == "ال" and not shows_article(part):  # as is usual in the Maghreb
        split = Compound("", part, "")
    elif arabic.tail and (tail := _ENGLISH_TAILS[arabic.tail].search(part)):
        split = Compound("", part[: tail.start()], tail[0])
    else:
        return None
    return split if len(split.stem) >= _SHORTEST_STEM else None


def split_english(part: str) -> Compound | None:
    """The particle in Arabic, spaced as Arabic is, and the English rest.

    A particle that is joined to its word counts only for عبد and الدين, since Ali and Abboud
    start like the others.
    """
    first, *rest = part.split()
    if servant := re.match(
        r"abd ?(?:(?:ou|oo|[aeiou])(?:l|([nrsz])(?= ?\1)) ?|(?<= ))(?=...)", part
    ):
        return Compound("عبد ال", part[servant.end() :], "")
    if rest and first in _FATHER_OF:
        return Compound("أبو ", " ".join(rest), "")
    if faith := re.search(r"(?<=..)(?: ?[aeu][ld] ?| )(?:dine?|deen)$", part):
        return Compound("", part[: faith.start()], " الدين")
    if god := re.search(r"(?<=...) ?[aeu]llah$", part):
        return Compound("", part[: god.start()], " الله")
    if rest and is_article(first, rest[0]):
        return Compound("ال", " ".join(rest), "")
    return None
