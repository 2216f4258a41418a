"""Method 3 of Kashani 2007: each unknown word in the output becomes its best transliteration."""

from oovtranslit.decoders.base import Translation
from oovtranslit.methods.base import Method, Plan
from oovtranslit.oov.sentence import Decision, Outcome, Sentence


class Replace(Method):
    def decide(self, sentence: Sentence) -> list[Decision]:
        return [self.name_decision(sentence, at, glosses=False) for at in sentence.unknown_arabic]

    def request(self, sentence: Sentence, decisions: list[Decision]) -> str | None:
        return None

    def finish(self, plan: Plan, translation: Translation) -> Outcome:
        for decision in plan.decisions:
            decision.chosen = decision.options[0]
        return Outcome(self.substituted(translation, plan.decisions), plan.decisions)
