"""Judges translations of 30 words that are also names, each used once in each way."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from experiments.benchmarks.translation.meanings import has_stem
from oovtranslit.files.reading import read_lines
from oovtranslit.text.spelling_variants import are_variants

HEADER = ["Names kept", "Words translated", "Words taken for names"]

_FILE = Path(__file__).with_name("ambiguous_names.tsv")


class Case(NamedTuple):
    name: str
    reading: str
    sentence: str
    meanings: str


class Verdicts(NamedTuple):
    names_kept: int
    words_translated: int
    """The output has a right meaning. To lack the name is not enough."""
    words_taken_for_names: int


def sentences() -> list[str]:
    return [case.sentence for case in _cases()]


def judge(translations: Iterable[str]) -> Verdicts:
    """Of the text for readers, in which a capital tells Said from "said"."""
    kept = translated = mistaken = 0
    for case, text in zip(_cases(), translations, strict=True):
        has_name = any(are_variants(word, case.name) for word in re.findall(r"[A-Z]\w+", text))
        if case.reading == "name":
            kept += has_name
        elif has_name:
            mistaken += 1
        else:
            words = re.findall(r"\w+", text.lower())
            translated += any(has_stem(w, stem) for w in words for stem in case.meanings.split())
    return Verdicts(kept, translated, mistaken)


def _cases() -> list[Case]:
    _header, *rows = (line for line in read_lines(_FILE) if not line.startswith("#"))
    return [Case(*row.split("\t")) for row in rows]
