"""Weighs a word's readings by a log-linear model, and keeps the options of the likeliest kind."""

import math
from collections import defaultdict

from oovtranslit.oov.decisions import Option
from oovtranslit.oov.propose.name_reader import merge_options
from oovtranslit.oov.propose.readings import Reading
from oovtranslit.oov.propose.weights import score
from oovtranslit.transliterators.mixing import log_sum

_KINDS_OF_NAME = ("name", "listed")
# A name taken for another word is the worse error, so it needs only these odds.
_LEAST_ODDS_AGAINST_A_MEANING, _LEAST_ODDS_AGAINST_NEITHER = 0.5, 0.15
_SURE_SPELLING = math.log(0.8)
# Options that are this far below the best, in nats, are not worth the decoder's time.
_WIDEST_GAP = 6.0


def best_options(readings: list[Reading], nbest: int) -> list[Option]:
    """The options of the likeliest kind of reading. A romanisation is only the last resort."""
    scores = [score("reading", reading.features) for reading in readings]
    total = log_sum(scores)
    shares: dict[str, float] = defaultdict(float)
    for reading, own in zip(readings, scores, strict=True):
        shares[reading.kind] += math.exp(own - total)
    wanted_kinds = _wanted_kinds(readings, shares)
    options = [
        option.with_logprob(option.logprob + own - total)
        for reading, own in zip(readings, scores, strict=True)
        if reading.kind in wanted_kinds
        for option in reading.options
    ]
    options = merge_options(options)[:nbest]
    return [option for option in options if option.logprob > options[0].logprob - _WIDEST_GAP]


def _wanted_kinds(readings: list[Reading], shares: dict[str, float]) -> tuple[str, ...]:
    """A name's options must all be names: the language model would favour any common word."""
    if _is_name(readings[0], shares):
        return _KINDS_OF_NAME
    has_meaning = any(reading.kind == "known" and reading.options for reading in readings)
    return ("known",) if has_meaning else ("other", "glossary")


def _is_name(first: Reading, shares: dict[str, float]) -> bool:
    """A spelling that the transliterator is sure of need not beat a romanisation."""
    as_name = sum(shares[kind] for kind in _KINDS_OF_NAME)
    is_sure = first.kind == "name" and first.options[0].logprob > _SURE_SPELLING
    beats_neither = is_sure or as_name > _LEAST_ODDS_AGAINST_NEITHER * shares["other"]
    return beats_neither and as_name > _LEAST_ODDS_AGAINST_A_MEANING * shares["known"]
