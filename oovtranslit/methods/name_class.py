"""Lee 2014: tagged words are decoded as `$name`, and transliterated afterwards."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import ClassVar

from oovtranslit.decoders.base import Decoder, Translation
from oovtranslit.methods.base import Plan
from oovtranslit.methods.tagged_markup import TaggedMethod
from oovtranslit.oov.encode.second_table import with_second_table
from oovtranslit.oov.sentence import Decision, Outcome, Sentence
from oovtranslit.oov.tuning import Tuning
from oovtranslit.progress import log
from oovtranslit.smt.moses_ini import MosesConfig
from oovtranslit.smt.name_class import NAME_CLASS
from oovtranslit.text.arabic import has_arabic

_ADDED_PROBABILITY = 0.5


class NameClass(TaggedMethod):
    """The paper's `name_t`: the class label stands in place of the word."""

    defaults = Tuning(name_threshold=0.95)
    tunable: ClassVar[tuple[str, ...]] = ("name_threshold",)

    def decide(self, sentence: Sentence) -> list[Decision]:
        positions = sorted({*self.tagged(sentence), *sentence.unknown_arabic})
        return [self.name_decision(sentence, at, glosses=False) for at in positions]

    def request(self, sentence: Sentence, decisions: list[Decision]) -> str | None:
        tagged = self.tagged(sentence)
        words = (NAME_CLASS if at in tagged else t.text for at, t in enumerate(sentence.tokens))
        return " ".join(words) if tagged else None

    def configure(self, config: MosesConfig) -> MosesConfig:
        return config

    @contextmanager
    def decoder(self) -> Iterator[Decoder]:
        decoder, known = self.resources.decoder, self.resources.known
        config = self.configure(decoder.config)
        if known and known.translations([NAME_CLASS]):
            yield decoder.with_config(config)
            return
        log.warning(
            "the system was trained without name classing, so %s comes from a second table and "
            "the language model does not know it; `train-mt --name-class` does better",
            NAME_CLASS,
        )
        entry = (NAME_CLASS, NAME_CLASS, _ADDED_PROBABILITY)
        with with_second_table(config, [entry], self.tuning.table_weight) as extended:
            yield decoder.with_config(extended)

    def finish(self, plan: Plan, translation: Translation) -> Outcome:
        sentence = plan.sentence
        decisions = {decision.start: decision for decision in plan.decisions}
        linked = {target: source for source, target in translation.links if source in decisions}
        segments, written = [], 0
        for segment in translation.segments:
            waiting = [at for at in range(segment.start, segment.end) if at in decisions]
            if segment.unknown and has_arabic(sentence.tokens[segment.start].raw) and not waiting:
                # It lost the phrase that covered it when its neighbour became the class label.
                waiting = [segment.start]
                decisions[segment.start] = self.name_decision(
                    sentence, segment.start, glosses=False
                )
            words = []
            for target, word in enumerate(segment.words, written):
                if waiting and (word == NAME_CLASS or segment.unknown):
                    # A phrase may reorder its names; without links they keep the source's order.
                    source = linked[target] if linked.get(target) in waiting else waiting[0]
                    waiting.remove(source)
                    decisions[source].chosen = chosen = decisions[source].options[0]
                    words += chosen.tokens(cased=self.resources.cased)
                elif word != NAME_CLASS or segment.unknown:
                    words.append(word)
            written += len(segment.words)
            segments.append(segment._replace(words=words))
        return Outcome(Translation(segments, []), [decisions[at] for at in sorted(decisions)])
