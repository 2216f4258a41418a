"""Weighs a word's readings by a log-linear model, and keeps the options of the likeliest kind."""

import json
import math
from collections import defaultdict
from functools import cache
from pathlib import Path

from oovtranslit.oov.decisions import Option
from oovtranslit.oov.propose.name_reader import merge_options
from oovtranslit.oov.propose.readings import Reading
from oovtranslit.transliterators.mixing import log_sum

WEIGHTS_FILE = Path(__file__).parents[1] / "models" / "readings.json"

# A name taken for another word is the worse error, so it needs only these odds.
_LEAST_ODDS_OF_A_NAME = 0.15
_SURE_SPELLING = math.log(0.8)
# Options that are this far below the best, in nats, are not worth the decoder's time.
_WIDEST_GAP = 6.0


def best_options(readings: list[Reading], nbest: int) -> list[Option]:
    """The options of the likeliest kind of reading. A romanisation is only the last resort."""
    scores = [_score(reading) for reading in readings]
    total = log_sum(scores)
    shares: dict[str, float] = defaultdict(float)
    for reading, score in zip(readings, scores, strict=True):
        shares[reading.kind] += math.exp(score - total)
    wanted_kinds = {"known"} if "known" in shares else {"other", "glossary"}
    is_name = _is_name(readings[0], shares)
    options = []
    for reading, score in zip(readings, scores, strict=True):
        for option in reading.options:
            # A name's options must all be names: the language model would favour any common word.
            if option.kind == "name" if is_name else reading.kind in wanted_kinds:
                options.append(option._replace(logprob=option.logprob + score - total))
    options = merge_options(options)[:nbest]
    return [option for option in options if option.logprob > options[0].logprob - _WIDEST_GAP]


def _is_name(first: Reading, shares: dict[str, float]) -> bool:
    """A spelling that the transliterator is sure of need not beat a romanisation."""
    is_sure = first.kind == "name" and first.options[0].logprob > _SURE_SPELLING
    rival = shares["known"] if is_sure else max(shares["known"], shares["other"])
    return shares["name"] > _LEAST_ODDS_OF_A_NAME * rival


def _score(reading: Reading) -> float:
    weights = _bundled_weights()
    return sum(weights.get(feature, 0.0) * value for feature, value in reading.features.items())


@cache
def _bundled_weights() -> dict[str, float]:
    weights: dict[str, float] = json.loads(WEIGHTS_FILE.read_text(encoding="utf-8"))
    return weights
