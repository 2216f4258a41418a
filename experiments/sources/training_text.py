"""Recipes for mt/train: those of its corpora that a repository holds at a known commit."""

import io
import json
import re
import zipfile
from collections.abc import Iterator
from functools import cache, partial
from itertools import chain
from xml.etree import ElementTree

from experiments.sources.fetching import Recipes, Sources
from experiments.sources.scored_texts import FLORES, SIDES, XQUAD
from oovtranslit.text.arabic import has_arabic

Pairs = Iterator[tuple[str, str]]

_GENEVAL = "amazon-science/machine-translation-gender-eval/c77132c/data"
_XC_TRANSLATE = "apple/ml-kg-mt/c6261b2/data/xct/references/all/ar_AE.jsonl"
_MINTAKA = "amazon-science/mintaka/b6146ff/data/mintaka_dev.json"
_TATOEBA = (
    "Helsinki-NLP/Tatoeba-Challenge/6faf2da/data/dev/ara-eng/dev.txt",
    "Helsinki-NLP/Tatoeba-Challenge/e5d3662/data/test/ara-eng/test.txt",
)
_TICO = "tico-19/tico-19.github.io/d97615f/data/TM/all.en-ar.tmx.zip"
_SENTENCE_END = re.compile(r"(?<=[.!?؟])\s+")


def _geneval(sources: Sources) -> Pairs:
    for part in ("dev", "test"):
        for gender in ("feminine", "masculine"):
            path = f"{_GENEVAL}/sentences/{part}/geneval-sentences-{gender}-{part}.en_ar"
            yield from zip(sources.lines(f"{path}.ar"), sources.lines(f"{path}.en"), strict=True)
        path = f"{_GENEVAL}/context/geneval-context-wikiprofessions"
        english = (
            own.rpartition("<sep>")[2] for own in sources.lines(f"{path}-2to1-{part}.en_ar.en")
        )
        yield from zip(sources.lines(f"{path}-original-{part}.en_ar.ar"), english, strict=True)


def _xquad(sources: Sources) -> Pairs:
    """The questions, and the sentences of paragraphs that have as many in both languages."""
    articles = (json.loads(sources.content(XQUAD.format(side)))["data"] for side in SIDES)
    sides = [[paragraph for own in side for paragraph in own["paragraphs"]] for side in articles]
    for paragraphs in zip(*sides, strict=True):
        arabic, english = (_SENTENCE_END.split(own["context"].strip()) for own in paragraphs)
        if len(arabic) == len(english):
            yield from zip(arabic, english, strict=True)
        arabic, english = ([qa["question"] for qa in own["qas"]] for own in paragraphs)
        yield from zip(arabic, english, strict=True)


def _xc_translate(sources: Sources) -> Pairs:
    for entry in map(json.loads, sources.lines(_XC_TRANSLATE)):
        yield from ((own["translation"], entry["source"]) for own in entry["targets"][:1])


def _mintaka(sources: Sources) -> Pairs:
    for entry in json.loads(sources.content(_MINTAKA)):
        yield entry["translations"]["ar"], entry["question"]


def _tatoeba(sources: Sources) -> Pairs:
    """Without the dialects."""
    for line in chain.from_iterable(map(sources.lines, _TATOEBA)):
        language, _, arabic, english = line.split("\t")
        if language in ("ar", "ara"):
            yield arabic, english


def _tico(sources: Sources) -> Pairs:
    memory = zipfile.ZipFile(io.BytesIO(sources.content(_TICO))).read("all.en-ar.tmx")
    for unit in ElementTree.fromstring(memory).iter("tu"):
        english, arabic = (segment.text or "" for segment in unit.iter("seg"))
        yield arabic, english


def _flores_dev(sources: Sources) -> Pairs:
    return zip(sources.lines(f"{FLORES}-dev.ar"), sources.lines(f"{FLORES}-dev.en"), strict=True)


@cache
def _pairs(sources: Sources) -> list[tuple[str, str]]:
    corpora = (_geneval, _xquad, _xc_translate, _mintaka, _tatoeba, _tico, _flores_dev)
    pairs = chain.from_iterable(corpus(sources) for corpus in corpora)
    tidy = ((" ".join(arabic.split()), " ".join(english.split())) for arabic, english in pairs)
    return [(ar, en) for ar, en in dict.fromkeys(tidy) if has_arabic(ar) and en]


def _side(at: int, sources: Sources) -> list[str]:
    return [pair[at] for pair in _pairs(sources)]


RECIPES: Recipes = {f"mt/train.{side}.gz": partial(_side, at) for at, side in enumerate(SIDES)}
