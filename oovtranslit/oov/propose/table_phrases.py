"""Reads the English side of a table's entry as evidence of a word's meaning."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from msgspec import Struct

from oovtranslit.oov.analyze.analysis import Analysis, Number, Part
from oovtranslit.oov.analyze.inflection import (
    ADJECTIVE,
    GERUND,
    NOUN,
    VERB,
    inflect,
    lemmas,
    verb_of_gerund,
)
from oovtranslit.oov.propose.content_words import base_forms, content_words, gists, roots
from oovtranslit.text.escaping import unescape

_MOST_WORDS_OF_A_MEANING = 2
_NEGATION = re.compile(r"\b(no|not)\b|'t\b")
_MOST_REMEMBERED = 20_000


class Phrase(Struct, frozen=True):
    """A translation, with all that is asked of it again and again."""

    text: str
    gists: frozenset[str]
    roots: frozenset[str]
    unlisted: Sequence[str]
    """Its words that no English word list has, which are mostly names."""
    halves: frozenset[str]
    """A rare word's entry often drags a neighbour along, as in "order undermine"."""


@lru_cache(_MOST_REMEMBERED)
def table_phrase(escaped: str) -> Phrase:
    text = unescape(escaped)
    words = content_words(text)
    unlisted = [word for word in words if word.isalpha() and not lemmas(word)]
    halves = base_forms(words[0]) | base_forms(words[1]) if len(words) == 2 else frozenset()
    return Phrase(text, gists(text), roots(text), unlisted, halves)


def dictionary_form_for(word: Analysis) -> Callable[[str], str | None]:
    """Takes the English of its own clitics and inflection off a translation that suits `word`."""
    if word.part is Part.VERB:
        return _as_verb
    heads = (lemmas(gloss.split()[-1].lower()) for gloss in word.glosses)
    describes = any(ADJECTIVE in parts or set(parts) == {VERB} for parts in heads)
    # A guess that took off no ending leaves the number to the table.
    keeps_number = not word.glosses and word.number is Number.SINGULAR
    return partial(_as_nominal, bool(word.glosses), describes, keeps_number)


@lru_cache(_MOST_REMEMBERED)
def _as_verb(translation: str) -> str | None:
    words = _plain_words(translation)
    return lemmas(words[0]).get(VERB) if len(words) == 1 else None


@lru_cache(_MOST_REMEMBERED)
def _as_nominal(
    has_glosses: bool, glosses_describe: bool, keeps_number: bool, translation: str
) -> str | None:
    """A gerund is a noun. A participle or an adjective suits a word whose glosses are such."""
    if not (words := _plain_words(translation)):
        return None
    *modifiers, head = words
    forms = lemmas(head)
    if NOUN in forms:
        head = head if keeps_number else forms[NOUN]
    elif VERB in forms and has_glosses and not verb_of_gerund(head):
        verb = forms[VERB]
        is_adjective = head != verb or ADJECTIVE in forms
        if not (is_adjective and glosses_describe):
            head = verb if NOUN in lemmas(verb) else inflect(verb, GERUND)
    return " ".join([*modifiers, head])


def _plain_words(translation: str) -> Sequence[str]:
    """Its content words, if they are few, stand together and are not negated."""
    words = content_words(translation)
    is_plain = len(words) <= _MOST_WORDS_OF_A_MEANING and " ".join(words) in translation.lower()
    return words if is_plain and not _NEGATION.search(translation) else ()
