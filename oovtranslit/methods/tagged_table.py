"""Method 2 of Kashani 2007: tagged names go into a second phrase table with its own weight."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property

from oovtranslit.decoders.base import Decoder
from oovtranslit.methods.tagged_markup import TaggedMethod
from oovtranslit.oov.encode.second_table import with_second_table
from oovtranslit.oov.sentence import Decision, Sentence
from oovtranslit.oov.tuning import Tuning
from oovtranslit.text.arabic import Token


class TaggedTable(TaggedMethod):
    """A table knows no context: a word that is tagged once has its entries everywhere."""

    defaults = Tuning(alpha=1.0, table_weight=0.5, name_threshold=0.1)
    tunable = ("table_weight", "top_probability", "name_threshold", "nbest")

    def survey(self, sentences: Iterable[Sentence]) -> list[str]:
        found: dict[str, str] = {}
        for sentence in sentences:
            for at in () if sentence.skipped else super().tagged(sentence):
                found.setdefault(sentence.tokens[at].text, sentence.tokens[at].raw)
        return [f"{text} {raw}" for text, raw in found.items()]

    @cached_property
    def _raw_forms(self) -> dict[str, str]:
        return dict(entry.split(" ", 1) for entry in self.surveyed)

    def tagged(self, sentence: Sentence) -> dict[int, float]:
        return {
            at: 1.0 for at, token in enumerate(sentence.tokens) if token.text in self._raw_forms
        }

    def name_decision(self, sentence: Sentence, at: int, *, glosses: bool = True) -> Decision:
        return replace(self._entries(sentence.tokens[at].text), start=at, end=at + 1)

    def request(self, sentence: Sentence, decisions: list[Decision]) -> str | None:
        return sentence.text if any(decision.options for decision in decisions) else None

    @contextmanager
    def decoder(self) -> Iterator[Decoder]:
        decoder = self.resources.decoder
        self.resources.names.announce(list(self._raw_forms.values()))
        entries = (
            (source, target, probability)
            for source in self._raw_forms
            for target, probability in self.marker.alternatives(self._entries(source)).items()
        )
        with with_second_table(decoder.config, entries, self.tuning.table_weight) as config:
            yield decoder.with_config(config)

    def _entries(self, source: str) -> Decision:
        return super().name_decision(Sentence(0, [Token(source, self._raw_forms[source])]), 0)
