"""Translates a noun and its modifier together, where no decoder will put them in English order."""

from collections.abc import Iterator, Sequence

from oovtranslit.oov.analyze.analysis import Analysis, Part
from oovtranslit.oov.decisions import MEANING, Decision, Option, Reason, Span
from oovtranslit.oov.needs import Fact, adds, needs
from oovtranslit.oov.propose.meaning_ranker import rank_meanings
from oovtranslit.oov.propose.ordinary_words import describe_words
from oovtranslit.oov.propose.phrasing import modified_noun
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context, Selector
from oovtranslit.text.arabic import normalize
from oovtranslit.text.escaping import unescape

_PAIR = 2


def joining_pairs(select: Selector) -> Selector:
    """`select`, but two ordinary words of one run, such as مجلس الأمن, make one span."""

    @needs(Fact.MENDED_WORDS, Fact.TAGS)
    @adds(Fact.READINGS)
    def select_with_pairs(sentence: Sentence, context: Context) -> Iterator[Span]:
        spans = list(select(sentence, context))
        ordinary = {span.start for span in spans if span.kind == MEANING}
        for at in sentence.mended:
            if {at, at + 1} <= ordinary and sentence.origins[at + 1] == sentence.origins[at]:
                noun, modifier = (_likeliest(sentence, place, context) for place in (at, at + 1))
                if noun and modifier and _modifies(modifier, noun):
                    yield Span(sentence, at, at + _PAIR, Reason.UNKNOWN)
        yield from spans

    return select_with_pairs


def _likeliest(sentence: Sentence, at: int, context: Context) -> Analysis | None:
    analyses = context.resources.analyzer(normalize(sentence.tokens[at].raw))
    return max(analyses, key=lambda analysis: analysis.probability, default=None)


def _modifies(modifier: Analysis, noun: Analysis) -> bool:
    if modifier.prefix.english or modifier.pronoun or noun.part not in (Part.NOUN, Part.NAME):
        return False
    if noun.part is Part.NAME:
        return modifier.part is Part.ADJECTIVE and modifier.prefix.article
    return modifier.part in (Part.NOUN, Part.ADJECTIVE)


def pair_meanings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    """The table's phrase if it has one, and otherwise the two meanings, the modifier first."""
    pairs = [s for s in spans if s.reason is Reason.UNKNOWN and len(s.positions) == _PAIR]
    table = context.resources.lexicon.translations(normalize(span.raw) for span in pairs)
    for span in pairs:
        noun, modifier = describe_words(span.sentence, span.positions, context).values()
        nouns, modifiers = rank_meanings(noun.meanings()), rank_meanings(modifier.meanings())
        if entries := table.get(normalize(span.raw)):
            yield Decision(span, [Option(unescape(entries[0][0]), 0.0, "known")])
        elif nouns and modifiers:
            yield Decision(span, [Option(modified_noun(nouns[0], modifiers[0]), 0.0, "known")])
