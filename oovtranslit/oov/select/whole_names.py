"""Selects people's names, whether or not the MT system knows their words."""

from collections.abc import Iterator

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.select.cues import is_definite_title, is_verb_of_saying
from oovtranslit.oov.select.glossary import glossary_names
from oovtranslit.oov.select.name_words import list_form, uses_as_name, uses_as_typed
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context

_LIKELY_ALONE = 0.6


def whole_names(sentence: Sentence, context: Context) -> Iterator[Span]:
    """Names of several words. The speller applies a glossary entry for part of one."""
    entries = [span.positions for span in glossary_names(sentence, context)]
    for name in sentence.people:
        if len(name) > 1 and all(_leaves_whole(entry, name) for entry in entries):
            yield Span(sentence, name.start, name.stop, Reason.WHOLE_NAME, forced=True)


def _leaves_whole(entry: range, name: range) -> bool:
    return set(entry) < set(name) or set(entry).isdisjoint(name)


def lone_names(sentence: Sentence, context: Context) -> Iterator[Span]:
    """Known words that are a person's name here, as صباح is after السيدة."""
    for name in sentence.people:
        if len(name) == 1 and name.start not in sentence.unknown and _is_name(sentence, name.start):
            yield Span(sentence, name.start, name.stop, Reason.WHOLE_NAME, forced=True)


def _is_name(sentence: Sentence, at: int) -> bool:
    """With no second word to bear it out, a word that has another meaning needs a cue."""
    word, probability = sentence.tokens[at].raw, sentence.tags[at].person
    before = list_form(sentence.tokens[at - 1].raw) if at else ""
    if is_definite_title(before):
        return uses_as_name(word).listed > 0 or probability >= _LIKELY_ALONE
    has_no_meaning = uses_as_typed(word).ordinary == 0 and uses_as_name(word).named > 0
    return probability >= _LIKELY_ALONE and (has_no_meaning or is_verb_of_saying(before))
