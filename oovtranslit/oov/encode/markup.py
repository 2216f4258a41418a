"""Rescaling of scores (thesis, equation 6.1), and markup in Moses' and Portage's syntax."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from oovtranslit.oov.sentence import Decision, Sentence

# Moses reads probabilities as single-precision floats.
_LEAST_PROBABILITY = 1e-35
_NOT_IN_ANY_TABLE = "_!"


def rescale(logprobs: Sequence[float], alpha: float, top_probability: float) -> list[float]:
    """p' = top * (p / p_max) ** alpha, from natural logarithms."""
    best = max(logprobs)
    scaled = (top_probability * math.exp(alpha * (logprob - best)) for logprob in logprobs)
    return [max(probability, _LEAST_PROBABILITY) for probability in scaled]


@dataclass(frozen=True)
class Marker:
    alpha: float
    top_probability: float
    cased: bool = False
    syntax: str = "moses"

    def mark_up(self, sentence: Sentence, decisions: Sequence[Decision]) -> str:
        words = [token.text for token in sentence.tokens]
        for decision in decisions:
            if alternatives := self.alternatives(decision):
                if decision.forced:
                    span = slice(decision.start, decision.end)
                    words[span] = [word + _NOT_IN_ANY_TABLE for word in words[span]]
                opening, closing = self._tags(alternatives)
                words[decision.start] = opening + words[decision.start]
                words[decision.end - 1] += closing
        return " ".join(words)

    def alternatives(self, decision: Decision) -> dict[str, float]:
        """Escaped texts and their probabilities. None is empty, since that crashes Moses."""
        options = [option for option in decision.options if option.text.strip()]
        if not options:
            return {}
        rescaled = rescale([option.logprob for option in options], self.alpha, self.top_probability)
        alternatives: dict[str, float] = {}
        for option, probability in zip(options, rescaled, strict=True):
            alternatives.setdefault(" ".join(option.tokens(cased=self.cased)), probability)
        return alternatives

    def _tags(self, alternatives: dict[str, float]) -> tuple[str, str]:
        numbers = [f"{probability:.4g}" for probability in alternatives.values()]
        if self.syntax == "portage":
            return f'<NAME target="{"|".join(alternatives)}" prob="{"|".join(numbers)}">', "</NAME>"
        # Not <ne>, which Moses reserves for placeholders.
        return (
            f'<name translation="{"||".join(alternatives)}" prob="{"||".join(numbers)}">',
            "</name>",
        )
