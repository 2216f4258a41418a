"""Al-Onaizan and Knight's two ways to find English words w with ln P(w) P(Arabic word | w)."""

import math
from collections import defaultdict
from collections.abc import Sequence

from oovtranslit.errors import InputError
from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.base import Scored
from oovtranslit.transliterators.mixing import keep_accepted
from oovtranslit.transliterators.papers.letter_decoder import (
    DecoderTexts,
    LetterDecoder,
    build_texts,
    table_lines,
    weight_vector,
)
from oovtranslit.transliterators.papers.name_list import NameCounts
from oovtranslit.transliterators.papers.position_channel import (
    SILENT_LETTERS,
    SINGLE_PHONEMES,
    WRITTEN_LETTERS,
    Channel,
    ListSearch,
    channel_input,
    has_gaps,
    train_channel,
)
from oovtranslit.transliterators.papers.pronunciations import pronunciations
from oovtranslit.transliterators.papers.word_priors import WordPrior, as_zipf
from oovtranslit.transliterators.training.mining import keep_transliterations
from oovtranslit.transliterators.word_lists import is_listed, weighted_trie

_TRIGRAM_SHARE = 0.1
_TRIGRAM_PATHS, _TRIGRAM_BEAM = 40, 20


class SpellingScorer:
    """Maps letters to letters. P(w) mixes word unigrams with letter trigrams (section 5)."""

    def __init__(
        self, channel: Channel, trigram: DecoderTexts, words: WordPrior, *, only_listed: bool
    ) -> None:
        self._words = words
        self._listed = words.search_with(channel)
        self._with_gaps = has_gaps(channel)
        self._unlisted = LetterDecoder("trigram", trigram, weight_vector(table=[1], languages=[1]))
        self._only_listed = only_listed

    def score(self, word: str) -> Scored:
        """Search freely under the trigram model, then inside the word list under its unigrams."""
        marked = channel_input(word, with_gaps=self._with_gaps)
        tokens = _tokens(marked, with_gaps=self._with_gaps)
        paths = self._unlisted.paths(tokens, _TRIGRAM_PATHS, _TRIGRAM_BEAM)
        scored = [(path.text, path.score + math.log(_TRIGRAM_SHARE)) for path in paths]
        for text, channel_logprob in self._listed.search(word):
            if text in self._words:
                scored.append((text, channel_logprob + self._words.logprob(text)))
        if self._only_listed:
            return keep_accepted(
                scored, lambda text: text in self._words or is_listed("latin", text)
            )
        return scored


class PhoneticScorer:
    """Goes through the CMU dictionary's sounds, and writes only its words (section 4)."""

    def __init__(self, channel: Channel, words: WordPrior) -> None:
        self._words_by_sound: dict[str, Scored] = defaultdict(list)
        for word, sounds in pronunciations().items():
            logprob = words.logprob(word) - math.log(len(sounds))
            for sound in sounds:
                self._words_by_sound[sound].append((word, logprob))
        zipf_of_best_word = {
            sound: as_zipf(max(logprob for _, logprob in homophones))
            for sound, homophones in self._words_by_sound.items()
        }
        self._sounds = ListSearch(channel, weighted_trie(zipf_of_best_word), columns=1)

    def score(self, word: str) -> Scored:
        """Search the list of pronunciations, then write each as the words that sound so."""
        return [
            (text, channel_logprob + prior)
            for sound, channel_logprob in self._sounds.search(word)
            for text, prior in self._words_by_sound[sound]
        ]


def train_spelling(
    pairs: Sequence[Pair], names: NameCounts | None, *, misspellings: bool, silent: bool
) -> tuple[Channel, DecoderTexts]:
    """The letter trigrams are those of `names`, or else of the pairs."""
    shapes = SILENT_LETTERS if silent else WRITTEN_LETTERS
    channel = train_channel(keep_transliterations(pairs), shapes, misspellings=misspellings)
    table = {}
    for arabic, english, probability in channel:
        tokens = " ".join(_tokens(arabic, with_gaps=silent))
        table[tokens, " ".join(english)] = probability
    return channel, build_texts(
        table_lines(table), names or [pair.target for pair in pairs], orders=[3]
    )


def train_phonetic(pairs: Sequence[Pair], *, misspellings: bool, silent: bool) -> Channel:
    known = pronunciations()
    spoken = [
        Pair(source, sound)
        for source, target in keep_transliterations(pairs)
        for sound in known.get(target, ())
    ]
    if not spoken:
        raise InputError("no name is in the pronouncing dictionary; give pairs with English names")
    shapes = SINGLE_PHONEMES if silent else WRITTEN_LETTERS
    return train_channel(spoken, shapes, misspellings=misspellings)


def _tokens(marked: str, *, with_gaps: bool) -> list[str]:
    """One token a letter. Without gaps, the marks of the word's edges sit on their letters."""
    spaced = " ".join(marked)
    return (spaced if with_gaps else spaced.replace("^ ", "^").replace(" $", "$")).split()
