"""Learns the model of English names from lists of people and places, and from cased frequencies."""

import gzip
import json
import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from importlib.resources import files
from itertools import pairwise
from pathlib import Path

import numpy as np

from experiments.training.name_models.listed_names import Listed
from experiments.training.name_models.word_alignment import english_words
from oovtranslit.files.reading import read_lines
from oovtranslit.text.latin import fold_accents, without_accents
from oovtranslit.transliterators.names.casing import PARTICLES, capitalize
from oovtranslit.transliterators.names.english_names import (
    AS_A_WHOLE,
    FAME,
    FAME_STEPS,
    HYPHENATED,
    NAME_FEATURES,
    OF_AN_ARAB,
    WordPairs,
    hash_words,
    pair_key,
)
from oovtranslit.transliterators.names.parameters import EnglishNameParameters
from oovtranslit.transliterators.names.parts import english_parts
from oovtranslit.transliterators.word_lists import is_listed, quantize

_RAREST_CENSUS_NAME = 100
# Just below the log probability of the rarest word in spaCy's table.
_RAREST_LOGPROB = -20.0
_WORD = re.compile(r"[a-z]+(?:'[a-z]{3,})?")
_LONGEST_WORD = 20
_CAPITAL_OR_NOT = re.compile(rf"(?<= )(?i:{'|'.join(PARTICLES)}) [A-Z][a-z]+")
_CAPITALISED = re.compile(r"\b[A-Z][A-Za-z']*[a-z]\b")
_TWO_WORDS = re.compile("[A-Z][a-z]+ [A-Z][a-z]+")
_MAY_HAVE_PARTS = re.compile(r"\b(a|e|ul|d[ei]+n)")
_SMALLEST_PLACE_AS_ONE_WORD = 2.0

_Weights = dict[str, float]


class WordCounts:
    """What does not depend on the lists of people: surnames by census, and cased frequencies."""

    def __init__(self, folder: Path) -> None:
        rows = (line.split("\t") for line in read_lines(folder / "census-surnames.tsv.gz"))
        self.census = {name.lower(): int(count) for name, count in rows}
        table = files("spacy_lookups_data") / "data" / "en_lexeme_prob.json.gz"
        self.with_capital: _Weights = defaultdict(float)
        self.without_capital: _Weights = defaultdict(float)
        for form, logprob in json.loads(gzip.decompress(table.read_bytes())).items():
            word = fold_accents(form)
            if _WORD.fullmatch(word) and not form.isupper() and is_listed("latin", word):
                side = self.with_capital if form[0].isupper() else self.without_capital
                side[word] = max(side[word], logprob - _RAREST_LOGPROB)


def learn_english_names(
    people: Collection[Listed],
    places: Collection[Listed],
    more_pairs: Iterable[Listed],
    counts: WordCounts,
) -> EnglishNameParameters:
    """The people of `more_pairs` teach only which words go together."""
    given, middle, last = _counts_by_place(people)
    place_size = _word_weights(places)
    as_one_word = _places_as_one_word(places, place_size, last)
    place_size.update({word: place.weight for word, place in as_one_word.items()})
    sources = (given, middle, last, place_size, counts.census, counts.with_capital)
    known = set(counts.without_capital).union(*sources)
    words = sorted(word for word in known if _WORD.fullmatch(word) and len(word) <= _LONGEST_WORD)

    def column(values: Mapping[str, float]) -> np.ndarray:
        return np.array([values.get(word, 0) for word in words], float)

    def arab_ones(names: Iterable[Listed]) -> np.ndarray:
        return column(_word_weights(Listed(own.name) for own in names if own.is_arab))

    as_given, as_middle, as_surname = column(given), column(middle), column(last)
    census, size = column(counts.census), column(place_size)
    upper, lower = column(counts.with_capital), column(counts.without_capital)
    features = {
        "in_a_name": as_given + as_middle + as_surname > 0,
        "as_given_name": np.log1p(as_given),
        "as_middle_name": np.log1p(as_middle),
        "as_surname": np.log1p(as_surname),
        "in_arab_names": np.log1p(arab_ones(people)),
        "in_census": census > 0,
        "census_count": np.log(np.maximum(census / _RAREST_CENSUS_NAME, 1)),
        "in_a_place": np.array([word in place_size for word in words]),
        "place_size": np.log1p(size),
        "in_arab_places": np.log1p(arab_ones(places)),
        "with_capital": upper,
        "without_capital": lower,
        "mostly_with_capital": np.maximum(upper - lower, 0),
        "mostly_without_capital": np.maximum(lower - upper, 0),
    }
    return EnglishNameParameters(
        words=words,
        features=np.column_stack([quantize(features[name]) for name in NAME_FEATURES]),
        pairs={"person": _pairs([*people, *more_pairs]), "place": _pairs(places)},
        written_forms=_written_forms(people) | {w: own.name for w, own in as_one_word.items()},
    )


@cache
def _ways_to_split(name: str) -> list[list[str]]:
    """By words, and where that differs, by the parts of an Arab name."""
    words = english_words(name)
    parts = english_parts(words) if _MAY_HAVE_PARTS.search(" ".join(words)) else words
    return [way for way in ([words] if parts == words else [words, parts]) if way]


def _counts_by_place(people: Iterable[Listed]) -> list[_Weights]:
    """How often each word is a first, a middle and a last name. A name of one word is a last."""
    counts: list[_Weights] = [defaultdict(float) for _ in range(3)]
    given, middle, last = range(3)
    for name, weight, _ in people:
        uses = set()
        for words in _ways_to_split(name):
            uses |= {(given, word) for word in words[:-1][:1]}
            uses |= {(middle, word) for word in words[1:-1]}
            uses.add((last, words[-1]))
        for place, word in uses:
            counts[place][word.replace(" ", "")] += weight
    return counts


def _word_weights(names: Iterable[Listed]) -> _Weights:
    weights: _Weights = defaultdict(float)
    for name, weight, _ in names:
        for word in {word for words in _ways_to_split(name) for word in words}:
            weights[word.replace(" ", "")] += weight
    return weights


def _places_as_one_word(places: Iterable[Listed], *own_uses: _Weights) -> dict[str, Listed]:
    """Arabic may type New Jersey as one word. But Newport is a name of its own."""
    largest = {}
    for place in sorted(places, key=lambda place: place.weight):
        name = without_accents(place.name)
        word = name.lower().replace(" ", "")
        rivals = sum(uses.get(word, 0) for uses in own_uses)
        if _TWO_WORDS.fullmatch(name) and place.weight > rivals + _SMALLEST_PLACE_AS_ONE_WORD:
            largest[word] = place._replace(name=name)
    return largest


def _pairs(names: Iterable[Listed]) -> WordPairs:
    counts: dict[tuple[str, str], float] = defaultdict(float)
    hyphenated: dict[tuple[str, str], float] = defaultdict(float)
    flags: dict[tuple[str, str], int] = defaultdict(int)
    for listed in names:
        ways = [words for words in _ways_to_split(listed.name) if len(words) > 1]
        ends = {(words[0], words[-1]) for words in ways}
        for pair in ends.union(*map(pairwise, ways)):
            flags[pair] |= AS_A_WHOLE if list(pair) in ways else 0
            counts[pair] += max(listed.weight, 1)
            flags[pair] |= OF_AN_ARAB if listed.is_arab else 0
            if "-" in listed.name and "-".join(pair) in fold_accents(listed.name):
                hyphenated[pair] += max(listed.weight, 1)
    firsts, seconds = zip(*counts, strict=True)
    values = [
        min(round(FAME_STEPS * math.log1p(count)), FAME)
        | flags[pair]
        | (HYPHENATED if hyphenated.get(pair, 0) > count / 2 else 0)
        for pair, count in counts.items()
    ]
    keys, kept = np.unique(pair_key(hash_words(firsts), hash_words(seconds)), return_index=True)
    return WordPairs(keys, np.array(values, np.uint8)[kept])


def _written_forms(people: Iterable[Listed]) -> dict[str, str]:
    """What cased lists mostly write with a capital inside, or with a capital particle."""
    counts: Counter[str] = Counter()
    for person in people:
        name = person.name if person.name.isascii() else without_accents(person.name)
        counts.update(_CAPITALISED.findall(name) + _CAPITAL_OR_NOT.findall(name))
    commonest = {form.lower(): form for form, _ in reversed(counts.most_common())}
    return {word: form for word, form in sorted(commonest.items()) if form != _by_rule(word)}


def _by_rule(words: str) -> str:
    *particles, word = words.split()
    return " ".join([*particles, capitalize(word)])
