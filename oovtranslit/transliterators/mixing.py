"""Arithmetic on lists of spellings: mixing rival readings, and joining the words of a name."""

import heapq
import math
from collections.abc import Callable, Iterable, Mapping, Sequence

from oovtranslit.transliterators.base import Spellings


def log_sum(logprobs: Iterable[float]) -> float:
    values = list(logprobs)
    best = max(values)
    return best + math.log(sum(math.exp(value - best) for value in values))


def ranked(scores: Mapping[str, float], evidence: float, nbest: int | None = None) -> Spellings:
    texts = sorted(scores, key=scores.__getitem__, reverse=True)[:nbest]
    return Spellings(texts, [scores[text] for text in texts], evidence)


def summed(scored: Iterable[tuple[str, float]]) -> dict[str, float]:
    """Adds the probabilities of equal texts."""
    scores: dict[str, float] = {}
    for text, logprob in scored:
        scores[text] = log_sum((scores[text], logprob)) if text in scores else logprob
    return scores


def normalized(scored: Iterable[tuple[str, float]], nbest: int) -> Spellings:
    """Spellings from unnormalised log scores, whose total becomes the evidence."""
    scores = summed(scored)
    if not scores:
        return Spellings([], [])
    total = log_sum(scores.values())
    return ranked({text: score - total for text, score in scores.items()}, total, nbest)


def mixed(readings: Sequence[Spellings]) -> Spellings:
    """Each reading counts by its evidence."""
    total = log_sum(reading.evidence for reading in readings)
    scored = (
        (text, logprob + reading.evidence - total)
        for reading in readings
        for text, logprob in zip(reading.texts, reading.logprobs, strict=True)
    )
    return ranked(summed(scored), total)


def joined(parts: Sequence[Spellings], nbest: int) -> Spellings:
    """The likeliest concatenations of one spelling of each part."""
    if len(parts) == 1:
        return parts[0]
    best = [("", 0.0)]
    for part in parts:
        longer = (
            (start + text, score + logprob)
            for rank, (start, score) in enumerate(best, 1)
            for text, logprob in zip(part.texts[: nbest // rank], part.logprobs, strict=False)
        )
        best = heapq.nlargest(nbest, longer, key=lambda entry: entry[1])
    return ranked(summed(best), sum(part.evidence for part in parts))


def filtered(
    scored: list[tuple[str, float]], accept: Callable[[str], bool]
) -> list[tuple[str, float]]:
    """The accepted spellings; all of them if none is, since a guess beats no answer."""
    return [entry for entry in scored if accept(entry[0])] or scored
