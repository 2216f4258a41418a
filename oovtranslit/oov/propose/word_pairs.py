"""Translates a noun and its modifier together, where no decoder will put them in English order."""

from collections.abc import Iterator, Sequence

from oovtranslit.oov.analyze.analysis import Analysis, Part
from oovtranslit.oov.decisions import Decision, Option, Reason, Span
from oovtranslit.oov.propose.best_reading import describe_words
from oovtranslit.oov.propose.meaning_ranker import rank_meanings
from oovtranslit.oov.propose.phrasing import modified_noun
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize
from oovtranslit.text.escaping import unescape

_PAIR = 2


def modified_nouns(sentence: Sentence, context: Context) -> Iterator[Span]:
    """Two words of one run, such as مجلس الأمن or تدابير مماثلة."""
    for at in sentence.mended:
        if sentence.origins[at + 1 : at + _PAIR] == [sentence.origins[at]]:
            noun, modifier = (_likeliest(sentence, place, context) for place in (at, at + 1))
            if noun and modifier and _modifies(modifier, noun):
                yield Span(sentence, at, at + _PAIR, Reason.UNKNOWN)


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
    halves = [Span(s.sentence, at, at + 1, s.reason) for s in pairs for at in s.positions]
    words = [word for word, _ in describe_words(halves, context)]
    for span, noun, modifier in zip(pairs, words[::_PAIR], words[1::_PAIR], strict=True):
        nouns, modifiers = rank_meanings(noun.meanings()), rank_meanings(modifier.meanings())
        if entries := table.get(normalize(span.raw)):
            yield Decision(span, [Option(unescape(entries[0][0]), 0.0, "known")])
        elif nouns and modifiers:
            yield Decision(span, [Option(modified_noun(nouns[0], modifiers[0]), 0.0, "known")])
