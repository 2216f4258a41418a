"""Proposes for each word according to its kind: a name, an ordinary word, or neither."""

from collections.abc import Iterator, Sequence

from oovtranslit.oov.decisions import Decision, Option, Reason, Span
from oovtranslit.oov.propose.neighbours import Neighbours
from oovtranslit.oov.propose.phrasing import discount_small_words
from oovtranslit.oov.propose.prepositions import vary_prepositions
from oovtranslit.oov.propose.reading_ranker import best_options
from oovtranslit.oov.propose.readings import Reading, Word, may_be_name, read_word
from oovtranslit.oov.propose.second_opinion import second_opinion
from oovtranslit.oov.propose.senses import Entry
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize

# What --other-unknowns does in place of a romanisation.
_INSTEAD_OF_ROMANIZING = {"drop": "dropped", "keep": "kept"}


def best_readings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """An unknown word gets its likeliest reading, and a tagged known word a second opinion."""
    names, nbest = context.resources.names, context.tuning.nbest
    spans = [span for span in spans if span.reason is not Reason.RARE]
    described = list(describe_words(spans, context))
    is_candidate = [may_be_name(word, names) for word, _ in described]
    names.prepare([span.raw for span, may in zip(spans, is_candidate, strict=True) if may], nbest)
    for span, (word, entry), may in zip(spans, described, is_candidate, strict=True):
        spellings = names.readings(word.typed, word.document_words, nbest) if may else []
        if span.reason is Reason.UNKNOWN:
            yield _decide_unknown_word(span, read_word(word, spellings, nbest), context)
        elif may and (options := second_opinion(read_word(word, spellings, nbest), entry.own)):
            yield Decision(span, _for_the_decoder(options, span))


def describe_words(spans: Sequence[Span], context: Context) -> Iterator[tuple[Word, Entry]]:
    """Each one-word span with all that is known of it."""
    entries = context.resources.lexicon.entries(span.raw for span in spans)
    for span in spans:
        sentence, entry = span.sentence, entries[span.raw]
        word = Word(
            span.raw,
            entry.senses,
            Neighbours.of(sentence, span.start),
            sentence.tags[span.start].name if sentence.tags else 0.0,
            context.derived_from_document(sentence, _words_of),
        )
        yield word, entry


def _words_of(document: Sequence[Sentence]) -> set[str]:
    return {normalize(token.raw) for sentence in document for token in sentence.tokens}


def _decide_unknown_word(span: Span, readings: list[Reading], context: Context) -> Decision:
    options = best_options(readings, context.tuning.nbest)
    instead = _INSTEAD_OF_ROMANIZING.get(context.resources.other_unknowns)
    if instead and options[0].kind == "other":
        return Decision(span, without_choice=instead)
    return Decision(span, _for_the_decoder(options, span))


def _for_the_decoder(options: list[Option], span: Span) -> list[Option]:
    """The phrasings of an ordinary word have their prepositions already."""
    if options[0].kind == "known":
        return discount_small_words(options)
    return vary_prepositions(options, span.raw)
