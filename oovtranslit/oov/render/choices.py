"""Notes what became of each span, and writes choices into the translation."""

from dataclasses import replace

from oovtranslit.decoders.base import Translation
from oovtranslit.oov.decisions import (
    TABLE,
    Decision,
    Outcome,
    Reason,
    Span,
    in_source_order,
    keep_unknown_words,
)
from oovtranslit.oov.needs import Fact, adds, needs
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import has_arabic


def note_unknown_words(outcome: Outcome, context: Context) -> Outcome:
    """The words that the first pass copied are the unknown ones."""
    sentence = outcome.sentence.with_first_pass(outcome.translation)
    return Outcome(sentence, keep_unknown_words(sentence), outcome.translation)


def note_dropped_words(outcome: Outcome, context: Context) -> Outcome:
    dropped = [replace(decision, without_choice="dropped") for decision in outcome.decisions]
    return outcome._replace(decisions=dropped)


@adds(Fact.CHOICES)
def note_choices(outcome: Outcome, context: Context) -> Outcome:
    """Finds which option the decoder took for each span, if any."""
    cased = context.resources.cased
    words_of = {(part.start, part.end): part.words for part in outcome.translation.segments}
    decisions = []
    for decision in outcome.decisions:
        words = words_of.get((decision.span.start, decision.span.end))
        taken = (option for option in decision.options if option.tokens(cased=cased) == words)
        decisions.append(decision.choose(next(taken, None)))
    return outcome._replace(decisions=decisions)


@adds(Fact.CHOICES)
def choose_first_options(outcome: Outcome, context: Context) -> Outcome:
    return outcome._replace(decisions=[decision.choose_first() for decision in outcome.decisions])


def spell_stranded_words(outcome: Outcome, context: Context) -> Outcome:
    """A forced neighbour can block the only phrase that covered a word."""
    sentence = outcome.sentence
    decided = {
        at
        for own in outcome.decisions
        if own.options or own.without_choice != TABLE
        for at in own.span.positions
    }
    stranded = [
        spell_as_name(sentence, at, context).choose_first()
        for at in outcome.translation.unknown_positions
        if at not in decided and has_arabic(sentence.tokens[at].raw)
    ]
    return outcome._replace(decisions=in_source_order([*outcome.decisions, *stranded]))


def spell_as_name(sentence: Sentence, at: int, context: Context) -> Decision:
    """For a word that turns out to be unknown only after the second pass."""
    span = Span(sentence, at, at + 1, Reason.UNKNOWN)
    return Decision(span, context.resources.names.options(span.raw, context.tuning.nbest))


@needs(Fact.CHOICES)
def substitute_choices(outcome: Outcome, context: Context) -> Outcome:
    """Puts each chosen option in place of the segment that translates its span."""
    words_of: dict[tuple[int, int], list[str]] = {}
    for decision in outcome.decisions:
        place = (decision.span.start, decision.span.end)
        if decision.chosen:
            words_of[place] = decision.chosen.tokens(cased=context.resources.cased)
        elif decision.without_choice == "dropped":
            words_of[place] = []
    segments = [
        segment._replace(words=words_of.get((segment.start, segment.end), segment.words))
        for segment in outcome.translation.segments
    ]
    return outcome._replace(translation=Translation(segments, []))
