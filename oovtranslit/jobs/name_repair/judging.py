"""Weighs a system's spelling of a name against ours. `train_respelling` fits it.

The model is log-linear over theirs, our best few, and "none of these".
"""

import json
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

from oovtranslit.jobs.name_repair.linking import Link
from oovtranslit.jobs.name_repair.paraphrases import is_country, is_paraphrase
from oovtranslit.jobs.name_repair.phrases import is_ordinary, letters_of, without_article, zipf
from oovtranslit.oov.propose.name_reader import NameReader
from oovtranslit.oov.propose.weights import Features
from oovtranslit.text.arabic import clean
from oovtranslit.text.sounds import likeness
from oovtranslit.transliterators.base import Spellings
from oovtranslit.transliterators.mixing import log_sum
from oovtranslit.transliterators.names.english_index import bundled_english_names
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, hash_words
from oovtranslit.transliterators.word_lists import COMMON_WORD_ZIPF, frequency, is_listed

WEIGHTS_FILE = Path(__file__).with_name("respelling.json")

_MOST_OF_OURS = 8
_LEAST_PROBABILITY = 1e-4
_MOST_WORDS_TOGETHER = 5
_SURE = 0.5
_WITH_CAPITAL = NAME_FEATURES.index("mostly_with_capital")
# Foreign names seldom have these, and an Arab one has many fair spellings.
_OF_AN_ARAB_NAME = re.compile("^ال|[عحقصضظةء]")
# A record starts as if so many names had been seen, of a good system.
_GOOD_SHARE, _WEIGHT_IN_NAMES = 0.02, 25


@dataclass
class TrackRecord:
    """Which of a system's spellings were garbled: in no list, though we were sure of ours.

    On dev, 1% of the best system's are, and 13% of the weakest's. Each counts once, or a house
    style would look like many errors.
    """

    _seen: set[str] = field(default_factory=set)
    _garbled: int = 0

    def note(self, letters: str, *, is_garbled: bool) -> None:
        if letters not in self._seen:
            self._seen.add(letters)
            self._garbled += is_garbled

    @property
    def weakness(self) -> float:
        """The log of that share against a good system's. No system is taken for a better one."""
        garbled = self._garbled + _GOOD_SHARE * _WEIGHT_IN_NAMES
        share = garbled / (len(self._seen) + _WEIGHT_IN_NAMES)
        return math.log(max(share / _GOOD_SHARE, 1))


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


def questions(links: Sequence[Link], names: NameReader, record: TrackRecord) -> Iterator[Question]:
    """One for each link whose spelling can be wrong. It adds them to `record`."""
    for whole in _whole_names(links):
        theirs = ["", *(letters_of(link.phrase.text) for link in whole), ""]
        for at, (link, together) in enumerate(zip(whole, _together(whole, names), strict=True)):
            if _is_open(link):
                neighbours = Neighbours(theirs[at], theirs[at + 2])
                yield Question(link, neighbours, _options(link, together, neighbours, record))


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


def _is_open(link: Link) -> bool:
    text = link.phrase.text
    is_loanword = link.mention.tag.name < _SURE and is_ordinary(text)
    is_offered = letters_of(text) in map(letters_of, link.ours.texts)
    return not (
        link.mention.entry
        or is_loanword
        or (zipf(text) >= COMMON_WORD_ZIPF and not is_offered)
        or link.phrase.has_odd_case
        or is_country(text)
        or is_paraphrase(link, link.ours.texts[0])
    )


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


def _options(
    link: Link, together: dict[str, float], neighbours: Neighbours, record: TrackRecord
) -> list[Option]:
    alone = _probabilities(link.ours)
    ranked = sorted(together | alone, key=lambda own: -alone.get(own, 0) - together.get(own, 0))
    texts = {letters_of(link.phrase.text): link.phrase.text}
    for text in ranked[:_MOST_OF_OURS]:
        if len(text) > 1:
            texts.setdefault(letters_of(text), text)
    theirs, *ours = (
        Option(
            text,
            {
                **_known(text, letters),
                "alone": _log_share(letters, alone),
                "together": _log_share(letters, together),
                "sound": likeness(link.name, text),
                "goes with a neighbour": float(neighbours.go_with(letters)),
            },
        )
        for letters, text in texts.items()
    )
    theirs.features.update(_grounds_for_trust(link, theirs.features, neighbours, record))
    our_best = max(alone.values())
    is_garbled = our_best > _SURE and not theirs.features["listed"]
    record.note(letters_of(theirs.text), is_garbled=is_garbled)
    return [theirs, *ours, Option("", {"none": 1.0, "none: our best": our_best})]


def _known(text: str, letters: str) -> Features:
    """How well the lists of words and of names know a spelling."""
    row = bundled_english_names().words.rows([letters])[0]
    listed = bool(zipf(text) or row.any() or is_listed("latin", letters))
    return {"listed": float(listed), "frequency": zipf(text), "capital": float(row[_WITH_CAPITAL])}


def _grounds_for_trust(
    link: Link, own: Features, neighbours: Neighbours, record: TrackRecord
) -> Features:
    """Whether the system knew the name, or only sounded it out as we do."""
    return {
        "theirs": 1.0,
        **{f"theirs: {name}": own[name] for name in ("alone", "sound")},
        "theirs: listed, but not ours": own["listed"] * (own["alone"] + own["together"] == 0),
        "theirs: in a longer name": float(any(neighbours)),
        "theirs: an Arab name": float(bool(_OF_AN_ARAB_NAME.search(clean(link.name)))),
        "theirs: frequency in Arabic": frequency("arabic", clean(link.name)),
        "theirs: weakness": record.weakness,
        "theirs: weakness, if unlisted": record.weakness * (1 - own["listed"]),
    }


def _log_share(letters: str, shares: dict[str, float]) -> float:
    """0 for a spelling that we do not offer."""
    share = sum(own for text, own in shares.items() if letters_of(text) == letters)
    return math.log1p(share / _LEAST_PROBABILITY)
