"""Reads tables that only Moses can, through one Moses process that has no other model loaded.

Without a language model or reordering, decoding a phrase lists the table's entries for it, and
decoding a sentence shows which of its words no entry covers.
"""

import threading
import weakref
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import filterfalse

from oovtranslit.decoders.base import NbestEntry
from oovtranslit.decoders.moses.answers import parse_nbest_line
from oovtranslit.decoders.moses.decoder import MosesDecoder
from oovtranslit.decoders.moses.launch import start
from oovtranslit.line_process import LineProcess
from oovtranslit.smt.decoder_input import NOT_IN_ANY_TABLE, is_word, split_words
from oovtranslit.smt.factors import Factors, surface
from oovtranslit.smt.moses_flags import Sections
from oovtranslit.smt.moses_ini import Feature, MosesConfig

_KEPT_SETTINGS = (
    *("mapping", "input-factors", "factor-delimiter", "max-phrase-length", "minphr-memory"),
    *("decoding-graph-backoff", "non-terminals", "unknown-lhs", "max-chart-span"),
)
_PHRASE_COUNT = "PhraseCount"
# Fewest unknown words first, then fewest phrases, and only then the table's scores.
_COUNTERS = (
    (Feature("UnknownWordPenalty", "UnknownWordPenalty0", {}), 100.0),
    (Feature("PhrasePenalty", _PHRASE_COUNT, {}), -50.0),
    (Feature("WordPenalty", "WordPenalty0", {}), 0.0),
)
_BELOW_ANY_KNOWN_PHRASE = -5000.0  # an unknown word costs 100 times its weight
# Cube pruning tries the fewest hypotheses, and incremental search needs a language model.
_CHEAPER_SEARCH = {"0": "1", "4": "1", "5": "3"}
_TOTAL_SCORE_FIELD = 3
_IN_NO_TABLE = f"word{NOT_IN_ANY_TABLE}"


class TableReader:
    """Safe to share between threads. Moses starts at the first question, and ends with us."""

    def __init__(self, decoder: MosesDecoder, size: int) -> None:
        self._decoder = decoder
        self._size = size
        self._factors = Factors.of(decoder.config)
        self._weights = {
            table.name: decoder.config.weights_of(table)
            for table in decoder.config.features
            if table.is_table
        }
        self._lock = threading.Lock()
        self._process: LineProcess | None = None
        self._sent = 0

    def entries(self, phrases: Sequence[str]) -> list[list[tuple[str, float]]]:
        """For each phrase, its best translations with their weighted table scores."""
        *lists, (last_line,) = self._decode(phrases, most=self._size)
        # A chart adds glue rules around any entry, and so around an unknown word too.
        glue = _parsed(last_line)
        one_phrase, glue_score = glue.features[_PHRASE_COUNT], self._score(glue)
        return [
            [
                (" ".join(entry.words), self._score(entry) - glue_score)
                for entry in map(_parsed, filterfalse(_has_unknown_word, lines))
                if entry.features[_PHRASE_COUNT] == one_phrase
            ]
            for lines in lists
        ]

    def unknown_positions(self, sentences: Sequence[Sequence[str]]) -> list[list[int]]:
        """The words that are copied, since no entry covers them."""
        *lists, _ = self._decode([" ".join(tokens) for tokens in sentences], most=1)
        return [
            list(_copied(tokens, _parsed(lines[0]).words))
            if lines and _has_unknown_word(lines[0])
            else []
            for tokens, lines in zip(sentences, lists, strict=True)
        ]

    def _score(self, entry: NbestEntry) -> float:
        return sum(
            weight * value
            for table, weights in self._weights.items()
            for weight, value in zip(weights, entry.features.get(table, []), strict=False)
        )

    def _decode(self, texts: Sequence[str], most: int) -> list[list[str]]:
        """The n-best lines of each text, and last the first line for an unknown word.

        Nothing marks the end of a list, so that word's answer shows that the others are whole.
        """
        requests = [*texts, _IN_NO_TABLE]
        if len(self._factors.source) > 1:
            fill = self._factors.source_word
            requests = [" ".join(map(fill, split_words(text))) for text in requests]
        lists: list[list[str]] = [[] for _ in requests]
        with self._lock:
            process = self._process = self._process or self._start()
            first, self._sent = self._sent, self._sent + len(requests)
            process.send("\n".join(requests))
            while not lists[-1]:
                if (line := process.receive()) is None:
                    raise process.failure("ended while its tables were being read")
                number, separator, _ = line.partition(" ||| ")
                # Moses2 also prints each best translation on a line of its own.
                at = int(number) - first if separator and number.isdecimal() else -1
                if 0 <= at < len(lists) and len(lists[at]) < most:
                    lists[at].append(line)
        return lists

    def _start(self) -> LineProcess:
        config, program = self._decoder.config, self._decoder.program
        algorithm = config.first_value("search-algorithm", "0")
        flags: Sections = {
            "threads": ["1"],
            "output-factors": [str(self._factors.printed)],
            "n-best-list": ["/dev/stdout" if program.is_moses2 else "-", str(self._size)],
            "cube-pruning-pop-limit": [str(self._size)],
            "search-algorithm": [_CHEAPER_SEARCH.get(algorithm, algorithm)],
            "distortion-limit": ["0"],
            "beam-threshold": ["0"],
        }
        stack = ExitStack()
        weakref.finalize(self, stack.close)
        return stack.enter_context(start(program, _tables_of(config), flags, self._decoder.timeout))


def _tables_of(config: MosesConfig) -> MosesConfig:
    steps = [own for own in config.features if own.is_table or own.kind == "Generation"]
    weights = {step.name: own for step in steps if (own := config.weights.get(step.name))}
    bare = replace(
        config,
        sections={name: rows for name in _KEPT_SETTINGS if (rows := config.values(name))},
        flags={},
    )
    counters = {counter.name: [weight] for counter, weight in _COUNTERS}
    features = [*steps, *(counter for counter, _ in _COUNTERS)]
    return bare.with_features(features).with_weights(weights | counters)


def _has_unknown_word(line: str) -> bool:
    """From the total score alone, since most lines are of unknown words and need no parsing."""
    return float(line.split("|||")[_TOTAL_SCORE_FIELD]) < _BELOW_ANY_KNOWN_PHRASE


def _parsed(line: str) -> NbestEntry:
    return parse_nbest_line(line)[1]


def _copied(tokens: Sequence[str], translation: list[str]) -> Iterator[int]:
    copies = set(translation)
    for at, token in enumerate(tokens):
        word = surface(token)
        if word in copies and is_word(word):
            yield at
