"""Proposes spellings: each span is read as a name."""

from collections.abc import Iterator, Sequence

from oovtranslit.oov.decisions import GLOSSARY, TABLE, Decision, Option, Span
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.propose.prepositions import vary_prepositions
from oovtranslit.oov.stages import Context


def plain_spellings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """A prefix gets its usual English, since no decoder will choose among others."""
    names = context.resources.names
    names.prepare([span.raw for span in spans], context.tuning.nbest)
    for span in spans:
        yield Decision(span, names.options(span.raw, context.tuning.nbest))


def spellings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """Each spelling comes with each English preposition that its prefix can mean."""
    context.resources.names.prepare([span.raw for span in spans], context.tuning.nbest)
    for span in spans:
        yield Decision(span, spelling_options(span.raw, context))


@needs(Fact.SURVEY)
def surveyed_spellings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """The second table's entries, which spell each word as it was first typed."""
    for span in spans:
        first_typed = context.survey[span.sentence.tokens[span.start].text]
        yield Decision(span, spelling_options(first_typed, context))


@needs(Fact.READINGS)
def table_entries(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """No options, but a record of what the phrase table won against."""
    return (Decision(span) for span in spans if span.kind == TABLE)


@needs(Fact.READINGS)
def glossary_spellings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    for span in spans:
        if span.kind == GLOSSARY:
            options = context.resources.names.options(span.raw, nbest=1)
            yield Decision(span, vary_prepositions(options, span.raw))


def spelling_options(name: str, context: Context) -> list[Option]:
    return vary_prepositions(context.resources.names.options(name, context.tuning.nbest), name)
