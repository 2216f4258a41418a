"""Offers the dictionary's meaning for a known word whose table entry looks like a false alignment.

A word seen once in training is often aligned to its neighbour, so وصرح becomes "ratzinger".
"""

from collections.abc import Iterator, Sequence

from oovtranslit.oov.analyze.analysis import Analysis, Part
from oovtranslit.oov.decisions import Decision, Span
from oovtranslit.oov.known_words import Translations
from oovtranslit.oov.propose.best_reading import describe_words
from oovtranslit.oov.propose.content_words import share_a_root
from oovtranslit.oov.propose.meaning_ranker import rank_meanings
from oovtranslit.oov.propose.phrasing import discount_small_words
from oovtranslit.oov.propose.readings import meaning_options, probability_of_name
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize
from oovtranslit.text.escaping import unescape

_TRUSTED_SCORE = -1.0
# The best meaning must be likely, and the table's entry must not be a fair one itself.
_LEAST_CHANCE, _FAIR_CHANCE = 0.65, 0.5
_MOST_PROBABILITY_OF_A_NAME = 0.1


def meanings_for_doubted_entries(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    resources = context.resources
    words = {span: normalize(span.raw) for span in spans}
    analyzed = {word for word in words.values() if resources.analyzer(word)}
    table = resources.lexicon.translations(analyzed)
    doubted = {word for word, own in table.items() if _is_doubtful(own, resources.analyzer(word))}
    suspects = [span for span in spans if words[span] in doubted]
    for span, (word, entry) in zip(suspects, describe_words(suspects, context), strict=True):
        if probability_of_name(word) > _MOST_PROBABILITY_OF_A_NAME:
            continue
        meanings = rank_meanings(word.without_own_entries().meanings())
        best_entry = unescape(entry.own[0][0])
        is_fair = any(
            m.chance > _FAIR_CHANCE and share_a_root(m.english, best_entry) for m in meanings
        )
        if meanings and meanings[0].chance > _LEAST_CHANCE and not is_fair:
            options = meaning_options(word, meanings)[: context.tuning.nbest]
            yield Decision(span, discount_small_words(options))


def _is_doubtful(entries: Translations, analyses: Sequence[Analysis]) -> bool:
    """A quick test, which spares most words the look-up of their other forms."""
    text, score = entries[0]
    likeliest = max(analyses, key=lambda analysis: analysis.probability)
    if score > _TRUSTED_SCORE or likeliest.part in (Part.NAME, Part.PARTICLE):
        return False
    glosses = (gloss for analysis in analyses for gloss in analysis.glosses)
    return not any(share_a_root(unescape(text), gloss) for gloss in glosses)
