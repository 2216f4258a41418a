"""Parts a whole name from the conjunction or preposition that is written onto its first word."""

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.propose.name_reader import NameReader, prefix_odds
from oovtranslit.oov.select.acronyms import letter_stem
from oovtranslit.oov.select.cues import introduces_a_person
from oovtranslit.oov.select.name_words import list_form, uses_as_typed
from oovtranslit.text.arabic import clean, normalize
from oovtranslit.text.clitics import Prefix, name_splits, typed_splits
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.names.places import Places
from oovtranslit.transliterators.word_lists import frequency

# Log odds: for each level of a word's count in the lists of people, for a prefix straight after
# a title or a verb of saying, and for each step of frequency by which a word leads its stem.
_ODDS_PER_LEVEL = 2.0
_ODDS_AFTER_A_CUE = -3.0
_ODDS_PER_ZIPF = 4.0
_WELL_KNOWN = 3
_SHORT_STEM = 3


def detach_prefix(span: Span, names: NameReader, places: Places | None) -> tuple[Prefix, str]:
    """The prefix, and the name as typed."""
    first = span.sentence.tokens[span.start].raw
    splits = name_splits(first)
    rest = span.typed.removeprefix(first)
    if entry := names.speller.glossary.find(first):
        splits = [split for split in splits if split[0].english == entry.prefix.english]
    elif places and rest:
        of_places = [split for split in splits if places.knows([Word(split[1] + rest)])]
        splits = of_places or splits
    prefix, stem = splits[0]
    if span.reason is Reason.ACRONYM:
        letter = letter_stem(clean(first))
        prefix, stem = next(split for split in typed_splits(first) if clean(split[1]) == letter)
    elif len(splits) > 1 and _fame(first) < _WELL_KNOWN:
        prefix, stem = max(splits, key=lambda split: _score(split, span, names))
    return prefix, stem + rest


def _score(split: tuple[Prefix, str], span: Span, names: NameReader) -> float:
    prefix, stem = split
    score = names.spell(stem).evidence + prefix_odds(prefix) + _ODDS_PER_LEVEL * _fame(stem)
    before = span.sentence.tokens[span.start - 1].raw if span.start else ""
    if prefix.written and introduces_a_person(list_form(before)):
        score += _ODDS_AFTER_A_CUE
    # A name is commoner than it is with a prefix, so لايك is no "to Ike".
    whole = span.sentence.tokens[span.start].raw
    lead = frequency("arabic", normalize(whole)) - frequency("arabic", normalize(stem))
    return score - _ODDS_PER_ZIPF * max(lead, 0)


def _fame(word: str) -> int:
    """Chance puts many short stems in the lists, so those count for less."""
    uses = uses_as_typed(word)
    level = max(uses.listed, uses.named)
    return level - 1 if len(word) <= _SHORT_STEM and level else level
