"""The names that the weights are fitted on, for each origin. No count has seen them."""

import random
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from experiments.training.name_models.arab_places import plain_words
from experiments.training.name_models.data import ArabLists, ForeignLists
from experiments.training.name_models.listed_names import Listed
from experiments.training.name_models.unfolding import unfold
from experiments.training.name_models.word_alignment import WholeName, arabic_words, english_words
from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.parts import (
    arabic_parts,
    english_parts,
    has_article,
    shows_article,
)
from oovtranslit.transliterators.word_lists import frequency

# The list of Arab people has lost its hamzas and dots. Users type them, and some, as in Egypt,
# end every word in a dotless yeh.
_TYPED_IN_FULL, _TYPED_WITHOUT_DOTS = 0.55, 0.05
_NEWS_REPEATS, _FAMOUS_REPEATS = 4, 3
_LONGEST_PARTICLE = 3
_ARTICLE_APART = re.compile("^[a-z]{2,3} ")
_EGYPTIAN_ARTICLE = re.compile(r"\b[Ee]l[- ]")
_OF_THE_FAITH = re.compile(" ?([aeu][ld] ?)?d(ine?|een)$")
_WITH_AN_ARTICLE, _WELL_KNOWN_ZIPF = 0.08, 3.3


class Example(NamedTuple):
    words: tuple[Word, ...]
    spelling: str
    country: str | None = None


def obscure_people(people: Iterable[Listed], foreign: ForeignLists) -> list[WholeName]:
    """Listed people with a held-out surname, put into Arabic word by word.

    The people who come with their Arabic are all famous, and so are their surnames.
    """
    surnames = {english: arabic for arabic, english in foreign.held_out}
    given = {pair.english: pair.arabic for pair, _ in foreign.words_of_people.most_common()[::-1]}
    by_surname = {}
    for person in people:
        first, _, last = person.name.lower().partition(" ")
        if last in surnames and first in given and not person.is_arab:
            by_surname[last] = WholeName(f"{given[first]} {surnames[last]}", person.name)
    return list(by_surname.values())


def towards_english(
    arab: ArabLists, foreign: ForeignLists, obscure: Sequence[WholeName]
) -> dict[str, list[Example]]:
    chance = random.Random(0)
    lone = [*foreign.held_out, *foreign.surnames[1::2], *foreign.news * _NEWS_REPEATS]
    # The lists have each name once, but users bring the well-known ones more often.
    lone += [pair for pair in foreign.held_out if _is_well_known(pair.target)] * _FAMOUS_REPEATS
    people = [_as_typed(person, chance) for person in arab.dev_people]
    places = [
        place._replace(english=" ".join(plain_words(place.english)))
        for place in (*arab.dev_villages, *arab.towns_for_fitting)
    ]
    names = {
        "foreign person": [
            *_word_for_word([*foreign.people, *obscure]),
            *(_perhaps_with_article(WholeName(*pair), chance) for pair in lone),
        ],
        "foreign place": _word_for_word(foreign.places_for_fitting),
        "arab person": [*people, *_first_and_last_parts(people)],
        "arab place": places,
    }
    return {
        origin: [
            Example(words, english, country or None)
            for arabic, english, country in own
            if (words := tuple(map(Word, arabic_words(arabic))))
        ]
        for origin, own in names.items()
    }


def towards_arabic(arab: ArabLists, foreign: ForeignLists) -> dict[str, list[Example]]:
    lone = [WholeName(*pair) for pair in foreign.held_out]
    names = {
        "foreign person": _word_for_word([*foreign.people, *foreign.places_for_fitting, *lone]),
        "arab person": [*arab.dev_people, *_first_and_last_parts(arab.dev_people)],
    }
    return {
        origin: [
            Example(words, arabic)
            for arabic, english, _ in own
            if (words := tuple(map(Word, english_words(english))))
        ]
        for origin, own in names.items()
    }


def without_countries(
    origin: str, examples: Sequence[Example], listed: Collection[str]
) -> list[Example]:
    """As a user who names no country wants them. `listed` has the keys of known people."""
    plain = [example._replace(country=None) for example in examples]
    if origin != "arab person" or not examples[0].country:
        return plain
    # Most of a roster's people are in no list, so those count again, with al- for El.
    unlisted = [e for e in plain if len(e.words) > 1 and whole_name_key(e.spelling) not in listed]
    again = (e._replace(spelling=_EGYPTIAN_ARTICLE.sub("al ", e.spelling)) for e in unlisted)
    return [*map(_in_news_style, plain), *again]


def _in_news_style(example: Example) -> Example:
    """Where no other word tells the country, English news writes al-."""
    parts = _paired_parts(WholeName(" ".join(w.text for w in example.words), example.spelling))
    if len(parts) != 1:
        return example
    ((arabic, english),) = parts
    if has_article(arabic) and (" " in english or not shows_article(english)):
        english = "al " + _ARTICLE_APART.sub("", english)
    elif arabic.endswith("الدين"):
        english = _OF_THE_FAITH.sub(" al din", english)
    return example._replace(spelling=english)


def _word_for_word(names: Iterable[WholeName]) -> list[WholeName]:
    """In the others the grammar has its part, or the English is a translation."""
    kept = []
    for name in names:
        arabic, english = arabic_words(name.arabic), english_words(name.english)
        may_be_joined = sum(len(word) <= _LONGEST_PARTICLE for word in arabic[:-1])
        if 0 <= len(arabic) - len(english) <= min(may_be_joined, 1):
            kept.append(name)
    return kept


def _paired_parts(person: WholeName) -> list[tuple[str, str]]:
    arabic = arabic_parts(arabic_words(person.arabic))
    english = english_parts(english_words(person.english))
    return list(zip(arabic, english, strict=True)) if len(arabic) == len(english) else []


def _first_and_last_parts(people: Iterable[WholeName]) -> Iterator[WholeName]:
    """Every given name, and every other surname: rosters have more columns of the first."""
    for at, person in enumerate(people):
        if len(parts := _paired_parts(person)) > 1:
            yield WholeName(*parts[0], person.country)
            if at % 2:
                yield WholeName(*parts[-1], person.country)


def _as_typed(person: WholeName, chance: random.Random) -> WholeName:
    parts, luck = _paired_parts(person), chance.random()
    if not parts or luck > _TYPED_IN_FULL:
        return person
    arabic = " ".join(unfold(*part) for part in parts)
    if luck < _TYPED_WITHOUT_DOTS:
        arabic = f"{arabic} ".replace("ي ", "ى ").strip()
    return person._replace(arabic=arabic)


def _perhaps_with_article(name: WholeName, chance: random.Random) -> WholeName:
    """Mining took the article off such words as الكرملين, so some get it back."""
    may_have_one = _is_well_known(name.english) and not name.arabic.startswith("ال")
    if may_have_one and chance.random() < _WITH_AN_ARTICLE:
        return name._replace(arabic=f"ال{name.arabic}")
    return name


def _is_well_known(word: str) -> bool:
    return frequency("latin", word.lower()) >= _WELL_KNOWN_ZIPF
