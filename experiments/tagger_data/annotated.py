"""Sentences of the NER sets, and model-written ones, with the tagger's labels."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from oovtranslit.files.reading import read_lines
from oovtranslit.oov.select.tagger import FIRST, LATER, NAME, OTHER


class Labelled(NamedTuple):
    words: list[str]
    labels: list[str]

    def people(self) -> Iterator[range]:
        for start, label in enumerate(self.labels):
            if label == FIRST:
                end = start + 1
                while self.labels[end : end + 1] == [LATER]:
                    end += 1
                yield range(start, end)


def annotated_sentences(path: Path) -> Iterator[Labelled]:
    """Besides people, a name is a word of a place, or an organisation of one word."""
    for is_text, lines in groupby(read_lines(path), key=lambda line: bool(line.strip())):
        if is_text:
            words, _, tags = zip(*(line.partition("\t") for line in lines), strict=True)
            yield Labelled([*words], [*map(_label, tags, [*tags[1:], ""])])


def written_sentences() -> list[Labelled]:
    lines = read_lines(Path(__file__).with_name("ordinary_uses.txt"))
    phrases = (line.split() for line in lines if not line.startswith("#"))
    return [Labelled(words, [OTHER] * len(words)) for words in phrases]


def _label(tag: str, next_tag: str) -> str:
    if "PER" in tag:
        return FIRST if FIRST in tag else LATER
    is_place = "LOC" in tag or "GPE" in tag
    return NAME if is_place or (tag == "B-ORG" and "I-ORG" not in next_tag) else OTHER
