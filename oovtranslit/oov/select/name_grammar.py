"""Completes a tagged name with what must belong to it: particles, initials and regnal numbers."""

from collections.abc import Sequence

from oovtranslit.oov.select import cues
from oovtranslit.oov.select.name_words import SELDOM, first_word_splits, uses_as_name
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import has_arabic

_BEFORE_A_NAME = ("عبد", "ابو")
_BETWEEN_NAMES = ("بن", "ال", "فون")
_NEVER_LAST = (*_BEFORE_A_NAME, *_BETWEEN_NAMES)
_WORDS_OF_A_TITLE = 2


def complete(name: range, sentence: Sentence, words: Sequence[str]) -> range:
    """`words` are the sentence's, in list form."""
    start, stop = name.start, name.stop
    while step := _step_back(start, sentence, words):
        start -= step
    while step := _step_on(stop, sentence, words):
        stop += step
    return _with_number(range(start, stop), words)


def is_initial(at: int, words: Sequence[str]) -> bool:
    """A letter and a dot. After a number, it is an era or a unit that ends a sentence."""
    if at < 0 or words[at + 1] != "." or (at > 0 and words[at - 1][:1].isdigit()):
        return False
    is_letter = len(words[at]) == 1 or words[at] in cues.LETTER_NAMES
    return is_letter and has_arabic(words[at])


def _step_back(start: int, sentence: Sentence, words: Sequence[str]) -> int:
    """How many of the tokens before `start` belong to the name."""
    if is_initial(start - 2, words) or _is_hyphen(start - 1, sentence):
        return 2
    if start == 0 or not has_arabic(words[start - 1]):
        return 0
    stems = {stem for _, stem in first_word_splits(words[start - 1])}
    leads = words[start - 1] == "بن" or not stems.isdisjoint(_BEFORE_A_NAME)
    is_son = words[start] == "بن" and _is_given_name(start - 1, words)
    return int(leads or is_son or words[start] == "الدين")


def _is_given_name(at: int, words: Sequence[str]) -> bool:
    uses = uses_as_name(words[at])
    is_compound = at > 0 and words[at - 1] in _BEFORE_A_NAME
    return is_compound or uses.given >= max(uses.ordinary - 1, SELDOM)


def _step_on(stop: int, sentence: Sentence, words: Sequence[str]) -> int:
    """How many of the tokens from `stop` on belong to the name."""
    if _is_hyphen(stop, sentence):
        return 2
    if stop == len(words) or not has_arabic(words[stop]):
        return 0
    last, following = words[stop - 1], words[stop]
    return int(last in _NEVER_LAST or following in (*_BETWEEN_NAMES, *cues.CLOSING_PARTICLES))


def _is_hyphen(at: int, sentence: Sentence) -> bool:
    """As in جان-بول, and unlike a dash between spaces."""
    if not 0 < at < len(sentence.tokens) - 1:
        return False
    before, hyphen, after = sentence.tokens[at - 1 : at + 2]
    is_tight = hyphen.raw == "-" and hyphen.joined and after.joined
    return is_tight and has_arabic(before.raw) and has_arabic(after.raw)


def _with_number(name: range, words: Sequence[str]) -> range:
    """The regnal number of a ruler, such as السادس عشر."""
    titles = words[max(name.start - _WORDS_OF_A_TITLE, 0) : name.start + 1]
    is_ruler = any(cues.stems(word) & cues.RULERS for word in titles)
    stop = name.stop
    if is_ruler and stop < len(words) and words[stop] in cues.ORDINALS:
        stop += 1
    if stop < len(words) and words[stop - 1] in cues.ORDINALS and words[stop] in cues.TEENS:
        stop += 1
    return range(name.start, stop)
