"""Sentences of the NER sets, with the names that English spells."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from experiments.training.tagger_data.labelled import Labelled, Name, plain
from experiments.training.tagger_data.places import (
    is_in_gazetteer,
    spelled_organisations,
    written_lines,
)
from oovtranslit.files.reading import read_lines
from oovtranslit.oov.decisions import ORGANISATION, PERSON, PLACE
from oovtranslit.text.folding import list_form
from oovtranslit.text.name_cues import KIND_AFTER, cues_of

_KINDS = {
    PERSON: "PER|Politician|Athlete|Artist|Scientist|Businessperson|Police|Engineer|Lawyer",
    PLACE: "LOC|GPE|Nation|Population|State|County|Continent|Water-Body|Land-Region",
    "brand": "Media|Sports|Commercial",
    "body": "ORG|Government|Educational|Medical|Building|Airport|Path|FAC",
}
_DESCRIBES = re.compile(r"لل.*|وال.*|ال.*(ي|يه)|(ال)?(شمال|جنوب|شرق|غرب|بحر|محيط|خليج|اوسط|شبه)")
_LONGEST_BRAND = 3
_PROCLITICS = ("و", "ف", "ب", "ل", "ك")
_ENCLITICS = ("ه", "ها", "هم", "هما", "هن", "نا", "ي", "ك", "كم", "ني", "ء")
_BLOCK, _ONE_BLOCK_IN = 40, 5


def tagged_rows(path: Path) -> Iterator[list[tuple[str, str]]]:
    """Each sentence's words with the set's own tags."""
    for is_text, lines in groupby(
        read_lines(path, mend=False), key=lambda line: bool(line.strip())
    ):
        if is_text:
            rows = [(word, tag) for word, _, tag in (line.partition("\t") for line in lines)]
            yield _with_clitics_joined(rows) if path.stem == "newsfane" else rows


def annotated_sentences(path: Path) -> Iterator[Labelled]:
    for rows in tagged_rows(path):
        words = [word for word, _ in rows]
        names = (name for entity in _entities(rows) for name in _spelled_part(entity, words))
        yield Labelled(words, list(names))


def arab_news(data: Path, *, held_out: bool) -> list[Labelled]:
    """The tagger does not learn from the held-out part."""
    sentences = enumerate(annotated_sentences(data / "ner/newsfane.conll"))
    return [own for at, own in sentences if (at // _BLOCK % _ONE_BLOCK_IN == 0) == held_out]


def written_sentences() -> list[Labelled]:
    return [*map(plain, written_lines("ordinary_uses.txt"))]


def _with_clitics_joined(rows: list[tuple[str, str]]) -> list[tuple[str, str]]:
    joined: list[tuple[str, str]] = []
    prefix = ""
    for word, tag in rows:
        if word in _ENCLITICS and joined and joined[-1][0].isalpha() and not prefix:
            stem, stem_tag = joined.pop()
            joined.append((re.sub("ة$", "ت", stem) + word, stem_tag))
        elif word in _PROCLITICS:
            prefix += word
        else:
            word = re.sub("^الال", "الل", word)
            joined.append((re.sub("^(و?)لال", r"\1لل", prefix + word) if prefix else word, tag))
            prefix = ""
    return joined


def _entities(rows: list[tuple[str, str]]) -> Iterator[Name]:
    for start, (_, tag) in enumerate(rows):
        kind = next((kind for kind, tags in _KINDS.items() if re.search(tags, tag)), None)
        if kind and tag.startswith("B-"):
            end = start + 1
            while end < len(rows) and rows[end][1].startswith("I-"):
                end += 1
            yield Name(start, end, kind)


def _spelled_part(entity: Name, words: list[str]) -> Iterator[Name]:
    """English translates a name that describes its bearer, but for the places in it."""
    start, end, kind = entity[:3]
    if kind == PERSON:
        yield entity
        return
    if spelled_organisations(words[start:end]) and kind != PLACE:
        yield Name(start, end, ORGANISATION)
        return
    if end - start > 1 and not KIND_AFTER.keys().isdisjoint(cues_of(words[start])):
        start += 1
    name = words[start:end]
    describes = any(_DESCRIBES.fullmatch(list_form(word)) for word in name)
    is_listed = is_in_gazetteer(name) and (kind == PLACE or not spelled_organisations(name))
    if is_listed or (kind == PLACE and (len(name) == 1 or not describes)):
        yield Name(start, end, PLACE)
    elif kind != PLACE and _is_spelled(name, is_brand=kind == "brand", describes=describes):
        yield Name(start, end, ORGANISATION)
    else:
        yield from (
            Name(at, at + 1, PLACE) for at in range(start + 1, end) if is_in_gazetteer([words[at]])
        )


def _is_spelled(name: list[str], *, is_brand: bool, describes: bool) -> bool:
    if spelled_organisations(name):
        return True
    if is_brand:
        return len(name) <= _LONGEST_BRAND and not describes
    return len(name) == 1 and not list_form(name[0]).startswith(("ال", "لل", "وال", "بال"))
