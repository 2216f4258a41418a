"""Which names are counted, and which are kept aside to fit weights on."""

import re
import zlib
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from experiments.sources.name_sets import split
from experiments.training.bundled_data import bundled_pairs
from experiments.training.name_models import lists
from experiments.training.name_models.arab_places import arab_towns, place_pairs
from experiments.training.name_models.counts import initials
from experiments.training.name_models.word_alignment import (
    PartPair,
    WholeName,
    align_parts,
    arabic_words,
    english_words,
    keep_transliterations,
)
from oovtranslit.files.pairs import Pair
from oovtranslit.files.reading import read_lines
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.names.countries import COUNTRIES
from oovtranslit.transliterators.names.faithful import keeps_particles
from oovtranslit.transliterators.names.towns import towns

# One in so many is hidden. The listed people are famous, and fewer of a user's are in a list.
_PEOPLE_PER_HIDDEN, _PLACES_PER_HIDDEN, _ARAB_TOWNS_PER_HIDDEN = 4, 5, 4
# A held-out pair that more people have would be known from the others.
_MOST_PEOPLE_OF_A_HELD_OUT_PAIR = 3
_LARGEST_TOWN = 500_000
_PERSIAN_SPELLING = ("IR", "AF", "PK")


class ArabLists:
    def __init__(self, data: Path) -> None:
        self.people = lists.whole_names(data, "arab-people", "train")
        self.dev_people = lists.whole_names(data, "arab-people", "dev")
        self.parts = lists.arab_parts(self.people)
        self.name_parts = lists.name_parts(data)
        self.all_parts = self.parts + Counter(lists.arab_ones(self.name_parts, self.parts))
        self.with_articles = lists.names_with_articles(data)
        self.dev_words = stems_of(lists.arab_parts(self.dev_people))

        # The villages are single words, so towns must show how several go together.
        self.dev_villages = lists.whole_names(data, "arab-places", "dev")
        every_town = list(arab_towns())
        of_several_words = [town for town in every_town if " " in town.arabic]
        self.towns_for_fitting = one_in(_ARAB_TOWNS_PER_HIDDEN, of_several_words)
        counted = [town for town in every_town if town not in self.towns_for_fitting]
        parts = place_pairs([*lists.whole_names(data, "arab-places", "train"), *counted])
        # A large city's English, such as Damascus, is for the gazetteer, which can be turned off.
        cities = set(every_town) - set(arab_towns(_LARGEST_TOWN))
        self.city_parts = place_pairs(cities)
        self.place_parts = parts - self.city_parts
        self.all_place_parts = self.place_parts + place_pairs(set(self.towns_for_fitting) - cities)
        self.dev_place_words = stems_of(place_pairs(self.dev_villages))


class ForeignLists:
    """Only lists whose licences allow it. The dev split of foreign people is not among them."""

    def __init__(self, data: Path, name_parts: Sequence[PartPair]) -> None:
        self.people = lists.whole_names(data, "foreign-people", "train")
        self.places = lists.whole_names(data, "places", "train")
        self.unlisted_people = one_in(_PEOPLE_PER_HIDDEN, self.people)
        self.places_for_fitting = one_in(_PLACES_PER_HIDDEN, self.places)
        self.places_to_count = sorted(set(self.places) - set(self.places_for_fitting))

        self.held_out = _without_common_words(bundled_pairs(data)[1], data)
        self.news = split(data, "news", "dev")
        self.surnames = _last_words(self.people, length=2)
        places = _last_words(self.places_for_fitting, length=1)
        self.dev_words = self.held_out + places + self.surnames[::2]

        self.words_of_people = _listed_words(data) + Counter(name_parts)
        town_words = align_parts(_towns())
        of_towns = Counter(pair._replace(country="") for pair in town_words)
        of_places = Counter(align_parts(self.places_to_count))
        abroad = Counter(p._replace(country="") for p in town_words if p.country not in COUNTRIES)
        self.words_of_places = abroad + of_places
        hidden = {(fold(source), target) for source, target in self.held_out}
        self.words_for_fitting = of_towns + of_places
        for pair, count in self.words_of_people.items():
            if count > _MOST_PEOPLE_OF_A_HELD_OUT_PAIR or (fold(pair[0]), pair[1]) not in hidden:
                self.words_for_fitting[pair] += count
        aligned = Counter(align_parts([*self.places, *self.people]))
        self.all_words = self.words_of_people + of_towns + aligned + initials(self.people)


def stems_of(parts: lists.Counts) -> list[Pair]:
    stems, _ = lists.stems_and_particles(parts)
    return [Pair(stem.arabic, stem.english) for stem in stems]


def one_in(count: int, names: Sequence[WholeName]) -> list[WholeName]:
    return [name for name in names if zlib.crc32(name.arabic.encode()) % count == 0]


def _last_words(names: Sequence[WholeName], length: int) -> list[Pair]:
    words = ((arabic_words(name.arabic), english_words(name.english)) for name in names)
    return [Pair(ar[-1], en[-1]) for ar, en in words if len(ar) == len(en) == length]


def _without_common_words(pairs: Sequence[Pair], data: Path) -> list[Pair]:
    """Mining also finds loan words, which the parallel text writes without a capital."""
    cased = (line for line in read_lines(data / "mt" / "train.en.gz") if line != line.lower())
    forms = Counter(word for line in cased for word in re.findall("[A-Za-z]+", line)[1:])
    return [pair for pair in pairs if forms[pair.target] <= forms[pair.target.capitalize()]]


def _listed_words(data: Path) -> lists.Counts:
    counts: lists.Counts = Counter()
    for pair, people in lists.foreign_words(data):
        counts[pair] += people
    faithful = [pair for pair in counts if keeps_particles(pair.arabic, pair.english)]
    return Counter({pair: counts[pair] for pair in keep_transliterations(faithful)})


def _towns() -> list[WholeName]:
    return [
        WholeName(arabic, town.name, town.countrycode)
        for town in towns()
        if town.countrycode not in _PERSIAN_SPELLING
        for arabic in town.alternatenames
        if re.fullmatch("[\u0621-\u0652 ]+", arabic)
    ]
