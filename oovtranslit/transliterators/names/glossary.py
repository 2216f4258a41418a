"""The user's own spellings, which win over any model."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from oovtranslit.files.pairs import Pair
from oovtranslit.text.arabic import clean, compose, normalize
from oovtranslit.text.clitics import Prefix, name_splits, typed_splits
from oovtranslit.text.folding import fold
from oovtranslit.transliterators.word_lists import frequency

# From the strictest to the loosest: as typed, without vowel marks and case, and folded.
_FORMS: tuple[Callable[[str], str], ...] = (compose, clean, fold)
_SPACES = re.compile(r"[\s-]+")
# Chance makes many words look like a prefix and a short name, so a short name must be commoner
# than the whole word by this much, in Zipf.
_SHORT_NAME, _LEAD_OF_A_SHORT_NAME = 3, 0.5


class Entry(NamedTuple):
    """An entry as a text has it. `name` is the Arabic that follows the prefix."""

    prefix: Prefix
    name: str
    spellings: list[str]


class Glossary:
    """Looks names up in both directions, whatever their case, marks, hamzas and spaces."""

    def __init__(self, pairs: Iterable[Pair] = ()) -> None:
        self._by_form: list[dict[str, list[str]]] = [defaultdict(list) for _ in _FORMS]
        self.most_words = 0
        for pair in pairs:
            for name, spelling in (pair, (pair.target, pair.source)):
                for form, spellings in zip(_FORMS, self._by_form, strict=True):
                    known = spellings[_SPACES.sub("", form(name))]
                    if spelling not in known:
                        known.append(spelling)
                # Twice as many, since a compound may be entered as one word and met as two.
                self.most_words = max(self.most_words, 2 * len(_SPACES.split(name)))

    def get(self, name: str) -> list[str]:
        """The spellings of the entries that are typed most like `name`, in the order entered."""
        if self.most_words:
            for form, spellings in zip(_FORMS, self._by_form, strict=True):
                if found := spellings.get(_SPACES.sub("", form(name))):
                    return found
        return []

    def find(self, text: str) -> Entry | None:
        """The entry for `text`, or else for what follows its "and", preposition or article."""
        if not self.most_words:
            return None
        with_own_article = name_splits(text)
        after_an_article = [split for split in typed_splits(text) if split[0].article]
        for prefix, name in (*with_own_article, *after_an_article):
            spellings = self.get(name)
            if spellings and not (prefix.english and _is_another_word(text, name)):
                return Entry(prefix, name, spellings)
        return None


def _is_another_word(text: str, name: str) -> bool:
    """كريم is no "as Reem": a word is rarer with a prefix than without."""
    lead = _LEAD_OF_A_SHORT_NAME if len(clean(name)) <= _SHORT_NAME else 0.0
    return _zipf(text) > max(_zipf(name) - lead, 0)


def _zipf(word: str) -> float:
    return frequency("arabic", clean(word)) or frequency("arabic", normalize(word))
