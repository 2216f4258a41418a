"""Selects the bare surnames of people whom the document also names in full."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.select import cues
from oovtranslit.oov.select.name_words import SELDOM, first_word_splits, list_form, uses_as_typed
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context

# In sentences, each way. It keeps a whole book that is one document from taking quadratic time.
_FARTHEST_MENTION = 100
# The full mention has raised the odds, so the tagger need only allow that the word is a name.
_POSSIBLE, _POSSIBLE_AFTER_A_CUE = 0.05, 0.002
_POSSIBLE_IF_RESPELLED, _SHORTEST_RESPELLED = 0.3, 5
_LONG_VOWELS = re.compile("[اوي]")
_NO_SURNAMES = cues.CLOSING_PARTICLES | cues.ORDINALS | cues.TEENS


class _Mention(NamedTuple):
    place: int
    """Of its sentence in the document."""
    surname: str
    span: Span


def bare_surnames(sentence: Sentence, context: Context) -> Iterator[Span]:
    mentions = _full_mentions(sentence, context)
    for at in range(len(sentence.tokens) if mentions else 0):
        if mention := _mention_of(sentence, at, mentions):
            yield Span(sentence, at, at + 1, Reason.SURNAME, forced=True, full_mention=mention)


def _mention_of(sentence: Sentence, at: int, mentions: dict[str, Span]) -> Span | None:
    word = list_form(sentence.tokens[at].raw)
    for prefix, stem in first_word_splits(word):
        if stem in mentions and _may_be_person(sentence, at, has_prefix=bool(prefix)):
            return mentions[stem]
    if at in sentence.unknown and sentence.tags[at].name >= _POSSIBLE_IF_RESPELLED:
        return next((span for name, span in mentions.items() if _are_alike(word, name)), None)
    return None


def _are_alike(word: str, surname: str) -> bool:
    """Writers differ on a foreign name's long vowels, even in one text: واترز and ووترز."""
    if word[0] != surname[0] or min(len(word), len(surname)) < _SHORTEST_RESPELLED:
        return False
    rests = {_LONG_VOWELS.sub("", name[1:]) for name in (word, surname)}
    return len(rests) == 1 and Levenshtein.distance(word, surname) == 1


def _full_mentions(sentence: Sentence, context: Context) -> dict[str, Span]:
    """The first mention nearby of each surname, by its list form."""
    document = context.document_of(sentence)
    place = bisect_left(document, sentence.place, key=attrgetter("place"))
    in_order = context.derived_from_document(sentence, _all_full_mentions)
    start, end = (
        bisect_left(in_order, place + distance, key=attrgetter("place"))
        for distance in (-_FARTHEST_MENTION, _FARTHEST_MENTION)
    )
    mentions: dict[str, Span] = {}
    for _, surname, span in in_order[start:end]:
        mentions.setdefault(surname, span)
    return mentions


def _all_full_mentions(document: Sequence[Sentence]) -> list[_Mention]:
    mentions = []
    for place, sentence in enumerate(document):
        for name in sentence.people:
            if len(name) > 1:
                before, surname = (list_form(sentence.tokens[at].raw) for at in name[-2:])
                if surname not in _NO_SURNAMES and not before.endswith("عبد"):
                    span = Span(sentence, name.start, name.stop, Reason.WHOLE_NAME)
                    mentions.append(_Mention(place, surname, span))
    return mentions


def _may_be_person(sentence: Sentence, at: int, *, has_prefix: bool) -> bool:
    """سمير الشعار does not make a man of every logo in his document."""
    uses = uses_as_typed(sentence.tokens[at].raw)
    if at in sentence.unknown or (uses.ordinary <= SELDOM and uses.named):
        return True
    after_cue = (
        at and not has_prefix and cues.introduces_a_person(list_form(sentence.tokens[at - 1].raw))
    )
    return sentence.tags[at].name >= (_POSSIBLE_AFTER_A_CUE if after_cue else _POSSIBLE)
