"""From the pairs of a name list to pairs of single words that a model can learn from."""

import math
import re
import unicodedata
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import TypeVar

from oovtranslit.files.pairs import Pair
from oovtranslit.progress import log
from oovtranslit.text.arabic import clean, has_arabic

_Item = TypeVar("_Item")

_LONGEST_NAME = 60
_HOLD_OUT_ONE_IN = 20
_CRC_RANGE = 2**32
_SPACED_ARTICLE = re.compile(r"\b([ae]l) (?=\w)")
_SPACED_COMPOUND = re.compile(r"\bعبد (?=ال)")


def word_pairs(pairs: Iterable[Pair]) -> list[Pair]:
    """Distinct lower-case word pairs. Full names are split where both sides' words agree."""
    words: dict[Pair, None] = {}
    unusable = 0
    for pair in pairs:
        sources, targets = _matched_words(clean(pair.source), clean(pair.target))
        if sources and all(map(_is_word, sources + targets)):
            words.update(dict.fromkeys(map(Pair, sources, targets)))
        else:
            unusable += 1
    if unusable:
        log.warning(
            "left out %d pair(s) with digits, symbols or unequal numbers of words", unusable
        )
    return list(words)


def script_of(words: Iterable[str]) -> str:
    """The commonest script of the words' first letters, such as "arabic" or "latin"."""
    first_letters = (word[0] for word in words if word)
    scripts = Counter(unicodedata.name(letter, "?").split()[0] for letter in first_letters)
    return max(scripts, key=scripts.__getitem__, default="").lower()


def hold_out(pairs: Sequence[Pair], size: int) -> tuple[list[Pair], list[Pair]]:
    """The pairs to train on, and about `size` others. Both directions get the same split."""
    share = size / max(len(pairs), 1)
    kept, held = [], []
    for pair in pairs:
        arabic = pair.target if has_arabic(pair.target) else pair.source
        if zlib.crc32(arabic.encode()) / _CRC_RANGE < share:
            held.append(pair)
        else:
            kept.append(pair)
    return kept, held


def split_dev(
    pairs: Sequence[Pair], dev: Sequence[Pair], most: int
) -> tuple[Sequence[Pair], dict[str, list[str]]]:
    """Pairs to train on, and at most `most` words to tune on, held out if `dev` is empty."""
    if not dev:
        pairs, dev = hold_out(pairs, min(len(pairs) // _HOLD_OUT_ONE_IN, most))
    return pairs, sample_by_source(dev, most)


def sample_by_source(pairs: Iterable[Pair], most: int) -> dict[str, list[str]]:
    """`by_source` for at most `most` of the sources."""
    return dict(evenly_spaced(list(by_source(pairs).items()), most))


def evenly_spaced(items: Sequence[_Item], most: int) -> Sequence[_Item]:
    """Every n-th item, with the smallest n that gives at most `most` of them."""
    step = max(math.ceil(len(items) / most), 1)
    return items[::step]


def by_source(pairs: Iterable[Pair]) -> dict[str, list[str]]:
    """Each source's spellings, any of which is right."""
    spellings = defaultdict(list)
    for source, target in pairs:
        spellings[source].append(target)
    return dict(spellings)


def _matched_words(*sides: str) -> tuple[list[str], list[str]]:
    """The first way of splitting that gives both sides as many words; empty if none does."""
    joined = [_SPACED_ARTICLE.sub(r"\1-", _SPACED_COMPOUND.sub("عبد", side)) for side in sides]
    split_at_hyphens = [side.replace("-", " ") for side in sides]
    for source, target in (sides, joined, split_at_hyphens):
        if len(source.split()) == len(target.split()):
            return source.split(), target.split()
    return [], []


def _is_word(word: str) -> bool:
    """Letters (Unicode's category L), perhaps with marks (M), apostrophes and hyphens."""
    letters = word.replace("'", "").replace("-", "")
    kinds = {unicodedata.category(letter)[0] for letter in letters}
    return len(word) <= _LONGEST_NAME and "L" in kinds and kinds <= {"L", "M"}
