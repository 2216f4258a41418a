"""Upper bounds: the gold names are marked up, and all other unknown words stay."""

from oovtranslit.files.name_list import ListedName
from oovtranslit.methods.base import Method, glossed
from oovtranslit.oov.sentence import Decision, Option, Sentence
from oovtranslit.text.arabic import normalize
from oovtranslit.text.clitics import PREFIXES
from oovtranslit.text.latin import fold_accents


class Oracle(Method):
    """Each name as the reference spells it."""

    def decide(self, sentence: Sentence) -> list[Decision]:
        waiting = list(self.resources.gold_by_line.get(sentence.number, []))
        decisions = super().decide(sentence)
        for decision in decisions:
            word = sentence.tokens[decision.start].raw
            if listed := [name for name in waiting if name.token == normalize(word)]:
                decision.options = glossed([self.option(word, listed[0])], word)
                if len(listed) > 1:
                    waiting.remove(listed[0])
        return decisions

    def option(self, word: str, gold: ListedName) -> Option:
        before = PREFIXES[gold.prefix].english if gold.prefix in PREFIXES else []
        stem = gold.token.removeprefix(gold.prefix)
        return Option(" ".join([*before, gold.name]), 0.0, "name", gold.name, stem)


class ListOracle(Oracle):
    """The right spelling if our list has it, and otherwise our first."""

    def option(self, word: str, gold: ListedName) -> Option:
        options = self.resources.names.options(word, self.tuning.nbest)
        right = (o for o in options if fold_accents(o.name) == fold_accents(gold.name))
        return next(right, options[0])
