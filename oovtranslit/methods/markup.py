"""Method 4 of Kashani 2007: unknown words are marked up, and the decoder picks a spelling."""

from oovtranslit.methods.base import Method
from oovtranslit.oov.sentence import Decision, Sentence
from oovtranslit.oov.tuning import Tuning


class Markup(Method):
    defaults = Tuning(nbest=5)
    tunable = ("alpha", "nbest")

    def decide(self, sentence: Sentence) -> list[Decision]:
        return [self.name_decision(sentence, at) for at in sentence.unknown_arabic]
