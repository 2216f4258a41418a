"""Tags sentences, and selects the words that the tagger takes for names, known or not."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.select.name_words import VERY_OFTEN, uses_as_typed
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context, Survey
from oovtranslit.text.arabic import has_arabic


def tag(sentence: Sentence, context: Context) -> Sentence:
    if sentence.tags:
        return sentence
    tags = context.resources.tagger.tags(sentence)
    return replace(sentence, name_probabilities=[own.name for own in tags], tags=tags)


def tagged_words(sentence: Sentence, context: Context) -> Iterator[Span]:
    for at, probability in enumerate(sentence.name_probabilities):
        is_name = probability > 0 and probability >= context.tuning.name_threshold
        if is_name and has_arabic(sentence.tokens[at].raw):
            yield Span(sentence, at, at + 1, Reason.TAGGED)


def tagged_beside_unknown(sentence: Sentence, context: Context) -> Iterator[Span]:
    """Faint tags are worth a look beside an unknown word, except on a very common one."""
    if sentence.unknown_arabic:
        spans = tagged_words(sentence, context)
        yield from (span for span in spans if uses_as_typed(span.raw).ordinary < VERY_OFTEN)


def survey_tagged_words(text: Iterable[Sentence], context: Context) -> Survey:
    """Each word that is tagged anywhere in the text, as it was first typed."""
    survey: dict[str, str] = {}
    for sentence in text:
        if not sentence.skipped:
            for span in tagged_words(tag(sentence, context), context):
                survey.setdefault(sentence.tokens[span.start].text, span.raw)
    return survey


def surveyed_words(sentence: Sentence, context: Context) -> Iterator[Span]:
    """A table knows no context: a word that is tagged once has its entries everywhere."""
    for at, token in enumerate(sentence.tokens):
        if token.text in context.survey:
            yield Span(sentence, at, at + 1, Reason.TAGGED)
