"""Proposes for each word according to its kind: a name, a known word in another form, or other."""

from collections.abc import Iterator, Sequence

from oovtranslit.oov.decisions import Decision, Reason, Span
from oovtranslit.oov.propose.prepositions import vary_prepositions
from oovtranslit.oov.propose.reading_ranker import best_options
from oovtranslit.oov.propose.readings import KnownForms, Reading, Surroundings
from oovtranslit.oov.propose.second_opinion import second_opinion
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize

# What --other-unknowns does in place of a romanisation.
_INSTEAD_OF_ROMANIZING = {"drop": "dropped", "keep": "kept"}


def best_readings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """An unknown word gets its likeliest reading, and a tagged known word a second opinion."""
    for span, forms, readings in read_spans(spans, context):
        if span.reason is Reason.UNKNOWN:
            yield _decide_unknown_word(span, readings, context)
        elif options := second_opinion(readings, forms.own):
            yield Decision(span, vary_prepositions(options, span.raw))


def read_spans(
    spans: Sequence[Span], context: Context
) -> Iterator[tuple[Span, KnownForms, list[Reading]]]:
    """Each one-word span of a tagged sentence, with what the system knows and its readings."""
    reader = context.resources.words
    words = [span.raw for span in spans]
    context.resources.names.announce(words)
    forms = reader.known_forms(words)
    document_words: dict[str | int, set[str]] = {}
    for span in spans:
        sentence = span.sentence
        if sentence.document_key not in document_words:
            tokens = (token for other in context.document_of(sentence) for token in other.tokens)
            document_words[sentence.document_key] = {normalize(token.raw) for token in tokens}
        around = Surroundings(
            sentence.name_probabilities[span.start], document_words[sentence.document_key]
        )
        own_forms = forms[span.raw]
        yield span, own_forms, reader.readings(span.raw, own_forms, around, context.tuning.nbest)


def _decide_unknown_word(span: Span, readings: list[Reading], context: Context) -> Decision:
    options = best_options(readings, context.tuning.nbest)
    instead = _INSTEAD_OF_ROMANIZING.get(context.resources.other_unknowns)
    if instead and options[0].kind == "other":
        return Decision(span, without_choice=instead)
    return Decision(span, vary_prepositions(options, span.raw))
