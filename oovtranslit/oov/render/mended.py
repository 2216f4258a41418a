"""Records what the decoder made of the words that were mended in the source."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from oovtranslit.oov.decisions import Decision, Option, Outcome, Reason, Span, in_source_order
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.stages import Context
from oovtranslit.text.escaping import unescape


@needs(Fact.MENDED_WORDS, Fact.CHOICES)
def note_mended_words(document: Sequence[Outcome], context: Context) -> list[Outcome]:
    return [_with_mended_words(outcome) for outcome in document]


def _with_mended_words(outcome: Outcome) -> Outcome:
    if not outcome.sentence.mended:
        return outcome
    decisions = [*outcome.decisions, *(_decision(span, outcome) for span in _spans(outcome))]
    return outcome._replace(decisions=in_source_order(decisions))


def _spans(outcome: Outcome) -> Iterator[Span]:
    """The stretches of each mended token that were left to the phrase table."""
    sentence = outcome.sentence
    decided = {
        at
        for decision in outcome.decisions
        if decision.chosen or decision.without_choice != "table"
        for at in decision.span.positions
    }
    for (_, is_decided), group in groupby(
        sentence.mended, key=lambda at: (sentence.origins[at], at in decided)
    ):
        positions = list(group)
        if not is_decided:
            yield Span(sentence, positions[0], positions[-1] + 1, Reason.UNKNOWN)


def _decision(span: Span, outcome: Outcome) -> Decision:
    words = [
        unescape(word)
        for segment in outcome.translation.segments
        if segment.start < span.end and span.start < segment.end
        for word in segment.words
    ]
    option = Option(" ".join(words), 0.0, "mended")
    return Decision(span, [option], option)
