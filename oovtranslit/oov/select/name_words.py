"""What is known of an Arabic word: how often it is part of each kind of name, or of none."""

import json
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from oovtranslit.text.clitics import name_splits
from oovtranslit.text.folding import list_form

WORDS_FILE = Path(__file__).parents[1] / "models" / "name_words.json"

_LEAST_COUNT_OF_LEVEL = (1, 3, 10, 40, 200)
_SHORTEST_STEM = 3


class Uses(NamedTuple):
    """How often a word is used in each way, as levels from 0 (never) to 5."""

    given: int = 0
    """In lists of people, as the first word."""
    family: int = 0
    """In lists of people, as a later word."""
    named: int = 0
    """In running text, as a name of any kind."""
    ordinary: int = 0
    """In running text, as no name."""
    place: int = 0
    """In lists of places and organisations. These also have their pairs of words, joined by "_"."""

    @property
    def listed(self) -> int:
        return max(self.given, self.family)


NameWords = Mapping[str, Uses]
UNSEEN = Uses()


def level(count: int) -> int:
    return bisect_right(_LEAST_COUNT_OF_LEVEL, count)


def likeliest_split(word: str, words: NameWords) -> tuple[str, str]:
    """The prefix and the stem that is best known as a name. A tie goes to the shorter prefix."""

    def fame(split: tuple[str, str]) -> int:
        prefix, stem = split
        uses = words.get(stem, UNSEEN)
        # Chance makes a listed name of many a short stem.
        doubt = 2 if prefix and len(stem) < _SHORTEST_STEM else 0
        return max(uses.listed, uses.named, uses.place) - doubt

    return max(((prefix.written, stem) for prefix, stem in name_splits(word)), key=fame)


def write_name_words(words: NameWords, path: Path) -> None:
    """The words with the same levels share a line, whose key is the levels' digits."""
    groups = defaultdict(list)
    for word, uses in sorted(words.items()):
        groups["".join(map(str, uses))].append(word)
    lines = {levels: " ".join(group) for levels, group in sorted(groups.items())}
    path.write_text(json.dumps(lines, ensure_ascii=False, indent=0) + "\n", encoding="utf-8")


@cache
def bundled_name_words() -> NameWords:
    words: dict[str, Uses] = {}
    for levels, line in json.loads(WORDS_FILE.read_bytes()).items():
        words |= dict.fromkeys(line.split(), Uses(*map(int, levels)))
    return words


def uses_of(word: str) -> Uses:
    return bundled_name_words().get(list_form(word), UNSEEN)
