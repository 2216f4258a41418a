"""What is known of an Arabic word: how often it is a given name, a family name or neither."""

import json
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from oovtranslit.text.arabic import clean, flatten
from oovtranslit.text.clitics import prefix_splits

WORDS_FILE = Path(__file__).parents[1] / "models" / "name_words.json"

_LEAST_COUNT_OF_LEVEL = (1, 3, 10, 40, 200)
SELDOM, OFTEN, VERY_OFTEN = 1, 3, 4
"""Levels of `Uses`."""
# Flattening would confuse a very common word with a name: على with علي, and آلان with الآن.
_NEVER_FLATTENED = ("على", "إلى", "الى", "آلان", "آن")
_SHORTEST_STEM = 3
_MOST_REMEMBERED = 20_000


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

    @property
    def listed(self) -> int:
        return max(self.given, self.family)


NameWords = Mapping[str, Uses]
UNSEEN = Uses()


def level(count: int) -> int:
    return bisect_right(_LEAST_COUNT_OF_LEVEL, count)


@lru_cache(_MOST_REMEMBERED)
def list_form(word: str) -> str:
    """One form for all the ways to write a word, since lists of people have no hamzas or ة."""
    word = clean(word)
    if word.removeprefix("و") in _NEVER_FLATTENED:
        return word.replace("إ", "ا")
    return flatten(word).replace("ة", "ه")


@lru_cache(_MOST_REMEMBERED)
def first_word_splits(word: str) -> Sequence[tuple[str, str]]:
    """Each prefix that a name's first word, in list form, may have, and the word without it.

    The article is part of a name, so للسيسي is ل and السيسي.
    """
    splits = [("", word)]
    for prefix, stem in prefix_splits(word):
        if prefix.written.endswith("لل"):
            splits.append((prefix.written[:-1], f"ال{stem}"))
        elif prefix.written and not prefix.article:
            splits.append((prefix.written, stem))
    return splits


def likeliest_split(word: str, words: NameWords) -> tuple[str, str]:
    """The split whose stem is best known as a name. A tie goes to the shorter prefix."""

    def fame(split: tuple[str, str]) -> int:
        prefix, stem = split
        # Chance makes a listed name of many a short stem.
        doubt = 2 if prefix and len(stem) < _SHORTEST_STEM else 0
        return words.get(stem, UNSEEN).listed - doubt

    return max(first_word_splits(word), key=fame)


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


def uses_as_name(word: str) -> Uses:
    """Those of a typed word without its likeliest prefix."""
    words = bundled_name_words()
    return words.get(likeliest_split(list_form(word), words)[1], UNSEEN)


@lru_cache(_MOST_REMEMBERED)
def uses_as_typed(word: str) -> Uses:
    return bundled_name_words().get(list_form(word), UNSEEN)
