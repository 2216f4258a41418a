"""Proposes for words that are no names: their meanings, or as a last resort a romanisation."""

import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from oovtranslit.oov.analyze.analysis import Number, Part
from oovtranslit.oov.decisions import MEANING, ROMANISATION, Decision, Option, Span
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.propose.meaning_ranker import rank_meanings
from oovtranslit.oov.propose.meanings import Meaning, find_meanings
from oovtranslit.oov.propose.name_reader import close_options, merge_options
from oovtranslit.oov.propose.neighbours import Neighbours
from oovtranslit.oov.propose.phrasing import discount_small_words, phrasings
from oovtranslit.oov.propose.senses import Sense
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import typed_splits
from oovtranslit.text.romanization import romanize
from oovtranslit.transliterators.mixing import log_sum

_MOST_MEANINGS = 5
# The language model prefers a common word to a right one, so it chooses only among safe ones.
_MOST_DOUBT_BEYOND_THE_BEST = 0.15
# What --other-unknowns does in place of a romanisation.
_INSTEAD_OF_ROMANIZING = {"drop": "dropped", "keep": "kept"}


class Word(NamedTuple):
    """A word as typed, with all that its meanings depend on."""

    typed: str
    senses: Sequence[Sense]
    neighbours: Neighbours

    def meanings(self) -> list[Meaning]:
        return find_meanings(normalize(self.typed), self.senses, self.neighbours)

    def without_own_entries(self) -> "Word":
        """The word as it would be if the MT system did not know it."""
        itself = normalize(self.typed)
        senses = [
            sense._replace(evidence=[entry for entry in sense.evidence if entry.form != itself])
            for sense in self.senses
        ]
        return self._replace(senses=senses)


@needs(Fact.READINGS)
def meanings(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    for span in spans:
        if span.kind == MEANING:
            options = close_options(span.readings[0].options, context.tuning.nbest)
            yield Decision(span, discount_small_words(options))


@needs(Fact.READINGS)
def romanisations(spans: Sequence[Span], context: Context) -> Iterator[Decision]:
    instead = _INSTEAD_OF_ROMANIZING.get(context.resources.other_unknowns)
    for span in spans:
        if span.kind == ROMANISATION and instead:
            yield Decision(span, without_choice=instead)
        elif span.kind == ROMANISATION:
            stems = {prefix.written: stem for prefix, stem in typed_splits(span.raw)}
            text = f"and {romanize(stems['و'])}" if "و" in stems else romanize(span.raw)
            yield Decision(span, [Option(text, 0.0, "other")])


def describe_words(
    sentence: Sentence, positions: Collection[int], context: Context
) -> dict[int, Word]:
    """The entry of a word that the system translates is in doubt, so it is no evidence."""
    typed = {at: sentence.tokens[at].raw for at in positions}
    senses = context.resources.lexicon.senses(typed.values())
    words = {at: Word(own, senses[own], Neighbours.of(sentence, at)) for at, own in typed.items()}
    return {
        at: word if at in sentence.unknown else word.without_own_entries()
        for at, word in words.items()
    }


def ordinary_meanings(word: Word) -> list[Meaning]:
    """The best first. The dictionary's proper nouns are left to the readings as a name."""
    return [
        meaning
        for meaning in rank_meanings(word.meanings())
        if meaning.sense.best.part is not Part.NAME
        or meaning.sense.best.number is not Number.SINGULAR
    ]


def meaning_options(word: Word, ranked: Sequence[Meaning]) -> list[Option]:
    """The phrasings of the best meanings."""
    total = log_sum(meaning.logprob for meaning in ranked)
    options = []
    for meaning in ranked[:_MOST_MEANINGS]:
        if meaning.chance >= ranked[0].chance - _MOST_DOUBT_BEYOND_THE_BEST:
            stem = normalize(word.typed).removeprefix(meaning.sense.best.prefix.written)
            for text, odds in phrasings(meaning.english, meaning.sense, word.neighbours).items():
                logprob = meaning.logprob - total + math.log(odds)
                options.append(Option(text, logprob, "known", stem=stem, chance=meaning.chance))
    return merge_options(options)
