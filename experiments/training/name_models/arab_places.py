"""The places of the Arab states as pairs of parts: OpenStreetMap's villages, GeoNames' towns."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from experiments.training.name_models.lists import Counts
from experiments.training.name_models.word_alignment import (
    PartPair,
    WholeName,
    arabic_words,
    english_words,
    keep_transliterations,
)
from oovtranslit.transliterators.names.countries import COUNTRIES
from oovtranslit.transliterators.names.faithful import keeps_particles
from oovtranslit.transliterators.names.letter_traces import has_same_consonants
from oovtranslit.transliterators.names.parts import (
    english_parts,
    is_article,
    place_parts,
    shows_article,
    split_arabic,
)
from oovtranslit.transliterators.names.towns import towns

_ARABIC_NAME = re.compile("[\u0621-\u0652 ]+")


def arab_towns(most_people: float = math.inf) -> Iterator[WholeName]:
    for town in filter(lambda town: town.countrycode in COUNTRIES, towns()):
        if town.population <= most_people:
            for arabic in filter(_ARABIC_NAME.fullmatch, town.alternatenames):
                yield WholeName(arabic, town.name, town.countrycode)


def plain_words(english: str) -> list[str]:
    """As news writes a place: without apostrophes, and with al or el for Ash, As and Ech."""
    words = [word.replace("'", "") for word in english_words(english)]
    return [
        ("el" if word[0] == "e" else "al") if is_article(word, following) else word
        for word, following in zip(words, [*words[1:], ""], strict=False)
    ]


def place_pairs(places: Iterable[WholeName]) -> Counts:
    pairs = []
    for place in places:
        arabic = place_parts(arabic_words(place.arabic))
        english = english_parts(plain_words(place.english))
        if len(arabic) == len(english):
            pairs += [
                PartPair(source, _with_article(source, target), place.country)
                for source, target in zip(arabic, english, strict=True)
            ]
    faithful = [p for p in pairs if keeps_particles(*p[:2]) and has_same_consonants(*p[:2])]
    return Counter(keep_transliterations(faithful))


def _with_article(arabic: str, english: str) -> str:
    """Maps drop the article at will, and the model is to keep it."""
    compound = split_arabic(arabic)
    is_lost = " " not in english and not shows_article(english)
    return f"al {english}" if compound and compound.lead == "ال" and is_lost else english
