"""Listed people, places and organisations, set into real sentences and model-written ones."""

import random
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from experiments.training.tagger_data.labelled import Labelled, Name, plain
from experiments.training.tagger_data.places import Group, Words, written_lines
from oovtranslit.oov.decisions import ORGANISATION, PERSON, PLACE
from oovtranslit.oov.select.name_words import UNSEEN, NameWords, likeliest_split
from oovtranslit.oov.select.tagger import OTHER
from oovtranslit.text.clitics import ARTICLE
from oovtranslit.text.folding import list_form
from oovtranslit.text.name_cues import AREAS, KIND_AFTER, SETTLEMENTS, cues_of, introduces_a_person

_CONTEXT = 3
_COMMON_LEVEL = 2
_NO_NOUNS = ("الى", "الي", "الا", "الذي", "التي", "الذين", "الان")
_NOUN, _TITLE, _FRAME = "noun", "title", "frame"
# Where each kind of name is put, with its share: in place of a name of that kind or of a noun,
# after a title, or in a model-written frame.
_SLOTS = {
    PERSON: {PERSON: 0.55, _NOUN: 0.3, _TITLE: 0.15},
    PLACE: {PLACE: 0.45, _FRAME: 0.55},
    "introduced": {PLACE: 0.25, _NOUN: 0.35, _FRAME: 0.4},
    ORGANISATION: {ORGANISATION: 0.25, PERSON: 0.25, _NOUN: 0.5},
}
_SHARE_SHORTENED, _SHARE_WITH_INITIAL, _SHARE_JOINED, _SHARE_WITH_PREFIX = 0.5, 0.03, 0.3, 0.04
_SHARE_INTRODUCED, _SHARE_DESCRIBED, _SHARE_QUOTED = 0.5, 0.15, 0.15
_INITIALS = ("ج .", "ك .", "ف .", "م .", "ر .", "اف", "دبليو", "جي", "ار", "ام", "اتش", "بي .")
_PLACE_CUES = [*["قرية", "بلدة"] * 12, *["مدينة", "منطقة", "مخيم", "حي", "محافظة"] * 4]
_PLACE_CUES += sorted(SETTLEMENTS | AREAS)
_ADJECTIVES = {
    PLACE: "الواقعة الحدودية القريبة المجاورة السورية اليمنية الساحلية الجنوبية التابعة المحاصرة",
    ORGANISATION: "السعودية اللبنانية المصرية البريطانية الرسمية المحلية المعارضة الخاصة التابعة",
}


class Slot(NamedTuple):
    before: Labelled
    prefix: str
    after: Labelled

    def filled(self, middle: Labelled) -> Labelled:
        first, *rest = middle.words
        first = re.sub("^(و?)لال", r"\1لل", self.prefix + first) if self.prefix else first
        names = [
            name._replace(prefix=("" if name.start else self.prefix) + (name.prefix or ""))
            for name in middle.names
        ]
        return self.before.then(Labelled([first, *rest], names)).then(self.after)


class Substitutor:
    def __init__(
        self, sentences: Sequence[Labelled], words: NameWords, chance: random.Random
    ) -> None:
        self._words, self._chance = words, chance
        self._slots: dict[str, list[Slot]] = defaultdict(list)
        for sentence in sentences:
            for kind, place in _places_for_names(sentence):
                first = list_form(sentence.words[place.start]) if place else ""
                before = sentence.excerpt(place.start - _CONTEXT, place.start)
                after = sentence.excerpt(place.stop, place.stop + _CONTEXT)
                prefix = likeliest_split(first, words)[0] if first else ""
                self._slots[kind].append(Slot(before, prefix, after))
        for frame in written_lines("place_frames.txt"):
            before, after = map(plain, frame.split("{}"))
            self._slots[_FRAME].append(Slot(before, "", after))

    def person(self, person: Words, english: str = "") -> Labelled:
        """Running text also has bare names, initials, and عبد without a space."""
        slot, name = self._slot(PERSON), list(person)
        if self._happens(_SHARE_JOINED):
            name = " ".join(name).replace("عبد ال", "عبدال").split()
        # Without a cue, a bare جمال that is labelled as a person would only teach false alarms.
        has_cue = slot.before.words and introduces_a_person(slot.before.words[-1])
        if has_cue and len(name) == 2 and self._happens(_SHARE_SHORTENED):
            name, english = [self._chance.choice(name)], ""
        elif len(name) == 2 and self._happens(_SHARE_WITH_INITIAL):
            name, english = [name[0], *self._chance.choice(_INITIALS).split(), name[1]], ""
        return slot.filled(_named(name, PERSON, english))

    def introduced(self, words: Labelled) -> Labelled:
        return self._slot("introduced").filled(words)

    def in_place_of_a_person(self, words: Labelled) -> Labelled:
        return self._chance.choice(self._slots[PERSON]).filled(words)

    def in_place_of_a_place(self, words: Labelled) -> Labelled:
        return self._slot(PLACE).filled(words)

    def place(self, place: Words, english: str = "") -> Labelled:
        name = _named(place, PLACE, english)
        is_common = (
            len(place) == 1
            and self._words.get(list_form(place[0]), UNSEEN).ordinary > _COMMON_LEVEL
        )
        if is_common or self._happens(_SHARE_INTRODUCED):
            cue = plain(self._chance.choice(_PLACE_CUES))
            return self._slot("introduced").filled(cue.then(self._described(name, PLACE)))
        return self._slot(PLACE).filled(name)

    def organisation(self, name: str, group: Group) -> Labelled:
        middle = _named(name.split(), ORGANISATION)
        if self._happens(_SHARE_QUOTED):
            middle = plain('"').then(middle).then(plain('"'))
        cue = plain(self._chance.choice(group.cues))
        return self._slot(ORGANISATION).filled(cue.then(self._described(middle, ORGANISATION)))

    def description(self, words: str, group: Group) -> Labelled:
        """Words that follow a cue, and are no name."""
        slot = self._slot(ORGANISATION if group.spelled else "introduced")
        return slot.filled(plain(f"{self._chance.choice(group.cues)} {words}"))

    def _described(self, name: Labelled, kind: str) -> Labelled:
        adjective = plain(self._chance.choice(_ADJECTIVES[kind].split()))
        return name.then(adjective) if self._happens(_SHARE_DESCRIBED) else name

    def _slot(self, kind: str) -> Slot:
        (source,) = self._chance.choices([*_SLOTS[kind]], [*_SLOTS[kind].values()])
        slot = self._chance.choice(self._slots[source])
        if (
            source in (PERSON, PLACE, _NOUN)
            and not slot.prefix
            and self._happens(_SHARE_WITH_PREFIX)
        ):
            return slot._replace(prefix=self._chance.choice("وولب"))
        return slot

    def _happens(self, share: float) -> bool:
        return self._chance.random() < share


def _named(words: Sequence[str], kind: str, english: str = "") -> Labelled:
    return Labelled(list(words), [Name(0, len(words), kind, english)])


def _places_for_names(sentence: Labelled) -> Iterator[tuple[str, range]]:
    for name in sentence.names:
        cues = cues_of(sentence.words[name.start - 1]) if name.start else {}
        is_introduced = not KIND_AFTER.keys().isdisjoint(cues)
        # After وزير or سفير stands a country, and never a village.
        if not is_introduced and not (name.kind == PLACE and "title" in cues):
            yield name.kind, range(name.start, name.end)
    for phrase in _noun_phrases(sentence):
        yield _NOUN, phrase
        if "title" in cues_of(sentence.words[phrase.start]):
            yield _TITLE, range(phrase.stop, phrase.stop)


def _noun_phrases(sentence: Labelled) -> Iterator[range]:
    """A definite noun with its adjectives. A name could stand there, after all kinds of word."""
    definite = [word.startswith(ARTICLE) and word not in _NO_NOUNS for word in sentence.words]
    labels = sentence.labels
    for is_definite, group in groupby(range(len(definite)), key=definite.__getitem__):
        phrase = list(group)
        if is_definite and set(labels[max(phrase[0] - 1, 0) : phrase[-1] + 2]) == {OTHER}:
            yield range(phrase[0], phrase[-1] + 1)


def ordinary_uses(sentence: Labelled, words: NameWords) -> Iterator[tuple[str, Labelled]]:
    """Each ordinary word that is also a listed name or follows a cue, with the words around it."""
    forms = [*map(list_form, sentence.words)]
    for at, word in enumerate(forms):
        uses = words.get(word, UNSEEN)
        if uses.ordinary >= _COMMON_LEVEL:
            follows_a_cue = at > 0 and not KIND_AFTER.keys().isdisjoint(cues_of(forms[at - 1]))
            if uses.given >= _COMMON_LEVEL or uses.place or follows_a_cue:
                excerpt = sentence.excerpt(at - _CONTEXT, at + _CONTEXT + 1)
                if not excerpt.names:
                    yield word + "+" * follows_a_cue, excerpt
