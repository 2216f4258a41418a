"""Tells another way to say a name from another way to spell it."""

import math
import re
from functools import cache

from oovtranslit.jobs.name_repair.linking import Link
from oovtranslit.jobs.name_repair.phrases import letters_of, zipf

_LIKELY = math.log(0.1)
_WELL_KNOWN_ZIPF = 2.5
_DERIVING_ENDING = re.compile(r"(?:[aie]n|ese|ish|ch|ic|ite|is[tm]|er|ine|ot|i)s?$|s$")
_SHORTEST_ROOT = 3


def is_paraphrase(link: Link, spelling: str) -> bool:
    """Whether the system wrote a part of the name, or a word made from it, as Italian is."""
    text = link.phrase.text
    if _words_of(text) < _words_of(spelling):
        return True
    offered = zip(link.ours.texts, link.ours.logprobs, strict=True)
    likely = [own for own, logprob in offered if logprob > _LIKELY]
    if is_country(text) and not is_country(spelling) and spelling in link.ours.texts:
        return True  # عمان is Oman as well as Amman
    # Turkey is another spelling of Türkiye, but Tasmanian is none of Tasmania.
    adds_an_ending = letters_of(text).startswith(letters_of(spelling))
    is_spelling = not adds_an_ending and letters_of(text) in map(letters_of, likely)
    return not is_spelling and is_made_from(text, spelling)


def is_made_from(word: str, name: str) -> bool:
    theirs, ours = letters_of(word), letters_of(name)
    if theirs == ours + "s":  # the Kennedys
        return True
    if theirs == ours or zipf(word) < _WELL_KNOWN_ZIPF:
        return False
    if ours in _countries():  # Swiss, Greek and German follow no rule
        return theirs not in _countries()
    ending = _DERIVING_ENDING.search(theirs[_SHORTEST_ROOT:])
    return bool(ending) and _last_sound(theirs) != _last_sound(ours)


def is_country(text: str) -> bool:
    return letters_of(text) in _countries()


def _words_of(name: str) -> set[str]:
    return {letters_of(word) for word in name.split()}


def _last_sound(letters: str) -> str:
    """Sami is no more made from Samy than Hassan is from Hasan."""
    return re.sub("(?:[eiy][ey]|y)$", "i", letters).replace("z", "s").replace("k", "c")[-1:]


@cache
def _countries() -> frozenset[str]:
    from babel import Locale

    return frozenset(map(letters_of, Locale("en").territories.values()))
