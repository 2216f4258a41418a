"""The Arabic words of a name, their stretches in a spelling, and which typed forms are one word."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from oovtranslit.jobs.roster.cutting import Stretch, cut
from oovtranslit.jobs.roster.names import Name, Spelled
from oovtranslit.text.arabic import clean, compose, has_arabic
from oovtranslit.text.blessings import blessing_at
from oovtranslit.text.folding import fold
from oovtranslit.text.titles import TITLES
from oovtranslit.transliterators.names.parts import arabic_parts

Shares = Mapping[str, float]
"""A word's spellings, best first, each with its share."""

_LETTERS = "(?:[^\\W_]|[\u0300-\u036f\u064b-\u065f\u0670])+"
_TOKEN = re.compile(rf"['’]?{_LETTERS}(?:['’-]{_LETTERS})*['’]?")
_TITLES = {fold(arabic): english.rstrip(".") for arabic, english in TITLES.items()}
_SHORT_VOWEL = "[\u064e-\u0650]"
_PLAUSIBLE = 0.03


class Word(NamedTuple):
    """A compound such as عبد الله is one word."""

    text: str
    fixed: str = ""
    """The English of a blessing, or the text itself if it is not Arabic."""


@lru_cache(1 << 14)
def words_of(name: str) -> tuple[Word, ...]:
    tokens = _TOKEN.findall(compose(name))
    words: list[Word] = []
    run: list[str] = []
    at = 0
    while at < len(tokens):
        blessing = blessing_at(tokens, at)
        end, fixed = blessing or (at + 1, "" if has_arabic(tokens[at]) else tokens[at])
        if fixed:
            words += [*map(Word, arabic_parts(run)), Word(" ".join(tokens[at:end]), fixed)]
            run = []
        else:
            run.append(tokens[at])
        at = end
    return (*words, *map(Word, arabic_parts(run)))


def is_name_word(word: Word) -> bool:
    """A single letter is an initial here, and a title there."""
    return not word.fixed and len(word.text) > 1


def stretches_of(name: Name, spelling: str, spelled: Spelled) -> list[Stretch]:
    """One for each word, or none. A title is not like its word, since it is translated."""
    words = words_of(name.text)
    own = [
        (word.fixed,)
        if word.fixed
        else tuple(c.text for c in spelled[name._replace(text=word.text)])
        for word in words
    ]
    titles = [_TITLES.get(fold(word.text), "") for word in words[:-1]] + [""]
    with_titles = [(*texts, title) for texts, title in zip(own, titles, strict=True)]
    stretches = cut(spelling, _TOKEN, with_titles)
    for at, stretch in enumerate(stretches):
        if stretch.text != titles[at]:
            break  # titles come first
        stretches[at] = stretch._replace(likeness=0.0)
    return stretches


def same_words(forms: list[str], shares_of: Callable[[str], Shares]) -> dict[str, str]:
    """For each typed form, the first of `forms` that is the same word."""
    groups: dict[str, list[list[str]]] = {}
    first_of = {}
    for form in forms:
        # آل سعود is not السعود.
        rivals = groups.setdefault(fold(re.sub("^[آا]ل ", "آل-", clean(form))), [])
        fitting = (own for own in rivals if all(_is_same(form, other, shares_of) for other in own))
        if (group := next(fitting, None)) is None:
            rivals.append(group := [])
        group.append(form)
        first_of[form] = group[0]
    return first_of


def _is_same(first: str, second: str, shares_of: Callable[[str], Shares]) -> bool:
    """They differ only in what folding removes, so their spellings must tell."""
    plainer, marked = sorted((first, second), key=_marks)
    best_of_plainer, best_of_marked = (next(iter(shares_of(own)), "") for own in (plainer, marked))
    if _marks(marked) and _marks(first) != _marks(second):  # سُلَيْم is not سَلِيم
        shares = (shares_of(plainer).get(best_of_marked), shares_of(marked).get(best_of_plainer))
        is_plausible = max(share or 0.0 for share in shares) >= _PLAUSIBLE
        return is_plausible and _has_u_first(best_of_plainer) == _has_u_first(best_of_marked)
    if clean(first).endswith("ى") != clean(second).endswith("ى"):
        return _ends_in_a(best_of_plainer) == _ends_in_a(best_of_marked)  # يسرى is not يسري
    return True


def _marks(form: str) -> tuple[int, str] | tuple[()]:
    marks = "".join(re.findall(_SHORT_VOWEL, form))
    return (len(marks), marks) if marks else ()


def _ends_in_a(spelling: str) -> bool:
    return spelling.lower().rstrip("h'").endswith("a")


def _has_u_first(spelling: str) -> bool:
    """Of the three short vowels, only u is seldom confused with another in English letters."""
    return re.match("(?:[ae]l[- ])?[^aeiou]*[ou]", spelling.lower()) is not None
