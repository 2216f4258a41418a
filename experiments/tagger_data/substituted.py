"""Listed people set into real sentences, in place of the people who were labelled there."""

import random
from collections.abc import Iterator
from itertools import groupby

from experiments.tagger_data.annotated import Labelled
from experiments.tagger_data.people import Person
from oovtranslit.oov.select.cues import cues_of, introduces_a_person
from oovtranslit.oov.select.name_words import UNSEEN, NameWords, likeliest_split, list_form
from oovtranslit.oov.select.tagger import FIRST, LATER, OTHER
from oovtranslit.text.clitics import ARTICLE

_CONTEXT = 3
_COMMON_LEVEL = 2
_NO_NOUNS = ("الى", "الي", "الا", "الذي", "التي", "الذين", "الان")
_SHARE_SHORTENED, _SHARE_WITH_INITIAL, _SHARE_JOINED, _SHARE_WITH_PREFIX = 0.5, 0.03, 0.3, 0.04
_INITIALS = ("ج .", "ك .", "ف .", "م .", "ر .", "اف", "دبليو", "جي", "ار", "ام", "اتش", "بي .")


def substitute(
    sentence: Labelled, place: range, person: Person, words: NameWords, chance: random.Random
) -> Labelled:
    """The words around `place`, with `person` there after the old name's prefix."""
    prefix = likeliest_split(list_form(sentence.words[place.start]), words)[0] if place else ""
    if place and not prefix and chance.random() < _SHARE_WITH_PREFIX:
        prefix = chance.choice("وولب")
    may_be_bare = len(place) <= 1 and _follows_a_cue(sentence, place)
    name = _vary(list(person), may_be_bare, chance)
    name[0] = (prefix + name[0]).replace("لال", "لل", 1) if prefix else name[0]
    before = slice(max(place.start - _CONTEXT, 0), place.start)
    after = slice(place.stop, place.stop + _CONTEXT)
    return Labelled(
        [*sentence.words[before], *name, *sentence.words[after]],
        [*sentence.labels[before], FIRST, *[LATER] * (len(name) - 1), *sentence.labels[after]],
    )


def _follows_a_cue(sentence: Labelled, place: range) -> bool:
    """Elsewhere, a bare جمال that is labelled as a person would only teach false alarms."""
    return place.start > 0 and introduces_a_person(list_form(sentence.words[place.start - 1]))


def noun_phrases(sentence: Labelled) -> Iterator[range]:
    """A definite noun with its adjectives. A person could stand there, after all kinds of word."""
    definite = [word.startswith(ARTICLE) and word not in _NO_NOUNS for word in sentence.words]
    for is_definite, group in groupby(range(len(definite)), key=definite.__getitem__):
        phrase = list(group)
        near = sentence.labels[max(phrase[0] - 1, 0) : phrase[-1] + 2]
        if is_definite and set(near) == {OTHER}:
            yield range(phrase[0], phrase[-1] + 1)


def after_titles(sentence: Labelled) -> Iterator[range]:
    """The empty place after a title that names nobody, as in "the minister said"."""
    for phrase in noun_phrases(sentence):
        if "title" in cues_of(sentence.words[phrase.start]):
            yield range(phrase.stop, phrase.stop)


def ordinary_uses(sentence: Labelled, words: NameWords) -> Iterator[tuple[str, Labelled]]:
    """Each common given name that is an ordinary word here, with the words around it."""
    for at, word in enumerate(sentence.words):
        uses = words.get(word, UNSEEN)
        around = slice(max(at - _CONTEXT, 0), at + _CONTEXT + 1)
        is_ambiguous = uses.given >= _COMMON_LEVEL and uses.ordinary >= _COMMON_LEVEL
        if is_ambiguous and set(sentence.labels[around]) == {OTHER}:
            yield word, Labelled(sentence.words[around], sentence.labels[around])


def _vary(name: list[str], may_be_bare: bool, chance: random.Random) -> list[str]:
    """Running text also has bare names, initials, and عبد without a space."""
    if chance.random() < _SHARE_JOINED:
        name = " ".join(name).replace("عبد ال", "عبدال").split()
    if may_be_bare and len(name) == 2 and chance.random() < _SHARE_SHORTENED:
        return [chance.choice(name)]
    if len(name) == 2 and chance.random() < _SHARE_WITH_INITIAL:
        return [name[0], *chance.choice(_INITIALS).split(), name[1]]
    return name
