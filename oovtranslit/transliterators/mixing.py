"""Arithmetic on lists of spellings: mixing rival readings, and joining the words of a name."""

import heapq
import math
from collections.abc import Callable, Iterable, Mapping, Sequence

from oovtranslit.transliterators.base import Scored, Spellings

_SUREST_ODDS = 20.0
_SAFE_EXPONENT = 500  # a float neither overflows nor loses digits within this


def log_sum(logprobs: Iterable[float]) -> float:
    """The logarithm of the sum of the probabilities, of which there must be at least one."""
    values = list(logprobs)
    best = max(values)
    if abs(best) < _SAFE_EXPONENT:
        return math.log(sum(map(math.exp, values)))
    return best + math.log(sum([math.exp(value - best) for value in values]))


def log_add(one: float, other: float) -> float:
    """`log_sum` of two, of which at least one is finite."""
    if one < other:
        one, other = other, one
    return one + math.log1p(math.exp(other - one))


def logistic(log_odds: float) -> float:
    """The probability, which is never quite 0 or 1, so that it and its rest have logarithms."""
    return 1 / (1 + math.exp(-min(max(log_odds, -_SUREST_ODDS), _SUREST_ODDS)))


def sort_spellings(
    logprobs: Mapping[str, float], evidence: float, nbest: int | None = None
) -> Spellings:
    texts = sorted(logprobs, key=logprobs.__getitem__, reverse=True)[:nbest]
    return Spellings(texts, [logprobs[text] for text in texts], evidence)


def sum_duplicates(scored: Iterable[tuple[str, float]]) -> dict[str, float]:
    """Add up the probabilities of equal texts. Scores are logarithms, both in and out."""
    scores: dict[str, float] = {}
    for text, logprob in scored:
        scores[text] = log_add(scores[text], logprob) if text in scores else logprob
    return scores


def respelled(found: Spellings, respell: Callable[[str], str]) -> Spellings:
    """Each spelling changed. Those that become equal add up their probabilities."""
    scored = zip(map(respell, found.texts), found.logprobs, strict=True)
    return sort_spellings(sum_duplicates(scored), found.evidence)


def normalized(scored: Iterable[tuple[str, float]], nbest: int) -> Spellings:
    """Spellings from unnormalised log scores, whose total becomes the evidence."""
    scores = sum_duplicates(scored)
    if not scores:
        return Spellings([], [])
    total = log_sum(scores.values())
    return sort_spellings({text: score - total for text, score in scores.items()}, total, nbest)


def mix_readings(readings: Sequence[Spellings]) -> Spellings:
    """One list from rival readings of the same word, each weighted by its evidence."""
    total = log_sum(reading.evidence for reading in readings)
    scored = (
        (text, logprob + reading.evidence - total)
        for reading in readings
        for text, logprob in zip(reading.texts, reading.logprobs, strict=True)
    )
    return sort_spellings(sum_duplicates(scored), total)


def joined(parts: Sequence[Spellings], nbest: int) -> Spellings:
    """The likeliest concatenations of one spelling of each part."""
    if len(parts) == 1:
        return parts[0]
    best = [("", 0.0)]
    for part in parts:
        longer = []
        for rank, (start, score) in enumerate(best, 1):
            # The r-th start with the k-th ending is at best in place r * k, so later ones lose.
            endings = zip(part.texts[: nbest // rank], part.logprobs, strict=False)
            longer += [(start + text, score + logprob) for text, logprob in endings]
        best = heapq.nlargest(nbest, longer, key=lambda entry: entry[1])
    return sort_spellings(sum_duplicates(best), sum(part.evidence for part in parts))


def keep_accepted(scored: Scored, accept: Callable[[str], bool]) -> Scored:
    """The accepted spellings; all of them if none is, since a guess beats no answer."""
    return [(text, score) for text, score in scored if accept(text)] or scored


def weighted_mix(readings: Sequence[tuple[Spellings, float]]) -> Spellings:
    """One list from rival readings, each with its share. The shares add up to 1."""
    shifted = [(reading, math.log(share)) for reading, share in readings]
    scored = [
        (text, logprob + shift)
        for reading, shift in shifted
        for text, logprob in zip(reading.texts, reading.logprobs, strict=True)
    ]
    evidence = log_sum([reading.evidence + shift for reading, shift in shifted])
    return sort_spellings(sum_duplicates(scored), evidence)


def reweigh(found: Spellings, scores: Sequence[float]) -> Spellings:
    """The spellings by a new log score each, with the same probability in all as before."""
    shift = log_sum(found.logprobs) - log_sum(scores)
    order = sorted(range(len(scores)), key=scores.__getitem__, reverse=True)
    texts = found.texts
    return Spellings(
        [texts[at] for at in order], [scores[at] + shift for at in order], found.evidence
    )


def in_order(texts: Sequence[str]) -> Spellings:
    """Spellings that are certain. Several share the probability, each with half the one before."""
    scores = [rank * math.log(0.5) for rank in range(len(texts))]
    total = log_sum(scores)
    return Spellings(list(texts), [score - total for score in scores])
