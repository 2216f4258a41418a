"""How many ordinary unknown words get a right meaning. `methods` prints the figures.

meanings.tsv has 300 words of each split. The unknown Arabic tokens that the split's names.tsv does
not list were shuffled with seed 0, and the first 300 that are no names were model-labelled from the
sentence and its reference, before any output was seen. A row has the line (from 1), the token's
position (from 0) and the English stems that would be right. A run of words that lost its spaces
has up to three groups of stems, joined by "+", and needs a word of each.

The rows marked "training" are the other ordinary words of dev, model-labelled later from the Arabic
alone. train_meanings.py learns from them, and no figure is reported on them.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from oovtranslit.evaluation.translation.results import Record
from oovtranslit.files.reading import read_lines

LABELS_FILE = Path(__file__).with_name("meanings.tsv")
VERDICTS = RIGHT, WRONG, LEFT_ALONE = "right", "wrong", "left alone"

_KINDS_LEFT_ALONE = {"other", "kept", "dropped"}
# A shorter stem starts too many other words, so it takes only these endings.
_SHORTEST_OPEN_STEM = 4
_ENDINGS = r"(.?(e?[sd]|ing|e[nr]?)|e[sd]?)?"


class Label(NamedTuple):
    line: int
    position: int
    groups: list[list[str]]

    def accepts(self, english: str) -> bool:
        words = re.findall(r"[\w.]+", english.lower()) + english.lower().split()
        return all(
            any(has_stem(word, stem) for word in words for stem in stems) for stems in self.groups
        )


def has_stem(word: str, stem: str) -> bool:
    if len(stem) >= _SHORTEST_OPEN_STEM:
        return word.startswith(stem)
    return re.fullmatch(re.escape(stem) + _ENDINGS, word) is not None


def read_labels(split: str) -> list[Label]:
    rows = (line.split("\t") for line in read_lines(LABELS_FILE))
    return [
        Label(int(row[1]), int(row[2]), [group.split() for group in row[3].split("+")])
        for row in rows
        if row[0] == split
    ]


def labelled_records(run: Path, split: str) -> Iterator[tuple[Label, list[Record]]]:
    """Each label with `auto`'s decisions on its word. A run of words may have several."""
    by_line = defaultdict(list)
    for record in map(json.loads, read_lines(run / "decisions/auto.jsonl", mend=False)):
        by_line[record["line"]].append(record)
    for label in read_labels(split):
        yield label, [r for r in by_line[label.line] if r["start"] <= label.position < r["end"]]


def verdict(label: Label, records: list[Record], line: str) -> str:
    """An ordinary word that is spelled as a name is wrong, since it misleads.

    A word that only a longer phrase of the table covers has no choice, so its whole `line` counts.
    """
    if records and all(record["kind"] in _KINDS_LEFT_ALONE for record in records):
        return LEFT_ALONE
    english = " ".join(record["choice"]["text"] for record in records if record["choice"]) or line
    return RIGHT if label.accepts(english) else WRONG


def shares(run: Path, split: str) -> list[float]:
    """The percent of the split's labelled words with each of the `VERDICTS`, in a run of `auto`."""
    lines = list(read_lines(run / "auto.txt"))
    counts = Counter(
        verdict(label, records, lines[label.line - 1])
        for label, records in labelled_records(run, split)
    )
    return [100 * counts[name] / counts.total() for name in VERDICTS]
