"""The ways to offer a Moses program our translations of some spans. Each program has its own."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple, Protocol

from oovtranslit.decoders.moses.program import Program
from oovtranslit.smt.decoder_input import NOT_IN_ANY_TABLE, DecoderInput, MarkedOption
from oovtranslit.smt.factors import Factors, surface
from oovtranslit.smt.moses_ini import MosesConfig

_SENTENCE_TABLE = "DynamicPhraseTable"
_SENTENCE_WITH_TABLE = "7"  # Moses2's input type
_CYK_CHART = 3  # the later search algorithms ignore markup
_LEAST_PROBABILITY = 1e-35  # Moses reads single-precision floats
# Moses2 parts a sentence from its table with @@@, and the table's lines with $$$.
_DELIMITER = re.compile(r"@{3,}|\${3,}")
_HIDDEN = {"@": "&#64;", "$": "&#36;"}


class Offer(NamedTuple):
    """The translations of the tokens from `start` up to `end`, best first."""

    start: int
    end: int
    options: list[MarkedOption]


class Offering(Protocol):
    def configure(self, config: MosesConfig) -> MosesConfig:
        """The configuration under which the program reads our requests."""

    def request(self, tokens: Sequence[str], offers: Sequence[Offer]) -> str: ...

    def restore(self, word: str, tokens: Sequence[str], offers: Sequence[Offer]) -> list[str]:
        """What a word of the program's answer stands for."""


def offers_in(sentence: DecoderInput) -> list[Offer]:
    by_span = defaultdict(list)
    for option in sorted(sentence.markup, key=lambda option: -option.logprob):
        by_span[option.start, option.end].append(option)
    return [Offer(start, end, by_span[start, end]) for start, end in sorted(by_span)]


def offering_for(config: MosesConfig, program: Program) -> Offering:
    factors = Factors.of(config)
    is_exclusive = config.first_value("xml-input", "") == "exclusive"
    if not takes_offers(config, moses2=program.is_moses2):
        return StandIns(factors, is_exclusive)
    if program.is_moses2 and program.has_feature(_SENTENCE_TABLE):
        return SentenceTable(factors, is_exclusive)
    return tags_for(config, moses2=program.is_moses2)


def takes_offers(config: MosesConfig, *, moses2: bool) -> bool:
    """Whether the search can weigh our translations."""
    return not config.is_chart or (
        config.number("search-algorithm", 0) == _CYK_CHART and not moses2
    )


def tags_for(config: MosesConfig, *, moses2: bool) -> "Tags":
    """Markup that pulls as hard as it would in a plain system with these weights."""
    if moses2:
        scored_by = next((f for f in config.features if f.kind == "UnknownWordPenalty"), None)
    else:
        scored_by = next((feature for feature in config.features if feature.is_table), None)
    weight = fmean(config.weights_of(scored_by)) if scored_by else 0.0
    wanted = _table_weight(config)
    power = wanted / weight if wanted > 0 and weight > 0 else 1.0
    return Tags(Factors.of(config), power, only_best=moses2)


@dataclass(frozen=True)
class Tags:
    """XML markup. Moses2 reads one translation for each span."""

    factors: Factors
    power: float = 1.0
    only_best: bool = False

    def configure(self, config: MosesConfig) -> MosesConfig:
        return config

    def request(self, tokens: Sequence[str], offers: Sequence[Offer]) -> str:
        words = [self.factors.source_word(token) for token in tokens]
        for start, end, options in offers:
            options = options[:1] if self.only_best else options
            texts = "||".join(self.factors.target_phrase(option.text) for option in options)
            numbers = "||".join(_probability(self.power * option.logprob) for option in options)
            words[start] = f'<name translation="{texts}" prob="{numbers}">{words[start]}'
            words[end - 1] += "</name>"
        return " ".join(words)

    def restore(self, word: str, tokens: Sequence[str], offers: Sequence[Offer]) -> list[str]:
        return [word]


@dataclass(frozen=True)
class SentenceTable:
    """For Moses2: each sentence is followed by a phrase table of its own."""

    factors: Factors
    is_exclusive: bool

    def configure(self, config: MosesConfig) -> MosesConfig:
        kind = f"{_SENTENCE_TABLE} table-limit=0 input-factor={self.factors.source[0]}"
        extended = config.with_table(kind, "OovtranslitOffers", _table_weight(config))
        return extended.with_flags(
            {"inputtype": [_SENTENCE_WITH_TABLE], "xml-input": ["pass-through"]}
        )

    def request(self, tokens: Sequence[str], offers: Sequence[Offer]) -> str:
        words = [_hide_delimiters(token) for token in tokens]
        entries = {}
        for start, end, options in offers:
            if self.is_exclusive:  # no other table has such a word
                words[start:end] = [_unique(words[at], at) for at in range(start, end)]
            source = " ".join(map(surface, words[start:end]))
            for option in options:
                target = self.factors.target_phrase(_hide_delimiters(option.text))
                entries[f"{source} ||| {target}"] = _probability(option.logprob)
        table = " $$$ ".join(f"{pair} ||| {p} ||| 0-0" for pair, p in entries.items())
        return f"{' '.join(map(self.factors.source_word, words))} @@@ {table}"

    def restore(self, word: str, tokens: Sequence[str], offers: Sequence[Offer]) -> list[str]:
        for character, entity in _HIDDEN.items():
            word = word.replace(entity, character)
        return [word]


@dataclass(frozen=True)
class StandIns:
    """For a search that takes no markup: it copies a word, and the best option takes its place.

    A single word that the table may translate is left as it is, and replaced only if it is copied.
    """

    factors: Factors
    is_exclusive: bool

    def configure(self, config: MosesConfig) -> MosesConfig:
        return config.with_flags({"xml-input": ["pass-through"]})

    def request(self, tokens: Sequence[str], offers: Sequence[Offer]) -> str:
        words = list(tokens)
        for offer in reversed(offers):
            words[offer.start : offer.end] = [self._stand_in(offer, tokens)]
        return " ".join(map(self.factors.source_word, words))

    def restore(self, word: str, tokens: Sequence[str], offers: Sequence[Offer]) -> list[str]:
        for offer in offers:
            if word == surface(self._stand_in(offer, tokens)):
                return offer.options[0].text.split(" ")
        return [word]

    def _stand_in(self, offer: Offer, tokens: Sequence[str]) -> str:
        first = tokens[offer.start]
        is_forced = self.is_exclusive or offer.end - offer.start > 1 or NOT_IN_ANY_TABLE in first
        return _unique(first, offer.start) if is_forced else first


def _table_weight(config: MosesConfig) -> float:
    """Moses divides the log of a markup's probability equally among a table's scores."""
    return fmean(config.weights_of(config.main_table))


def _probability(logprob: float) -> str:
    return f"{max(math.exp(logprob), _LEAST_PROBABILITY):.4g}"


def _unique(token: str, position: int) -> str:
    return f"{surface(token)}{NOT_IN_ANY_TABLE}{position}"


def _hide_delimiters(text: str) -> str:
    return _DELIMITER.sub(lambda run: _HIDDEN[run[0][0]] * len(run[0]), text)
