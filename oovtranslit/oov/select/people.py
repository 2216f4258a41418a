"""Finds where each person's name starts and ends, from the tags and the grammar of names."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from oovtranslit.oov.select import cues
from oovtranslit.oov.select.name_edges import trim
from oovtranslit.oov.select.name_grammar import complete, is_initial
from oovtranslit.oov.select.name_words import (
    OFTEN,
    SELDOM,
    VERY_OFTEN,
    first_word_splits,
    list_form,
    uses_as_typed,
)
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import clean, has_arabic

# A name needs one word that is likely. Its other words need only be possible.
_LIKELY, _POSSIBLE = 0.5, 0.3
# For a word that has no translation to lose, or that follows a title or an initial.
_LIKELY_WITH_HELP, _POSSIBLE_WITH_HELP = 0.2, 0.12
# The tagger underrates an honorific and بن, which seldom stand without a name.
_GAIN_FROM_A_SURE_CUE = 5
# Longer words are runs that lost their spaces.
_LONGEST_WORD = 13
_MOST_TOKENS = 12
_SHORTEST_AFTER_AND, _SHORT_WORD = 3, 5
# Lists without hamzas have these as the names آن and آنا.
_NEVER_NAMES = ("أن", "إن", "أنا")
_LOOKS_ARABIC = re.compile("^ال|^و|[ءحذصضطظعق]|ه$")


def find_people(sentence: Sentence, context: Context) -> Sentence:
    """The sentence must be tagged."""
    words = [list_form(token.raw) for token in sentence.tokens]
    people: list[range] = []
    for run in _possible_runs(sentence, words):
        if _is_likely(run, sentence, words):
            name = complete(trim(run, sentence, context.resources), sentence, words)
            if people and name.start < people[-1].stop:
                earlier = people.pop()
                name = range(min(earlier.start, name.start), max(earlier.stop, name.stop))
            people.append(name)
    return replace(sentence, people=[name for name in people if len(name) <= _MOST_TOKENS])


def _possible_runs(sentence: Sentence, words: Sequence[str]) -> Iterator[range]:
    run = range(0)
    for at, tag in enumerate(sentence.tags):
        if not _may_be_part(at, sentence, words):
            continue
        starts_another = tag.first > max(tag.later, _POSSIBLE) or _starts_with_and(words[at])
        if run and run.stop == at and not starts_another:
            run = range(run.start, at + 1)
        else:
            yield from [run] if run else []
            run = range(at, at + 1)
    yield from [run] if run else []


def _may_be_part(at: int, sentence: Sentence, words: Sequence[str]) -> bool:
    tag = sentence.tags[at]
    if max(tag.name, tag.person * _GAIN_FROM_A_SURE_CUE) < _POSSIBLE_WITH_HELP:
        return False
    word, uses = words[at], uses_as_typed(words[at])
    if not has_arabic(word) or len(word) > _LONGEST_WORD:
        return False
    is_only_ordinary = uses.ordinary >= VERY_OFTEN and not uses.listed
    if is_only_ordinary or clean(sentence.tokens[at].raw) in _NEVER_NAMES:
        return False
    has_help = at in sentence.unknown or _is_announced(at, words)
    return _probability(at, sentence, words) >= (_POSSIBLE_WITH_HELP if has_help else _POSSIBLE)


def _is_likely(run: range, sentence: Sentence, words: Sequence[str]) -> bool:
    if all(len(words[at]) == 1 for at in run):
        return False
    has_help = _is_announced(run.start, words)
    if len(run) == 1:
        return _as_person(run.start, sentence, words) >= (
            _LIKELY_WITH_HELP if has_help else _LIKELY
        )
    has_help |= any(at in sentence.unknown for at in run) and _is_given_name(words[run.start])
    least = _LIKELY_WITH_HELP if has_help else _LIKELY
    return any(_probability(at, sentence, words) >= least for at in run)


def _probability(at: int, sentence: Sentence, words: Sequence[str]) -> float:
    """The tagger can seldom say which kind of name a rare foreign word is, so any will do."""
    word = words[at]
    is_famous = any(uses_as_typed(stem).named >= OFTEN for _, stem in first_word_splits(word))
    is_rare = not is_famous and uses_as_typed(word).ordinary <= SELDOM
    as_any_name = sentence.tags[at].name if is_rare and not _LOOKS_ARABIC.search(word) else 0.0
    return max(as_any_name, _as_person(at, sentence, words))


def _as_person(at: int, sentence: Sentence, words: Sequence[str]) -> float:
    before = words[at - 1] if at else ""
    is_addressed = not cues.HONORIFICS.isdisjoint(cues.stems(before)) and _is_given_name(words[at])
    is_lineage = "بن" in words[max(at - 1, 0) : at + 2]
    return sentence.tags[at].person * (_GAIN_FROM_A_SURE_CUE if is_addressed or is_lineage else 1)


def _is_announced(at: int, words: Sequence[str]) -> bool:
    """Whether the word follows an initial, or is a given name that follows a title."""
    after_title = at > 0 and cues.is_definite_title(words[at - 1])
    return (after_title and _is_given_name(words[at])) or is_initial(at - 2, words)


def _is_given_name(word: str) -> bool:
    uses = uses_as_typed(word)
    # باسم is a name, but after a title it is nearly always "on behalf of".
    return uses.given >= max(uses.ordinary - 1, SELDOM) and uses.ordinary <= VERY_OFTEN


def _starts_with_and(word: str) -> bool:
    if not word.startswith("و") or len(word) <= _SHORTEST_AFTER_AND or uses_as_typed(word).listed:
        return False
    rest = uses_as_typed(word[1:])
    # A short word is in the lists by chance more often: وارين is Warren.
    least = SELDOM if len(word) > _SHORT_WORD else SELDOM + 1
    return max(rest.listed, rest.named) >= least
