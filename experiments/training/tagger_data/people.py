"""Whole names of people in Arabic, from the training lists alone."""

from collections import Counter
from pathlib import Path

from oovtranslit.files.reading import read_lines
from oovtranslit.text.arabic import has_arabic
from oovtranslit.text.folding import list_form
from oovtranslit.text.latin import fold_accents

Person = tuple[str, ...]

_MOST_WORDS = 5
# The list of foreign people also has Wikipedia categories, such as "films produced by".
_NOT_IN_NAMES = {"by", "of", "the", "in", "and", "films", "family"}


def listed_people(data: Path, kind: str) -> list[Person]:
    rows = (
        line.split("\t")
        for line in read_lines(data / "whole-names" / kind / "train.tsv", mend=False)
    )
    people = (_words(row[0]) for row in rows if _NOT_IN_NAMES.isdisjoint(row[1].split()))
    return sorted({p for p in people if 1 < len(p) <= _MOST_WORDS and all(map(has_arabic, p))})


def english_people(data: Path) -> list[list[str]]:
    lists = (data / "english-names" / f"wikipedia-{year}.txt.gz" for year in (2009, 2012))
    names = {fold_accents(line) for path in lists for line in read_lines(path, mend=False)}
    people = (name.split() for name in sorted(names))
    return [p for p in people if 1 < len(p) <= _MOST_WORDS and _NOT_IN_NAMES.isdisjoint(p)]


def respelled_people(data: Path, english: list[list[str]]) -> list[Person]:
    """The English names whose every word has an Arabic spelling in the list of word pairs."""
    counts: Counter[tuple[str, str]] = Counter()
    for line in read_lines(data / "names/wikidata/train.tsv"):
        arabic, latin, count = line.split("\t")
        counts[fold_accents(latin), arabic] += int(count)
    # The commonest spelling comes last, and stays.
    spelling = dict(pair for pair, _ in reversed(counts.most_common()))
    known = (name for name in english if all(word in spelling for word in name))
    return sorted({_words(" ".join(spelling[word] for word in name)) for name in known})


def name_parts(data: Path) -> set[str]:
    """Words that are names, though no list says whether given or family names."""
    paths = (data / "whole-names/name-parts.tsv.gz", data / "names/wikidata/train.tsv")
    parts = {
        list_form(line.partition("\t")[0])
        for path in paths
        for line in read_lines(path, mend=False)
    }
    return {part for part in parts if part.isalpha()}


def _words(name: str) -> Person:
    return tuple(map(list_form, name.split()))
