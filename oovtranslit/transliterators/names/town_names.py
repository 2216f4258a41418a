"""A town's name as English news writes it, from the scholarly one of GeoNames."""

import re
from collections.abc import Sequence
from itertools import pairwise

from oovtranslit.text.latin import without_accents
from oovtranslit.text.spelling_variants import consonants, similarity
from oovtranslit.transliterators.names.countries import COUNTRIES
from oovtranslit.transliterators.names.parts import is_article
from oovtranslit.transliterators.names.towns import Town
from oovtranslit.transliterators.word_lists import WORDFREQ_FEATURES, frequency, wordfreq_trie

_SOUNDS_ALIKE = 0.5
_KNOWN_ZIPF, _ORDINARY_WORD_ZIPF, _LEAD_ABROAD = 2.0, 3.3, 0.8
_FREQUENCIES = [WORDFREQ_FEATURES.index(f"{side}_frequency") for side in ("home", "foreign")]
_SHORTEST_WITHOUT_ARTICLE = 4
_NO_PART_OF_A_NAME = re.compile("['`\u064b-\u0652]|^Nahiyat ")


def english_name(city: Town) -> str:
    """GeoNames' own name, unless that is scholarly and English knows the city by another."""
    name = without_accents(re.sub("[‘’ʿʾ]", "", city.name))
    others = city.other_latin_names()
    if city.countrycode in COUNTRIES:
        return _arab_name(name, others, is_scholarly=not city.name.isascii())
    if city.name.isascii() or " " in name:
        return name
    alike = (o for o in others if o.istitle() and similarity(o, name) >= _SOUNDS_ALIKE)
    return max([name, *alike], key=lambda other: frequency("latin", other.lower()))


def _arab_name(name: str, others: Sequence[str], *, is_scholarly: bool) -> str:
    name, *others = (_NO_PART_OF_A_NAME.sub("", each).strip() for each in (name, *others))
    if not is_scholarly and ("-" in name or not _has_article(name)):
        return name
    own = _without_articles(name)
    alike = (
        words
        for words in map(_without_articles, filter(None, others))
        if len(words) == len(own) and all(map(_is_same_word, words, own))
    )
    forms = [own, *alike] if is_scholarly else [own]
    best = max(forms, key=lambda words: sum(map(_familiarity, words, own)))
    return _with_articles_of(name, best)


def _parts(name: str) -> list[list[str]]:
    """Each word, after its article if it has one."""
    parts: list[list[str]] = []
    for before, word in pairwise(["", *re.split("[ -]+", name)]):
        if is_article(before.lower(), word.lower()):
            parts[-1].append(word)
        else:
            parts.append([word])
    return parts


def _has_article(name: str) -> bool:
    return any(len(part) > 1 for part in _parts(name))


def _without_articles(name: str) -> list[str]:
    return [part[-1] for part in _parts(name)]


def _is_same_word(one: str, other: str) -> bool:
    return one.istitle() and consonants(one) == consonants(other)


def _familiarity(word: str, in_geonames: str) -> float:
    """How well English knows the word as a town: Minya is not Mania, nor Dayr the German Der."""
    home, abroad = wordfreq_trie("latin").rows([word.lower()])[0, _FREQUENCIES].tolist()
    is_another_word = home > _ORDINARY_WORD_ZIPF or abroad > home + _LEAD_ABROAD
    return 0.0 if is_another_word and word != in_geonames else float(home)


def _with_articles_of(name: str, words: Sequence[str]) -> str:
    """As news writes them: al- or El-, and none before a town that English knows well."""
    is_one_long_word = len(words) == 1 and len(words[0]) >= _SHORTEST_WITHOUT_ARTICLE
    if is_one_long_word and frequency("latin", words[0].lower()) >= _KNOWN_ZIPF:
        return words[0]
    written = []
    for part, word in zip(_parts(name), words, strict=True):
        article = "El-" if part[0][0] in "Ee" else "al-"
        written.append(article + word.capitalize() if len(part) > 1 else word)
    return " ".join(written)
