"""Suggesters name the spans that are worth scoring. They may overlap, and decide nothing."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

from oovtranslit.oov.decide.table_features import agrees_with_dictionary
from oovtranslit.oov.select.name_words import uses_of
from oovtranslit.oov.sentence import Sentence, Tag
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import clean, has_arabic, normalize
from oovtranslit.text.clitics import name_splits
from oovtranslit.text.name_cues import KIND_AFTER, cues_of
from oovtranslit.transliterators.names.places import Places, place_key
from oovtranslit.transliterators.word_lists import frequency

Suggester = Callable[[Sentence, Context], Iterable[range]]

# These limits save time. Wider ones change hardly a decision.
_LEAST_PROBABILITY = 0.01
_MOST_TOKENS, _MOST_WORDS_OF_A_PLACE, _SHORTEST_PART = 12, 3, 3
_MOST_REMEMBERED = 10_000
_COMMON_ZIPF, _STRONG_SCORE = 4.5, -1.0


def unknown_word(sentence: Sentence, context: Context) -> Iterator[range]:
    return (range(at, at + 1) for at in sentence.unknown_arabic)


def tagged_name(sentence: Sentence, context: Context) -> Iterator[range]:
    tags = sentence.tags
    for start in (at for at, tag in enumerate(tags) if tag.name >= _LEAST_PROBABILITY):
        for span in _spans_from(start, _MOST_TOKENS, sentence):
            if tags[span[-1]].name < _LEAST_PROBABILITY:
                break
            if probability_of_span(span, tags) >= _LEAST_PROBABILITY:
                yield span


def probability_of_span(span: range, tags: Sequence[Tag]) -> float:
    """That a name starts and ends just there, if each tag depends only on the one before."""

    def goes_on(at: int) -> float:
        return min(tags[at].later / tags[at - 1].name, 1) if tags[at - 1].name else 0.0

    starts = max(tags[span.start].name - tags[span.start].later, 0)
    ends = 1 - goes_on(span.stop) if span.stop < len(tags) else 1.0
    return starts * math.prod(map(goes_on, span[1:])) * ends


def introduced_name(sentence: Sentence, context: Context) -> Iterator[range]:
    """What follows a word such as قرية or صحيفة."""
    words = [token.raw for token in sentence.tokens]
    for at, word in enumerate(words[:-1]):
        if not KIND_AFTER.keys().isdisjoint(cues_of(word)):
            start = at + 1 if has_arabic(words[at + 1]) else at + 2  # after a quotation mark
            yield from _words_from(start, sentence, context)


def listed_place(sentence: Sentence, context: Context) -> Iterator[range]:
    if places := context.resources.places:
        for start in range(len(sentence.tokens)):
            spans = _words_from(start, sentence, context)
            yield from (span for span in spans if weight_as_place(span, sentence, places))


def weight_as_place(span: range, sentence: Sentence, places: Places) -> float:
    """In the gazetteer, after any prefix: 1 for a small Arab town, and more for a larger place."""
    words = tuple([sentence.tokens[at].raw for at in span])
    return max(map(places.table.count, _place_keys(words)))


@lru_cache(_MOST_REMEMBERED)
def _place_keys(words: tuple[str, ...]) -> list[str]:
    first, *rest = map(clean, words)
    return [place_key(" ".join([stem, *rest])) for _, stem in name_splits(first)]


def parted_name(sentence: Sentence, context: Context) -> Iterator[range]:
    """Two words that are usually written as one name, such as دار فور."""
    pairs = (range(at, at + 2) for at in range(len(sentence.tokens) - 1))
    return (pair for pair in pairs if fame_when_joined(pair, sentence))


def fame_when_joined(span: range, sentence: Sentence) -> int:
    words = [sentence.tokens[at].raw for at in span]
    if len(words) != 2 or min(map(len, words)) < _SHORTEST_PART:
        return 0
    uses = uses_of("".join(words))
    return max(uses.named, uses.place)


def doubtful_entry(sentence: Sentence, context: Context) -> Iterator[range]:
    """A word seen once in training is often aligned to its neighbour: وصرح becomes "ratzinger".

    A sentence that needs no other mending is left to the MT system.
    """
    if not sentence.unknown_arabic and not sentence.mended:
        return
    resources = context.resources
    words = [normalize(token.raw) for token in sentence.tokens]
    rare = {word for word in words if has_arabic(word) and frequency("arabic", word) < _COMMON_ZIPF}
    table = resources.lexicon.translations(rare)
    for at, word in enumerate(words):
        if word in table and (analyses := resources.analyzer(word)):
            english, score = table[word][0]
            if score < _STRONG_SCORE and not agrees_with_dictionary(english, analyses):
                yield range(at, at + 1)


def _words_from(start: int, sentence: Sentence, context: Context) -> Iterator[range]:
    """Short spans of Arabic words, unless the tagger rules out the first."""
    if start < len(sentence.tags) and sentence.tags[start].name >= context.tuning.name_threshold:
        for span in _spans_from(start, _MOST_WORDS_OF_A_PLACE, sentence):
            if not has_arabic(sentence.tokens[span[-1]].raw):
                break
            yield span


def _spans_from(start: int, most: int, sentence: Sentence) -> Iterator[range]:
    last_end = min(start + most, len(sentence.tokens))
    return (range(start, end) for end in range(start + 1, last_end + 1))
