"""Tells another way to say a name from another way to spell it."""

import math
import re
from functools import cache

from oovtranslit.jobs.name_repair.linking import Link
from oovtranslit.jobs.name_repair.phrases import letters_of, zipf

_LIKELY = math.log(0.1)
_SURE_TAG = 0.5
_WELL_KNOWN_ZIPF = 2.5
_DERIVING_ENDING = re.compile(r"(?:i?[aie]n|ese|sh|ish|ch|ic|ite|is[tm]|er|[ei]ne|ot|i)s?$|s$")
_SHORTEST_ROOT = 3


def is_paraphrase(link: Link, spelling: str) -> bool:
    """Whether the system wrote a word that is made from the name, as Italian is, or another one."""
    text, tag = link.phrase.text, link.mention.tag
    offered = zip(link.ours.texts, link.ours.logprobs, strict=True)
    likely = [own for own, logprob in offered if logprob > _LIKELY]
    if is_country(text) and text in likely and not is_country(spelling):
        # عمان is Oman as well as Amman, but Giorgia Meloni is no Georgia.
        return spelling in link.ours.texts and tag.person < _SURE_TAG
    theirs, ours = letters_of(text), letters_of(spelling)
    if theirs == ours + "s":  # the Kennedys, but Marseilles is one town
        return tag.place < _SURE_TAG and not ours.endswith("s")
    if tag.person >= _SURE_TAG and not theirs.startswith(ours[:-2]):
        return False  # Marxist keeps the name, and Miller is not made from Mulet
    # Turkey is another spelling of Türkiye, but Tasmanian is none of Tasmania.
    is_spelling = not theirs.startswith(ours) and theirs in map(letters_of, likely)
    return not is_spelling and is_made_from(text, spelling)


def is_made_from(word: str, name: str) -> bool:
    theirs, ours = letters_of(word), letters_of(name)
    if theirs.startswith(ours) and _DERIVING_ENDING.fullmatch(theirs, len(ours)):
        return True  # the Kennedys, Darwinian
    if theirs == ours or not zipf(word):
        return False
    is_well_known = zipf(word) >= _WELL_KNOWN_ZIPF
    if ours in _countries() and is_well_known:  # Swiss, Greek and German follow no rule
        return theirs not in _countries()
    keeps_the_root = len(theirs) > len(ours) and theirs.startswith(ours[:-2])  # Damascene
    has_ending = _DERIVING_ENDING.search(theirs, _SHORTEST_ROOT) is not None
    is_made = has_ending and _last_sound(theirs) != _last_sound(ours)
    return is_made and (keeps_the_root or (is_well_known and theirs[0] == ours[:1]))


def is_country(text: str) -> bool:
    return letters_of(text) in _countries()


def _last_sound(letters: str) -> str:
    """Sami is no more made from Samy than Yassine is from Yassin."""
    spoken = re.sub("(?:[eiy][ey]|y)$", "i", re.sub("ne$", "n", letters))
    return spoken.replace("z", "s").replace("k", "c")[-1:]


@cache
def _countries() -> frozenset[str]:
    from babel import Locale

    return frozenset(map(letters_of, Locale("en").territories.values()))
