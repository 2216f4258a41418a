"""Links the names of an Arabic line to their words in its translation, by sound and place."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Indel

from oovtranslit.jobs.name_repair.mentions import Mention
from oovtranslit.jobs.name_repair.phrases import (
    Phrase,
    find_phrases,
    is_ordinary,
    letters_of,
    zipf,
)
from oovtranslit.oov.propose.name_reader import NameReader
from oovtranslit.oov.select.glossary import is_function_word
from oovtranslit.text.clitics import name_splits
from oovtranslit.text.sounds import ALIKE, likeness
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.names.glossary import Entry

# Set on the dev split of the benchmark `neural_names`. Likeness runs from 0 to 1.
_LEAST_TAG, _SURE_TAG = 0.1, 0.9
_LEAST_SCORE = 0.5
_COST_OF_DISTANCE = 0.3
_COST_OF_A_FURTHER_WORD = 0.03
_COST_OF_A_PREFIX = 0.05
_COST_OF_AN_UNLIKELY_SPELLING = 0.02
"""For each nat."""
_COST_OF_A_LIKELY_SPELLING, _GAIN_OF_A_LIKELY_SPELLING = 0.06, 0.2
_COST_OF_FREQUENCY, _FREE_ZIPF = 0.08, 2.5
_COST_OF_AN_ORDINARY_WORD, _COST_OF_AN_ACRONYM = 0.1, 0.2
_FUNCTION_ZIPF = 5.5
_COST_OF_SOUND_ALONE = 0.15
_GAIN_OF_AN_ENTRY = 0.1
_LEAST_LIKENESS_OF_A_REPEAT = 0.8
_SPELLINGS_TO_COMPARE = 8
_FARTHEST_IN_TOKENS = 80


class Link(NamedTuple):
    mention: Mention
    phrase: Phrase
    name: str
    """The Arabic without its prefix."""
    ours: Spellings
    """Empty for a word that was taken for no name."""
    score: float


class _Reading(NamedTuple):
    name: str
    ours: Spellings
    expected: list[tuple[str, float]]
    """The letters of its likely spellings, each with a cost."""


def link_names(mentions: Sequence[Mention], line: str, names: NameReader) -> list[Link]:
    """The best matches first take their words. The result is in the order of the translation."""
    if not mentions:
        return []
    entered = " ".join(text for own in mentions if own.entry for text in own.entry.spellings)
    expected = set(re.split("[ -]", entered.lower()))
    sure = [own.entry.name for own in mentions if own.entry and own.tag.name >= _SURE_TAG]
    phrases = list(find_phrases(line, max(map(_most_words, mentions)), expected, sure))
    farthest = _FARTHEST_IN_TOKENS / mentions[-1].tokens.stop
    places = [phrase.place for phrase in phrases]
    rivals = []
    searches = [(mention, _most_words(mention)) for mention in mentions]
    for mention, most_words in (*searches, *((own, 1) for own in _written_as_one(mentions))):
        first, last = (bisect(places, mention.place + way) for way in (-farthest, farthest))
        near = [phrase for phrase in phrases[first:last] if len(phrase.words) <= most_words]
        rivals += _links(mention, near, names) if near else []
    return _best_cover([link for link in rivals if link.score >= _LEAST_SCORE])


def _links(mention: Mention, phrases: Sequence[Phrase], names: NameReader) -> list[Link]:
    """Spelling is slow, so it is spared for a word that gives no sign of being a name."""
    if mention.tag.name < _LEAST_TAG and is_function_word(mention.arabic):
        # Even with an entry for Cannes, كان is not the "Can" that opens a question.
        phrases = [own for own in phrases if mention.entry and zipf(own.text) < _FUNCTION_ZIPF]
    if mention.tag.name < _LEAST_TAG and mention.entry is None:
        alike = [
            (stem, phrase, sound)
            for _, stem in name_splits(mention.arabic)
            for phrase in phrases
            if len(phrase.words) == 1 and (sound := likeness(stem, phrase.text)) > _LEAST_SCORE
        ]
        is_name = any(sound >= ALIKE and not is_ordinary(own.text) for _, own, sound in alike)
        if not is_name or len(mention.tokens) > 1:
            nothing = Spellings([], [])
            return [_link(mention, _Reading(stem, nothing, []), own) for stem, own, _ in alike]
    readings = _readings(mention, names)
    return [_link(mention, reading, phrase) for reading in readings for phrase in phrases]


def _most_words(mention: Mention) -> int:
    if mention.entry is None:
        return len(mention.tokens) + 1
    entered = max(len(re.split("[ -]", spelling)) for spelling in mention.entry.spellings)
    return max(entered, len(mention.tokens)) + 1


def _written_as_one(mentions: Sequence[Mention]) -> Iterator[Mention]:
    """Abubakr is two Arabic words, and neither of them may overwrite it."""
    for first, second in pairwise(mentions):
        if first.tokens.stop == second.tokens.start:
            tokens = range(first.tokens.start, second.tokens.stop)
            arabic = f"{first.arabic}{second.arabic}"
            entry = _joined(first.entry, second.entry) if first.entry and second.entry else None
            yield Mention(tokens, arabic, first.tag._replace(name=0.0), first.place, entry)


def _joined(first: Entry, second: Entry) -> Entry:
    spelling = " ".join([first.spellings[0], *second.prefix.english, second.spellings[0]])
    return Entry(first.prefix, f"{first.name} {second.prefix.written}{second.name}", [spelling])


def _readings(mention: Mention, names: NameReader) -> list[_Reading]:
    if entry := mention.entry:
        ours = names.spell(entry.name)
        entered = [(letters_of(spelling), 0.0) for spelling in entry.spellings]
        return [_Reading(entry.name, ours, entered + _expected(ours))]
    spelled = {stem: names.spell(stem) for _, stem in name_splits(mention.arabic)}
    return [_Reading(stem, ours, _expected(ours)) for stem, ours in spelled.items()]


def _expected(ours: Spellings) -> list[tuple[str, float]]:
    best = ours.top(_SPELLINGS_TO_COMPARE)
    return [
        (letters_of(text), -_COST_OF_AN_UNLIKELY_SPELLING * logprob)
        for text, logprob in zip(best.texts, best.logprobs, strict=True)
    ]


def _link(mention: Mention, reading: _Reading, phrase: Phrase) -> Link:
    theirs = letters_of(phrase.text)
    sound = likeness(reading.name, phrase.text)
    if mention.entry:  # a system may take the prefix for the name's first letter
        sound = max(sound, likeness(mention.arabic, phrase.text))
    letters = max(
        (Indel.normalized_similarity(own, theirs) - cost for own, cost in reading.expected),
        default=sound - 2 * _COST_OF_SOUND_ALONE,
    )
    score = max(letters, (letters + sound) / 2)
    score -= _COST_OF_A_PREFIX * (reading.name != mention.arabic and not mention.entry)
    score -= _COST_OF_DISTANCE * abs(mention.place - phrase.place)
    score -= _COST_OF_A_FURTHER_WORD * max(len(phrase.words) - len(mention.tokens), 0)
    costs = [cost for own, cost in reading.expected if own == theirs]
    if costs:
        # Mahmoud belongs to محمود, though it sounds like محمد and may stand in its place.
        score += _GAIN_OF_A_LIKELY_SPELLING * (min(costs) < _COST_OF_A_LIKELY_SPELLING)
    elif score >= _LEAST_SCORE:
        # A well-known word is more likely to be there for a reason of its own.
        score -= _COST_OF_FREQUENCY * max(zipf(phrase.text) - _FREE_ZIPF, 0)
        score -= _COST_OF_AN_ORDINARY_WORD * is_ordinary(phrase.text)
        score -= _COST_OF_AN_ACRONYM * (phrase.has_odd_case and phrase.text.isupper())
    return Link(mention, phrase, reading.name, reading.ours, score)


def _best_cover(rivals: list[Link]) -> list[Link]:
    """A mention takes one phrase, and that phrase's repeats, as where a pronoun was resolved."""
    links: list[Link] = []
    tokens_taken: set[int] = set()
    words_taken: set[int] = set()
    # In a close call, the user's entry is likelier than a word such as أنهى that sounds like it.
    rivals.sort(key=lambda link: -link.score - _GAIN_OF_AN_ENTRY * bool(link.mention.entry))
    for link in rivals:
        tokens, words = link.mention.tokens, link.phrase.words
        if tokens_taken.isdisjoint(tokens) and words_taken.isdisjoint(words):
            tokens_taken.update(tokens)
            words_taken.update(words)
            links.append(link)
    chosen = {link.mention.tokens: link.phrase.text for link in links}
    for link in rivals:
        alike = Indel.normalized_similarity(link.phrase.text, chosen.get(link.mention.tokens, ""))
        is_repeat = alike >= _LEAST_LIKENESS_OF_A_REPEAT
        if is_repeat and words_taken.isdisjoint(link.phrase.words):
            words_taken.update(link.phrase.words)
            links.append(link)
    return sorted(links, key=lambda link: link.phrase.start)
