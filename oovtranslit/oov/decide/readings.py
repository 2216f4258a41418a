"""The selector of `auto`: it lists each suggested span's readings, and has the best ones chosen."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from oovtranslit.oov.decide.cover import best_cover, tangles, with_probabilities
from oovtranslit.oov.decide.features import Describer
from oovtranslit.oov.decide.scorer import bundled_scorer
from oovtranslit.oov.decide.suggesters import Suggester, doubtful_entry, unknown_word
from oovtranslit.oov.decisions import (
    GLOSSARY,
    MEANING,
    NAMES,
    ROMANISATION,
    TABLE,
    Option,
    Reading,
    Reason,
    Span,
)
from oovtranslit.oov.needs import Fact, adds, needs
from oovtranslit.oov.propose.ordinary_words import (
    describe_words,
    meaning_options,
    ordinary_meanings,
)
from oovtranslit.oov.propose.weights import Features
from oovtranslit.oov.select.glossary import glossary_entries
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import has_arabic

# What decisions.jsonl records: so many rivals, and the words that the table only just kept.
_MOST_RIVALS, _LEAST_PROBABILITY_OF_A_RIVAL, _SURE = 6, 0.001, 0.8
# Only a likely meaning may stand against an entry of the table.
_LEAST_CHANCE = 0.65
_INSIDE_A_NAME = ("-", ".")


class Suggestion(NamedTuple):
    span: range
    kinds: Sequence[str]
    """The readings that it can have."""
    features: Features
    meanings: Sequence[Option]


@needs(Fact.TAGS)
@adds(Fact.READINGS)
@dataclass(frozen=True)
class BestReadings:
    suggesters: Sequence[Suggester]

    def __call__(self, sentence: Sentence, context: Context) -> Iterator[Span]:
        suggestions = self.suggestions(sentence, context)
        all_scores = bundled_scorer().scores([own.features for own in suggestions])
        readings = [
            Reading(own.span.start, own.span.stop, kind, scores[kind], options=own.meanings)
            for own, scores in zip(suggestions, all_scores, strict=True)
            for kind in own.kinds
        ]
        readings = _obeying(glossary_entries(sentence, context), readings)
        for tangle in tangles([own.positions for own in readings]):
            rivals = with_probabilities([readings[index] for index in tangle])
            for reading in best_cover(rivals):
                if reading.kind != TABLE or reading.probability < _SURE:
                    yield _span(sentence, reading, rivals)

    def suggestions(self, sentence: Sentence, context: Context) -> list[Suggestion]:
        """The suggested spans, and each of their words alone."""
        suggesters: dict[range, set[Suggester]] = defaultdict(set)
        for suggest in self.suggesters:
            for span in suggest(sentence, context):
                if len(span) == 1 or _could_be_a_name(span, sentence):
                    suggesters[span].add(suggest)
                    for at in span:
                        suggesters.setdefault(range(at, at + 1), set())
        translatable = [
            span.start for span, own in suggesters.items() if own & {unknown_word, doubtful_entry}
        ]
        words = describe_words(sentence, translatable, context)
        meanings = {at: ordinary_meanings(word) for at, word in words.items()}
        describer = Describer(sentence, suggesters, meanings, context.resources)
        suggestions = []
        for span, own in suggesters.items():
            at = span.start
            found = meanings.get(at, []) if len(span) == 1 else []
            has_meaning = found and (at in sentence.unknown or found[0].chance > _LEAST_CHANCE)
            options = meaning_options(words[at], found) if has_meaning else []
            kinds = [*_without_a_name(span, sentence), *_as_a_name(span, sentence, context)]
            features = describer.features(span) | {f"by.{suggest.__name__}": 1.0 for suggest in own}
            suggestions.append(
                Suggestion(span, [*kinds, MEANING] if options else kinds, features, options)
            )
        return suggestions


def _could_be_a_name(span: range, sentence: Sentence) -> bool:
    """Arabic words, which a hyphen or an initial's dot may join."""
    words = [sentence.tokens[at].raw for at in span]
    is_joined = all(has_arabic(word) or word in _INSIDE_A_NAME for word in words)
    return is_joined and has_arabic(words[0]) and has_arabic(words[-1])


def _without_a_name(span: range, sentence: Sentence) -> list[str]:
    """What each single word can fall back on, so that there is always a cover."""
    if len(span) > 1:
        return []
    return [ROMANISATION] if span.start in sentence.unknown_arabic else [TABLE]


def _as_a_name(span: range, sentence: Sentence, context: Context) -> Sequence[str]:
    """An unknown word has no translation to lose, so it may be spelled whatever its tag."""
    is_tagged = max(sentence.tags[at].name for at in span) >= context.tuning.name_threshold
    is_unknown_word = len(span) == 1 and span.start in sentence.unknown
    return NAMES if (is_tagged or is_unknown_word) and _could_be_a_name(span, sentence) else ()


def _obeying(entries: Sequence[range], readings: list[Reading]) -> list[Reading]:
    """An entry of the glossary stands alone or inside a longer name, whose speller applies it."""
    for entry in entries:
        alone = [own.score for own in readings if own.positions == entry]
        readings = [
            own
            for own in readings
            if set(entry) < set(own.positions) or set(entry).isdisjoint(own.positions)
        ]
        readings.append(Reading(entry.start, entry.stop, GLOSSARY, max(alone, default=0.0)))
    return readings


def _span(sentence: Sentence, chosen: Reading, readings: Sequence[Reading]) -> Span:
    rivals = [
        own
        for own in readings
        if own is not chosen and own.start < chosen.end and chosen.start < own.end
        if own.probability >= _LEAST_PROBABILITY_OF_A_RIVAL
    ]
    rivals.sort(key=lambda own: -own.probability)
    is_unknown_word = len(chosen.positions) == 1 and chosen.start in sentence.unknown
    # A meaning only competes with the table, whose longer phrases may know better.
    forced = chosen.kind == GLOSSARY or (chosen.kind in NAMES and not is_unknown_word)
    ranked = [chosen, *rivals[:_MOST_RIVALS]]
    return Span(sentence, chosen.start, chosen.end, Reason.CHOSEN, forced, ranked)
