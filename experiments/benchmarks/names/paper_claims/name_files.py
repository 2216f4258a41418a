"""The lists of English names that stand in for the papers' own, as files for `--set names=`."""

import math
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.transliterators.papers.pronunciations import dictionary_words

ALL_NAMES, CMU_NAMES = "english-names.tsv", "cmudict-names.tsv"


def write_name_files(folder: Path, work: Path) -> None:
    """All the names of `folder`, and those that the CMU dictionary has."""
    counts = _count_words(folder)
    write_lines(work / ALL_NAMES, _lines(counts, counts))
    write_lines(work / CMU_NAMES, _lines(counts, counts.keys() & set(dictionary_words())))


def _count_words(folder: Path) -> Counter[str]:
    """The census counts as much in all as the Wikipedia people."""
    counts: Counter[str] = Counter()
    for name in ("wikipedia-2009.txt.gz", "wikipedia-2012.txt.gz", "pantheon.tsv.gz"):
        for line in read_lines(folder / name, mend=False):
            counts.update(filter(str.isalpha, line.lower().replace("-", " ").split()))
    rows = (line.split("\t") for line in read_lines(folder / "census-surnames.tsv.gz", mend=False))
    census = {name.lower(): int(count) for name, count in rows}
    scale = counts.total() / sum(census.values())
    counts.update({name: math.ceil(count * scale) for name, count in census.items()})
    return counts


def _lines(counts: Counter[str], words: Iterable[str]) -> list[str]:
    return [f"{word}\t{counts[word]}" for word in sorted(words)]
