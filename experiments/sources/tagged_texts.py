"""Recipes for ner/: a token and its tag on each line, and an empty line after each sentence."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from itertools import groupby

from experiments.sources.fetching import Recipes, Sources, split_lines

Tagged = list[list[str]]

_WOJOOD = "SinaLab/ArabicNER/ef3a7f4/data"
_AQMAR = "mrwunderbar666/ner_tool_comparison/639a0b6/corpora/aqmar/AQMAR_Arabic_NER_corpus-1.0.zip"
_NEWSFANE = (
    "bvanaken/visbert/8c0f4a8/data/Finegrained/WikiFANE_2014_Gold_standard/"
    "NewsFANE_Gold_2014_170K.txt"
)
# The stretch of its sentences that holds the articles of ANERCorp's test set.
_SCORED = range(1750, 3100)


def wojood(sources: Sources) -> list[str]:
    parts = (sources.lines(f"{_WOJOOD}/{part}.txt") for part in ("train", "val", "test"))
    return _lines(sentence for lines in parts for sentence in _sentences(lines))


def aqmar(sources: Sources) -> list[str]:
    archive = zipfile.ZipFile(io.BytesIO(sources.content(_AQMAR)))
    names = sorted(name for name in archive.namelist() if re.fullmatch(r"[^/]+\.txt", name))
    articles = (split_lines(archive.read(name)) for name in names)
    return _lines(sentence for lines in articles for sentence in _sentences(lines))


def newsfane(sources: Sources) -> list[str]:
    sentences = enumerate(_sentences(sources.lines(_NEWSFANE)))
    return _lines(own for number, own in sentences if number not in _SCORED)


def _sentences(lines: Iterable[str]) -> Iterator[Tagged]:
    rows = (line.replace("\u200e", "").split(maxsplit=1) for line in lines)
    return (list(own) for is_tagged, own in groupby(rows, lambda row: len(row) == 2) if is_tagged)


def _lines(sentences: Iterable[Tagged]) -> list[str]:
    return [line for rows in sentences for line in (*map("\t".join, rows), "")]


RECIPES: Recipes = {
    "ner/wojood-sample.conll": wojood,
    "ner/aqmar.conll": aqmar,
    "ner/newsfane.conll": newsfane,
}
