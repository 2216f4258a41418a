"""The bare surnames of people whom the document also names in full."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from rapidfuzz.distance import Levenshtein

from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.clitics import Prefix, name_splits
from oovtranslit.text.folding import list_form
from oovtranslit.text.name_cues import cues_of

Mention = TypeVar("Mention")

_SHORTEST_RESPELLED = 5
_LONG_VOWELS = re.compile("[اوي]")


def known_surname(sentence: Sentence, context: Context) -> Iterator[range]:
    if surnames := context.derived_from_document(sentence, _tagged_surnames):
        for at, token in enumerate(sentence.tokens):
            is_alone = sentence.tags[at].later < 0.5
            if is_alone and find_surname(token.raw, surnames, respelled=at in sentence.unknown):
                yield range(at, at + 1)


def surname_of(words: Sequence[str]) -> str:
    """In list form. It is empty if the name ends in a compound or a number."""
    if len(words) < 2 or list_form(words[-2]).endswith("عبد"):
        return ""
    return "" if {"closing", "ordinal"} & cues_of(words[-1]).keys() else list_form(words[-1])


def find_surname(
    word: str, surnames: Mapping[str, Mention], *, respelled: bool
) -> tuple[Prefix, str, Mention] | None:
    """The word's prefix, the rest of it, and what `surnames` has for that."""
    for prefix, stem in name_splits(word):
        surname = list_form(stem)
        if respelled and surname not in surnames:
            surname = next((other for other in surnames if _are_alike(surname, other)), surname)
        if surname in surnames:
            return prefix, stem, surnames[surname]
    return None


def _are_alike(word: str, surname: str) -> bool:
    """Writers differ on a foreign name's long vowels, even in one text: واترز and ووترز."""
    if word[0] != surname[0] or min(len(word), len(surname)) < _SHORTEST_RESPELLED:
        return False
    is_near = Levenshtein.distance(word, surname) == 1
    return is_near and _LONG_VOWELS.sub("", word[1:]) == _LONG_VOWELS.sub("", surname[1:])


def _tagged_surnames(document: Sequence[Sentence]) -> dict[str, None]:
    surnames = []
    for sentence in document:
        goes_on = [*(tag.later > 0.5 for tag in sentence.tags), False]
        for at, tag in enumerate(sentence.tags):
            if at and tag.person > 0.5 and goes_on[at] and not goes_on[at + 1]:
                surnames.append(surname_of([own.raw for own in sentence.tokens[at - 1 : at + 1]]))
    return dict.fromkeys(filter(None, surnames))
