"""The first pass: unknown words stay in Arabic."""

from collections.abc import Iterator
from contextlib import contextmanager

from oovtranslit.decoders.base import Decoder, Translation
from oovtranslit.methods.base import Method, Plan
from oovtranslit.oov.sentence import Outcome, Sentence


class Baseline(Method):
    def prepare(self, batch: list[Sentence]) -> None:
        """No word is transliterated."""

    @contextmanager
    def decoder(self) -> Iterator[Decoder]:
        yield self.resources.decoder

    def finish(self, plan: Plan, translation: Translation) -> Outcome:
        plan.sentence.unknown = translation.unknown_positions
        return Outcome(translation, self.decide(plan.sentence))
