"""Puts back the numbers that the phrase table changed."""

import re

from oovtranslit.decoders.base import Translation
from oovtranslit.oov.decisions import Outcome
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.numbers import with_numbers_of

_DIGIT = re.compile(r"\d")


def keep_numbers(outcome: Outcome, context: Context) -> Outcome:
    return outcome._replace(translation=with_source_numbers(outcome))


def _has_digits(outcome: Outcome) -> bool:
    source = (token.text for token in outcome.sentence.tokens)
    return _DIGIT.search("".join([*source, *outcome.translation.words])) is not None


def with_source_numbers(outcome: Outcome) -> Translation:
    """The options that were chosen, and the protected pieces, are not the table's."""
    sentence = outcome.sentence
    if sentence.skipped or not _has_digits(outcome):
        return outcome.translation
    chosen = {decision.span.start for decision in outcome.decisions if decision.chosen}
    segments = []
    for segment in outcome.translation.segments:
        tokens = sentence.tokens[segment.start : segment.end]
        if segment.start not in chosen and not any(token.is_protected for token in tokens):
            source = [normalize(t.raw) if has_arabic(t.raw) else t.text for t in tokens]
            segment = segment._replace(words=with_numbers_of(source, segment.words))
        segments.append(segment)
    return (
        outcome.translation
        if segments == outcome.translation.segments
        else Translation(segments, [])
    )
