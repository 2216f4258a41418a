"""Method 1 of Kashani 2007: tagged names are marked up, and compete with the phrase table."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import ClassVar

from oovtranslit.decoders.base import Decoder
from oovtranslit.methods.base import Method
from oovtranslit.oov.sentence import Decision, Sentence
from oovtranslit.oov.tuning import Tuning
from oovtranslit.text.arabic import has_arabic


class TaggedMethod(Method):
    """Transliterates the words that the tagger takes for names, known to the system or not."""

    defaults = Tuning(name_threshold=0.1)

    def name_probabilities(self, sentence: Sentence) -> list[float]:
        if sentence.name_probabilities is None:
            sentence.name_probabilities = self.resources.tagger.probabilities(sentence)
        return sentence.name_probabilities

    def tagged(self, sentence: Sentence) -> dict[int, float]:
        """The probability at each tagged position."""
        probabilities = enumerate(self.name_probabilities(sentence))
        least = max(self.tuning.name_threshold, 1e-9)
        return {
            at: p for at, p in probabilities if p >= least and has_arabic(sentence.tokens[at].raw)
        }

    def prepare(self, batch: list[Sentence]) -> None:
        usable = [sentence for sentence in batch if not sentence.skipped]
        words = [s.tokens[at].raw for s in usable for at in (*self.tagged(s), *s.unknown_arabic)]
        self.resources.names.announce(words)

    def decide(self, sentence: Sentence) -> list[Decision]:
        decisions = {decision.start: decision for decision in super().decide(sentence)}
        decisions |= {at: self.name_decision(sentence, at) for at in self.tagged(sentence)}
        return [decisions[at] for at in sorted(decisions)]


class TaggedMarkup(TaggedMethod):
    tunable: ClassVar[tuple[str, ...]] = ("alpha", "top_probability", "name_threshold", "nbest")

    @contextmanager
    def decoder(self) -> Iterator[Decoder]:
        yield self.resources.decoder.with_flags(xml_input="inclusive")
