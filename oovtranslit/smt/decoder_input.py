"""Parsers for what Moses reads: text with markup, confusion networks and lattices."""

import ast
import math
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.limits import LONGEST_SENTENCE
from oovtranslit.text.escaping import unescape

TEXT, CONFUSION_NETWORK, LATTICE = 0, 1, 2
NOT_IN_ANY_TABLE = "_!"
"""Added to a source word, it keeps the phrase table from competing with markup."""

_WORD = re.compile(r"[^ \t\n]+")
_TAG = re.compile(r"<(/?)\s*([^\s<>/]+)([^<>]*?)(/?)>")
_ATTRIBUTE = re.compile(r'(\w+)\s*=\s*"([^"]*)"')
_RESERVED_TAGS = ("wall", "zone", "ne", "update", "weight-overwrite", "coord")
_LOWEST_LOGPROB = -100.0
_LARGEST_SCORE = 1e30


class Arc(NamedTuple):
    word: str
    scores: tuple[float, ...] = ()
    length: int = 1


class MarkedOption(NamedTuple):
    start: int
    end: int
    text: str
    logprob: float


class DecoderInput(NamedTuple):
    columns: list[list[Arc]]
    markup: list[MarkedOption]


class _OpenTag(NamedTuple):
    name: str
    attributes: str
    start: int


def split_words(text: str) -> list[str]:
    """Moses parts words at spaces and tabs only."""
    return _WORD.findall(text)


def is_word(token: str) -> bool:
    """Whether an escaped token has a letter."""
    return any(map(str.isalpha, unescape(token)))


def split_sentences(lines: Iterable[str], input_type: int) -> Iterator[tuple[int, str]]:
    """Each sentence with its first line's number. A confusion network ends with a blank line."""
    columns: list[str] = []
    first = 1
    for number, line in enumerate(lines, 1):
        if input_type != CONFUSION_NETWORK:
            yield number, line
        elif line.strip():
            columns.append(line)
        else:
            yield first, "\n".join(columns)
            first, columns = number + 1, []
    if columns:
        yield first, "\n".join(columns)


def parse_input(text: str, input_type: int, *, markup: bool, width: int = 1) -> DecoderInput:
    """`width` is the number of scores on an arc. Errors do not name the line; callers do."""
    if input_type == CONFUSION_NETWORK:
        parsed = DecoderInput([_parse_column(line, width) for line in text.split("\n") if line], [])
    elif input_type == LATTICE:
        parsed = DecoderInput(_parse_lattice(text, width), [])
    elif markup:
        parsed = parse_markup(text)
    else:
        parsed = DecoderInput([[Arc(word)] for word in split_words(text)], [])
    if len(parsed.columns) > LONGEST_SENTENCE:
        raise InputError(
            f"{len(parsed.columns)} tokens, but the limit is {LONGEST_SENTENCE}; "
            "put one sentence on each line"
        )
    return parsed


def _logprob(value: Any) -> float:
    try:
        probability = float(value)
    except (TypeError, ValueError, OverflowError):
        probability = math.nan
    if not 0 <= probability < _LARGEST_SCORE:
        raise InputError(f"{value!r} is not a probability; give a number such as 0.1")
    return max(math.log(probability), _LOWEST_LOGPROB) if probability else _LOWEST_LOGPROB


def parse_markup(text: str) -> DecoderInput:
    words: list[str] = []
    options: list[MarkedOption] = []
    open_tags: list[_OpenTag] = []
    position = 0
    for tag in _TAG.finditer(text):
        words += _words_between_tags(text[position : tag.start()])
        position = tag.end()
        closes, name, attributes, is_empty = tag.groups()
        if name in _RESERVED_TAGS:
            raise InputError(f"the tag <{name}> has a meaning that only Moses knows; use Moses")
        if closes:
            if not open_tags or open_tags[-1].name != name:
                raise InputError(f"</{name}> closes no open tag; mend the markup")
            opening = open_tags.pop()
            options += _options(opening.attributes, opening.start, len(words))
        elif not is_empty:
            open_tags.append(_OpenTag(name, attributes, start=len(words)))
    words += _words_between_tags(text[position:])
    if open_tags:
        raise InputError(f"<{open_tags[-1].name}> is never closed; mend the markup")
    return DecoderInput([[Arc(word)] for word in words], options)


def _words_between_tags(text: str) -> list[str]:
    if "<" in text:
        raise InputError("a `<` that opens no tag; write it as &lt; when XML input is on")
    return split_words(text)


def _options(attributes: str, start: int, end: int) -> list[MarkedOption]:
    values = dict(_ATTRIBUTE.findall(attributes))
    alternatives = [values[key] for key in ("translation", "english") if values.get(key)]
    texts = [" ".join(split_words(text)) for value in alternatives for text in value.split("||")]
    probabilities = values["prob"].split("||") if values.get("prob") else ["1"] * len(texts)
    if len(probabilities) != len(texts) or not all(texts):
        raise InputError(
            "markup needs as many probabilities as translations, none empty; "
            'write translation="a||b" prob="0.7||0.3"'
        )
    options = zip(texts, map(_logprob, probabilities), strict=True)
    return [MarkedOption(start, end, text, logprob) for text, logprob in options if start < end]


def _parse_column(line: str, width: int) -> list[Arc]:
    fields = split_words(line)
    if not fields or len(fields) % (width + 1):
        raise InputError(f"the column {line!r} is incomplete; give {width} score(s) for each word")
    arcs = []
    for at in range(0, len(fields), width + 1):
        word, *scores = fields[at : at + width + 1]
        arcs.append(Arc(word, tuple(min(_logprob(score), 0) for score in scores)))
    return arcs


def _parse_lattice(text: str, width: int) -> list[list[Arc]]:
    wrong = InputError("not a lattice in PLF; write it like ((('a',0.6,1),('b',0.4,1),),)")
    try:
        columns = [
            [(word, scores, length) for word, *scores, length in column]
            for column in ast.literal_eval(text.strip() or "()")
        ]
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        raise wrong from None
    for start, column in enumerate(columns):
        if not column:
            raise wrong
        for word, scores, length in column:
            if not isinstance(word, str) or split_words(word) != [word] or len(scores) != width:
                raise wrong
            if type(length) is not int or not 0 < length <= len(columns) - start:
                raise InputError(f"the arc {word!r} leaves the lattice; mend its length")
    return [
        [Arc(word, tuple(map(_logprob, scores)), length) for word, scores, length in column]
        for column in columns
    ]
