"""Al-Onaizan and Knight's two ways to find English words w with ln P(w) P(Arabic word | w)."""

import math
from collections import defaultdict
from collections.abc import Sequence

from oovtranslit.errors import InputError
from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.base import Scored
from oovtranslit.transliterators.mixing import keep_accepted
from oovtranslit.transliterators.papers.inventory import mark_edges
from oovtranslit.transliterators.papers.letter_decoder import (
    DecoderTexts,
    LetterDecoder,
    build_texts,
    table_lines,
    weight_vector,
)
from oovtranslit.transliterators.papers.position_channel import Channel, ListSearch, train_channel
from oovtranslit.transliterators.papers.pronunciations import pronunciations
from oovtranslit.transliterators.training.mining import keep_transliterations
from oovtranslit.transliterators.word_lists import (
    COMMON_WORD_ZIPF,
    WORDFREQ_FEATURES,
    ZIPF_OFFSET,
    frequency,
    is_listed,
    weighted_trie,
    wordfreq_trie,
)

_TRIGRAM_SHARE = 0.1
_TRIGRAM_PATHS, _TRIGRAM_BEAM = 40, 20
_UNLISTED_ZIPF = 1.0


class SpellingScorer:
    """Maps letters to letters. P(w) mixes word unigrams with letter trigrams (section 5)."""

    def __init__(self, channel: Channel, trigram: DecoderTexts, *, only_listed: bool) -> None:
        self._listed = ListSearch(channel, wordfreq_trie("latin"), len(WORDFREQ_FEATURES))
        self._unlisted = LetterDecoder("trigram", trigram, weight_vector(table=[1], languages=[1]))
        self._only_listed = only_listed

    def score(self, word: str) -> Scored:
        """Search freely under the trigram model, then inside the word list under its unigrams."""
        paths = self._unlisted.paths(mark_edges(word), _TRIGRAM_PATHS, _TRIGRAM_BEAM)
        scored = [(path.text, path.score + math.log(_TRIGRAM_SHARE)) for path in paths]
        for text, channel_logprob in self._listed.search(word):
            if frequency("latin", text):
                scored.append((text, channel_logprob + _unigram_logprob(text)))
        if self._only_listed:
            return keep_accepted(scored, lambda text: is_listed("latin", text))
        return scored


class PhoneticScorer:
    """Goes through the CMU dictionary's sounds, and writes only its words (section 4)."""

    def __init__(self, channel: Channel) -> None:
        self._words_by_sound: dict[str, Scored] = defaultdict(list)
        for word, sounds in pronunciations().items():
            logprob = _unigram_logprob(word) - math.log(len(sounds))
            for sound in sounds:
                self._words_by_sound[sound].append((word, logprob))
        zipf_of_best_word = {
            sound: max(logprob for _, logprob in words) / math.log(10) + ZIPF_OFFSET
            for sound, words in self._words_by_sound.items()
        }
        self._sounds = ListSearch(channel, weighted_trie(zipf_of_best_word), columns=1)

    def score(self, word: str) -> Scored:
        """Search the list of pronunciations, then write each as the words that sound so."""
        return [
            (text, channel_logprob + prior)
            for sound, channel_logprob in self._sounds.search(word)
            for text, prior in self._words_by_sound[sound]
        ]


def train_spelling(pairs: Sequence[Pair], *, misspellings: bool) -> tuple[Channel, DecoderTexts]:
    channel = train_channel(keep_transliterations(pairs), misspellings=misspellings)
    table = {}
    for arabic, english, probability in channel:
        # One token a letter, with the marks of the word's edges on their letters.
        tokens = " ".join(arabic).replace("^ ", "^").replace(" $", "$")
        table[tokens, " ".join(english)] = probability
    return channel, build_texts(table_lines(table), [pair.target for pair in pairs], orders=[3])


def train_phonetic(pairs: Sequence[Pair], *, misspellings: bool) -> Channel:
    known = pronunciations()
    spoken = [
        Pair(source, sound)
        for source, target in keep_transliterations(pairs)
        for sound in known.get(target, ())
    ]
    if not spoken:
        raise InputError("no name is in the pronouncing dictionary; give pairs with English names")
    return train_channel(spoken, misspellings=misspellings)


def _unigram_logprob(word: str) -> float:
    zipf = min(max(frequency("latin", word), _UNLISTED_ZIPF), COMMON_WORD_ZIPF)
    return (zipf - ZIPF_OFFSET) * math.log(10)
