"""Tags sentences, and selects the words that the tagger takes for names, known or not."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.needs import Fact, adds, needs
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context, Survey
from oovtranslit.text.arabic import has_arabic


@adds(Fact.TAGS)
def tag(sentence: Sentence, context: Context) -> Sentence:
    if sentence.tags:
        return sentence
    return replace(sentence, tags=context.resources.tagger.tags(sentence))


@needs(Fact.TAGS)
def tag_unlisted_unknown_words(sentence: Sentence, context: Context) -> Sentence:
    """The user's own tagger may pass over an unknown word, but it must still be read somehow."""
    unlisted = {at for at in sentence.unknown_arabic if not sentence.tags[at].name}
    if not unlisted or context.resources.tagger_name == "bundled":
        return sentence
    bundled = context.resources.bundled_tagger.tags(sentence)
    tags = [bundled[at] if at in unlisted else own for at, own in enumerate(sentence.tags)]
    return replace(sentence, tags=tags)


@needs(Fact.TAGS)
def tagged_words(sentence: Sentence, context: Context) -> Iterator[Span]:
    for at, own in enumerate(sentence.tags):
        is_name = own.name > 0 and own.name >= context.tuning.name_threshold
        if is_name and has_arabic(sentence.tokens[at].raw):
            yield Span(sentence, at, at + 1, Reason.TAGGED)


@adds(Fact.SURVEY)
def survey_tagged_words(text: Iterable[Sentence], context: Context) -> Survey:
    """Each word that is tagged anywhere in the text, as it was first typed."""
    survey: dict[str, str] = {}
    for sentence in text:
        if not sentence.skipped:
            for span in tagged_words(tag(sentence, context), context):
                survey.setdefault(sentence.tokens[span.start].text, span.raw)
    return survey


@needs(Fact.SURVEY)
def surveyed_words(sentence: Sentence, context: Context) -> Iterator[Span]:
    """A table knows no context: a word that is tagged once has its entries everywhere."""
    for at, token in enumerate(sentence.tokens):
        if token.text in context.survey:
            yield Span(sentence, at, at + 1, Reason.TAGGED)
