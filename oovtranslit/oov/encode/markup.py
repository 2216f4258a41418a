"""Options as XML markup, in Moses' or Portage's syntax, with rescaled scores."""

import math
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass

from oovtranslit.decoders.base import Decoder
from oovtranslit.oov.decisions import Decision, Option
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.smt.decoder_input import NOT_IN_ANY_TABLE

# Moses reads probabilities as single-precision floats.
_LEAST_PROBABILITY = 1e-35


@dataclass(frozen=True)
class Markup:
    """Under "exclusive" markup only the options count; under "inclusive" the table competes."""

    mode: str

    def request(
        self, sentence: Sentence, decisions: Sequence[Decision], context: Context
    ) -> str | None:
        if any(decision.options for decision in decisions):
            return marker_for(context).mark_up(sentence, decisions)
        return None

    def decoder(self, context: Context) -> AbstractContextManager[Decoder]:
        return nullcontext(context.resources.decoder.with_flags(xml_input=self.mode))


@dataclass(frozen=True)
class Marker:
    alpha: float
    top_probability: float
    cased: bool = False
    syntax: str = "moses"

    def mark_up(self, sentence: Sentence, decisions: Sequence[Decision]) -> str:
        words = [token.text + token.factors for token in sentence.tokens]
        for decision in decisions:
            span = decision.span
            if alternatives := self.alternatives(decision.options):
                if span.forced:
                    for at in span.positions:
                        words[at] = sentence.tokens[at].text + NOT_IN_ANY_TABLE
                opening, closing = self._tags(alternatives)
                words[span.start] = opening + words[span.start]
                words[span.end - 1] += closing
        return " ".join(words)

    def alternatives(self, options: Sequence[Option]) -> dict[str, float]:
        """Escaped texts and their probabilities. No text is empty, since that crashes Moses."""
        options = [option for option in options if option.text.strip()]
        if not options:
            return {}
        rescaled = rescale([option.logprob for option in options], self.alpha, self.top_probability)
        alternatives: dict[str, float] = {}
        for option, probability in zip(options, rescaled, strict=True):
            alternatives.setdefault(" ".join(option.tokens(cased=self.cased)), probability)
        return alternatives

    def _tags(self, alternatives: dict[str, float]) -> tuple[str, str]:
        separator = "|" if self.syntax == "portage" else "||"
        texts = separator.join(alternatives)
        numbers = separator.join(f"{probability:.4g}" for probability in alternatives.values())
        if self.syntax == "portage":
            return f'<NAME target="{texts}" prob="{numbers}">', "</NAME>"
        # Not <ne>, which Moses reserves for placeholders.
        return f'<name translation="{texts}" prob="{numbers}">', "</name>"


def marker_for(context: Context, syntax: str = "moses") -> Marker:
    tuning = context.tuning
    return Marker(tuning.alpha, tuning.top_probability, context.resources.cased, syntax)


def rescale(logprobs: Sequence[float], alpha: float, top_probability: float) -> list[float]:
    """p' = top * (p / p_max) ** alpha, from natural logarithms (thesis, equation 6.1)."""
    best = max(logprobs)
    scaled = (top_probability * math.exp(alpha * (logprob - best)) for logprob in logprobs)
    return [max(probability, _LEAST_PROBABILITY) for probability in scaled]
