"""The spelling-based and phonetic models of Al-Onaizan and Knight 2002, and their mix."""

import math
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar

from oovtranslit.errors import InputError
from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.base import Spellings, Stored, TrainedModel
from oovtranslit.transliterators.mixing import filtered, joined, mixed, normalized
from oovtranslit.transliterators.papers.inventory import marked
from oovtranslit.transliterators.papers.letter_decoder import (
    LetterDecoder,
    put_language_model,
    put_table,
    table_lines,
)
from oovtranslit.transliterators.papers.position_channel import ListSearch, train_channel
from oovtranslit.transliterators.papers.pronunciations import pronunciations
from oovtranslit.transliterators.training.mining import transliterations
from oovtranslit.transliterators.word_lists import (
    WORDFREQ_FEATURES,
    frequency,
    is_listed,
    weighted_trie,
    wordfreq_trie,
)

_NON_JOINING = "ادذرزوة"
_SPACE_SLIP = math.log(1e-3)
_SHORTEST_PART = 3
_TRIGRAM_SHARE = 0.1
_SEARCHED = 40
# Above this Zipf frequency a word is common, not more of a name; unlisted words get the least.
_MOST_ZIPF, _LEAST_ZIPF = 4.0, 1.0

Scored = list[tuple[str, float]]


class _NoisyChannel(TrainedModel):
    """Adds the misspelling model's lost and extra spaces to a model of single words."""

    reads_spaces = True
    settings: ClassVar[dict[str, Any]] = {"misspellings": True}

    @abstractmethod
    def scored(self, word: str) -> Scored:
        """English words with ln P(w) P(word | w)."""

    def spell(self, word: str, nbest: int) -> Spellings:
        readings = []
        for parts, slip in self._spacings(word):
            spelled = [normalized(self.scored(part), nbest) for part in parts]
            if spelled and all(found.texts for found in spelled):
                spaced = [piece for found in spelled for piece in (Spellings([" "], [0.0]), found)]
                whole = joined(spaced[1:], nbest)
                readings.append(whole._replace(evidence=whole.evidence + slip))
        if self.stored.values["settings"].get("filter"):
            listed = [r for r in readings if all(is_listed("latin", w) for w in r.texts[0].split())]
            readings = listed or readings
        texts, logprobs, evidence = mixed(readings) if readings else Spellings([], [])
        return Spellings(texts[:nbest], logprobs[:nbest], evidence)

    def _spacings(self, text: str) -> Iterator[tuple[list[str], float]]:
        """A space is easily lost or added after a letter that does not join the next."""
        yield text.split(), 0.0
        if self.stored.values["settings"]["misspellings"] and len(text) <= 30:
            for at in range(_SHORTEST_PART, len(text) - _SHORTEST_PART + 1):
                if text[at - 1] in _NON_JOINING:
                    other = text[:at] + (text[at + 1 :] if text[at] == " " else f" {text[at:]}")
                    yield other.split(), _SPACE_SLIP


class Spelling(_NoisyChannel):
    """P(w) mixes a word unigram model with a letter trigram model (section 5)."""

    settings: ClassVar[dict[str, Any]] = {**_NoisyChannel.settings, "filter": True}

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        self._listed = ListSearch(
            stored.values["spelling"], wordfreq_trie("latin"), len(WORDFREQ_FEATURES)
        )
        self._unlisted = LetterDecoder(stored, "trigram", [1, 1, 0, 0])

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        channel = train_channel(transliterations(pairs), misspellings=settings["misspellings"])
        stored.values["spelling"] = channel
        spaced = {
            (" ".join(a).replace("^ ", "^").replace(" $", "$"), " ".join(e)): p
            for a, e, p in channel
        }
        put_table(stored, "trigram", table_lines(spaced))
        put_language_model(stored, "trigram", (pair.target for pair in pairs), 3)

    def scored(self, word: str) -> Scored:
        share = math.log(_TRIGRAM_SHARE)
        scored = [
            (path.text, path.score + share)
            for path in self._unlisted.paths(marked(word), _SEARCHED, 20)
        ]
        scored += [
            (t, p + _unigram(t)) for t, p in self._listed.search(word) if frequency("latin", t)
        ]
        if self.stored.values["settings"]["filter"]:
            return filtered(scored, lambda text: is_listed("latin", text))
        return scored


class Phonetic(_NoisyChannel):
    """Goes through the CMU dictionary's sounds, and writes only its words (section 4)."""

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        self._words: dict[str, Scored] = defaultdict(list)
        for word, sounds in pronunciations().items():
            for sound in sounds:
                self._words[sound].append((word, _unigram(word) - math.log(len(sounds))))
        zipf = {s: max(p for _, p in words) / math.log(10) + 9 for s, words in self._words.items()}
        self._sounds = ListSearch(stored.values["phonetic"], weighted_trie(zipf), 1)

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        known = pronunciations()
        spoken = [Pair(s, sound) for s, t in transliterations(pairs) for sound in known.get(t, ())]
        if not spoken:
            raise InputError(
                "no name is in the pronouncing dictionary; give pairs with English names"
            )
        stored.values["phonetic"] = train_channel(spoken, misspellings=settings["misspellings"])

    def scored(self, word: str) -> Scored:
        found = self._sounds.search(word)
        return [
            (text, channel + prior)
            for sound, channel in found
            for text, prior in self._words[sound]
        ]


class Combined(_NoisyChannel):
    """Equation 3, with `weight` for λ, the spelling model's share."""

    settings: ClassVar[dict[str, Any]] = {**Spelling.settings, "weight": 0.5}

    def __init__(self, stored: Stored) -> None:
        super().__init__(stored)
        weight = stored.values["settings"]["weight"]
        self._parts = [(Spelling(stored), weight), (Phonetic(stored), 1 - weight)]

    @classmethod
    def fit(
        cls, pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
    ) -> None:
        Spelling.fit(pairs, dev, settings, stored)
        Phonetic.fit(pairs, dev, settings, stored)

    def scored(self, word: str) -> Scored:
        parts = ((model.scored(word), weight) for model, weight in self._parts if weight)
        return [
            (text, score + math.log(weight)) for scored, weight in parts for text, score in scored
        ]


def _unigram(word: str) -> float:
    return (min(max(frequency("latin", word), _LEAST_ZIPF), _MOST_ZIPF) - 9) * math.log(10)
