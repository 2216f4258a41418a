"""Towns that only their company gives away: in a list of towns, or "north of Hama"."""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path

from experiments.training.tagger_data import places
from experiments.training.tagger_data.labelled import Labelled, Name, plain
from experiments.training.tagger_data.places import Words
from experiments.training.tagger_data.substituted import Slot, Substitutor
from oovtranslit.files.reading import read_lines
from oovtranslit.oov.decisions import PLACE
from oovtranslit.oov.select.name_words import bundled_name_words, uses_of
from oovtranslit.text.clitics import ARTICLE
from oovtranslit.text.folding import list_form
from oovtranslit.text.name_cues import STARTS_OF_PLACES
from oovtranslit.transliterators.word_lists import frequency

_LISTS, _LOCATED, _ALONE, _PARTED = 600, 450, 500, 120
_LONGEST_LIST, _SHORTEST_PART = 5, 3
_COMMON_ZIPF = 5.0
_BEFORE_A_LIST = ("", "", "", "", "قرى", "بلدات", "مدن", "مناطق")
_DIRECTIONS = ("شمال", "جنوب", "شرق", "غرب", "شمالي", "جنوبي", "، شمال", "، غرب", "قرب")
_AREAS = ("في محافظة", "بمحافظة", "في ريف", "بريف", "في ولاية", "( إقليم", "الواقعة قرب")


def in_company(
    data: Path,
    villages: Sequence[Words],
    sentences: Sequence[Labelled],
    put: Substitutor,
    chance: random.Random,
) -> Iterator[Labelled]:
    listed = _listed_towns(data, {word for own in sentences for word in own.words})
    like_words = [town for town in (*listed, *villages) if uses_of(town[0]).ordinary]
    well_known = [town for town in listed if places.is_in_gazetteer(town)]
    pools = (listed, villages, villages, like_words, well_known)
    for _ in range(_LISTS):
        size = chance.randint(2, _LONGEST_LIST)
        yield put.in_place_of_a_place(_list([_any(pools, chance) for _ in range(size)], chance))
    for _ in range(_LOCATED):
        town, way = _any((villages, like_words), chance), chance.choice(_DIRECTIONS + _AREAS)
        yield put.in_place_of_a_place(town.then(plain(way)).then(_any([well_known], chance)))
    for _ in range(_ALONE):
        yield put.in_place_of_a_place(_any((listed, listed, like_words), chance))
    for parts in chance.sample(_parted_names(), _PARTED):
        yield put.in_place_of_a_place(_town(parts))


def _listed_towns(data: Path, real_words: set[str]) -> list[Words]:
    """The gazetteer's Arab towns, but for the commonest words and the benchmarks' names."""
    kinds, splits = ("arab-places", "places"), ("dev", "test")
    files = (data / f"whole-names/{kind}/{split}.tsv" for kind in kinds for split in splits)
    rows = (row for file in files for row in read_lines(file, mend=False))
    scored = {places.as_words(row.partition("\t")[0]) for row in rows}
    as_typed = {list_form(word): word for word in sorted(real_words)}
    towns = (
        tuple(as_typed.get(word, _with_ta_marbuta(word)) for word in town)
        for town in places.all_arab_towns()
        if town not in scored and places.english_places(town)
    )
    return [town for town in towns if _can_stand_alone(town)]


def _with_ta_marbuta(word: str) -> str:
    return f"{word[:-1]}ة" if word.endswith("ه") and word != "الله" else word


def _can_stand_alone(town: Words) -> bool:
    """A reader, too, needs a word such as "town" to take an indefinite noun for a name."""
    if len(town) > 1 or uses_of(town[0]).ordinary < 2:
        return True
    return town[0].startswith(ARTICLE) and frequency("arabic", town[0]) < _COMMON_ZIPF


def _parted_names() -> list[Words]:
    return [
        (start, word.removeprefix(start))
        for word, uses in sorted(bundled_name_words().items())
        if (uses.named or uses.place) and "_" not in word
        for start in (*sorted(STARTS_OF_PLACES), "نيو", "بور", "سان")
        if word.startswith(start) and _SHORTEST_PART <= len(start) <= len(word) - _SHORTEST_PART
    ]


def _any(pools: Sequence[Sequence[Words]], chance: random.Random) -> Labelled:
    return _town(chance.choice(chance.choice(pools)))


def _town(words: Words) -> Labelled:
    return Labelled(list(words), [Name(0, len(words), PLACE)])


def _list(towns: Sequence[Labelled], chance: random.Random) -> Labelled:
    comma, conjunction = chance.choice([("", "و"), ("", "و"), ("،", "و"), ("،", "")])
    whole = plain(chance.choice(_BEFORE_A_LIST)).then(towns[0])
    for town in towns[1:]:
        whole = whole.then(Slot(plain(comma), conjunction, plain("")).filled(town))
    return whole
