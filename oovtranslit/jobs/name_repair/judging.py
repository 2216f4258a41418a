"""Weighs a system's spelling of a name against ours. `train_respelling` fits it.

The model is log-linear over theirs, our best few, and "none of these".
"""

import json
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Indel

from oovtranslit.jobs.name_repair.linking import Link
from oovtranslit.jobs.name_repair.phrases import letters_of, without_article, zipf
from oovtranslit.oov.propose.name_reader import NameReader
from oovtranslit.oov.propose.weights import Features
from oovtranslit.text.sounds import likeness
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.names.english_index import bundled_english_names
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, hash_words
from oovtranslit.transliterators.word_lists import is_listed

WEIGHTS_FILE = Path(__file__).with_name("respelling.json")

_MOST_OF_OURS = 8
_LEAST_PROBABILITY = 1e-4
_MOST_WORDS_TOGETHER = 5
_COUNTS = ("in_a_name", "census_count", "in_a_place")


class Option(NamedTuple):
    """`text` is empty for "none of these"."""

    text: str
    features: Features


class Neighbours(NamedTuple):
    """The letters of the words beside one in the same name, or empty."""

    before: str = ""
    after: str = ""

    def go_with(self, letters: str) -> bool:
        """Whether a known person or place has the word beside one of these."""
        before, word, after = (hash_words([own]) for own in (self.before, letters, self.after))
        return any(
            (self.before and pairs.of(before, word).item())
            or (self.after and pairs.of(word, after).item())
            for pairs in bundled_english_names().pairs.values()
        )


class Question(NamedTuple):
    """The system's spelling is the first option."""

    link: Link
    neighbours: Neighbours
    options: list[Option]


def questions(links: Sequence[Link], names: NameReader) -> Iterator[Question]:
    """One for each link that we have spellings for."""
    for whole in _whole_names(links):
        theirs = ["", *(letters_of(link.phrase.text) for link in whole), ""]
        for at, (link, together) in enumerate(zip(whole, _together(whole, names), strict=True)):
            neighbours = Neighbours(theirs[at], theirs[at + 2])
            yield Question(link, neighbours, _options(link, together, neighbours))


def chances(options: Sequence[Option], weights: Features) -> dict[str, float]:
    """Each spelling's probability of being right, in the options' order."""
    scores = [
        sum(weights.get(name, 0.0) * value for name, value in option.features.items())
        for option in options
    ]
    total = log_sum(scores)
    return {
        option.text: round(math.exp(score - total), 4)
        for option, score in zip(options, scores, strict=True)
        if option.text
    }


@cache
def bundled_weights() -> Features:
    weights: Features = json.loads(WEIGHTS_FILE.read_bytes())
    return weights


def _whole_names(links: Sequence[Link]) -> list[list[Link]]:
    """The runs of words that stand together in both languages."""
    runs: list[list[Link]] = []
    for link in (own for own in links if own.ours.texts):
        last = runs[-1][-1] if runs and len(runs[-1]) < _MOST_WORDS_TOGETHER else None
        follows = last and (last.mention.tokens.stop, last.phrase.words.stop) == (
            link.mention.tokens.start,
            link.phrase.words.start,
        )
        if follows:
            runs[-1].append(link)
        else:
            runs.append([link])
    return runs


def _together(whole: Sequence[Link], names: NameReader) -> list[dict[str, float]]:
    """Each word's spellings when the name is spelled as a whole, with their probabilities."""
    shares: list[dict[str, float]] = [defaultdict(float) for _ in whole]
    if len(whole) > 1:
        found = names.spell(" ".join(link.name for link in whole))
        for text, logprob in zip(found.texts, found.logprobs, strict=True):
            if len(words := text.split()) == len(whole):
                for own, word in zip(shares, words, strict=True):
                    own[without_article(word)] += math.exp(logprob)
    return [own or _probabilities(link.ours) for own, link in zip(shares, whole, strict=True)]


def _probabilities(spellings: Spellings) -> dict[str, float]:
    shares: dict[str, float] = defaultdict(float)
    for text, logprob in zip(spellings.texts, spellings.logprobs, strict=True):
        shares[without_article(text)] += math.exp(logprob)
    return shares


def _options(link: Link, together: dict[str, float], neighbours: Neighbours) -> list[Option]:
    alone = _probabilities(link.ours)
    ranked = sorted(together | alone, key=lambda own: -alone.get(own, 0) - together.get(own, 0))
    texts: dict[str, str] = {}
    for text in (link.phrase.text, *ranked[:_MOST_OF_OURS]):
        if len(text) > 1:
            texts.setdefault(letters_of(text), text)
    theirs = letters_of(link.phrase.text)
    options = []
    for letters, text in texts.items():
        known = _known(text, letters)
        features = {
            **known,
            "alone": _log_share(letters, alone),
            "together": _log_share(letters, together),
            "sound": likeness(link.name, text),
            "goes with a neighbour": float(neighbours.go_with(letters)),
        }
        if letters == theirs:
            features |= {f"theirs: {name}": value for name, value in known.items()}
            features |= {"theirs": 1.0, "their sound": features["sound"]}
            features["their tag"] = link.mention.tag.name
        else:
            features["like theirs"] = Indel.normalized_similarity(letters, theirs)
        options.append(Option(text, features))
    none = {"none": 1.0, "none: length": len(theirs) / 10, "none: our best": max(alone.values())}
    return [*options, Option("", none)]


def _known(text: str, letters: str) -> Features:
    """How well the lists of words and of names know a spelling."""
    row = bundled_english_names().words.rows([letters])[0]
    counts = {name: float(row[NAME_FEATURES.index(name)]) for name in _COUNTS}
    frequency = zipf(text)
    listed = bool(frequency or row.any() or is_listed("latin", letters))
    return {**counts, "listed": float(listed), "frequency": frequency}


def _log_share(letters: str, shares: dict[str, float]) -> float:
    """0 for a spelling that we do not offer."""
    share = sum(own for text, own in shares.items() if letters_of(text) == letters)
    return math.log1p(share / _LEAST_PROBABILITY)
