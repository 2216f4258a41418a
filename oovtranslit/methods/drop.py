"""Moses' -drop-unknown. It raises BLEU without helping a reader, so it is the second baseline."""

from collections.abc import Iterator
from contextlib import contextmanager

from oovtranslit.decoders.base import Decoder, Translation
from oovtranslit.methods.base import Plan
from oovtranslit.methods.baseline import Baseline
from oovtranslit.oov.sentence import Decision, Outcome, Sentence


class Drop(Baseline):
    def request(self, sentence: Sentence, decisions: list[Decision]) -> str | None:
        return sentence.text if sentence.unknown else None

    @contextmanager
    def decoder(self) -> Iterator[Decoder]:
        yield self.resources.decoder.with_flags(drop_unknown="true")

    def finish(self, plan: Plan, translation: Translation) -> Outcome:
        for decision in plan.decisions:
            decision.kind = "dropped"
        return Outcome(translation, plan.decisions)
