"""The interface of an integration method: decide, decode again where needed, then finish."""

import copy
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, tee
from typing import ClassVar, NamedTuple

from oovtranslit.decoders.base import Decoder, Segment, Translation
from oovtranslit.oov.encode.markup import Marker
from oovtranslit.oov.propose.name_reader import with_other_glosses
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Decision, Option, Outcome, Sentence
from oovtranslit.oov.tuning import Tuning
from oovtranslit.parallel import ordered_map
from oovtranslit.transliterators.transliterator import is_program

_BATCH, _BATCH_PER_PROGRAM_START = 25, 2000


class Plan(NamedTuple):
    """`request` is the decoder's input, or None where the first pass will do."""

    sentence: Sentence
    decisions: list[Decision]
    request: str | None


class Method:
    """Subclasses override `decide`, and whichever later step differs from exclusive markup."""

    defaults: ClassVar[Tuning] = Tuning()
    tunable: ClassVar[tuple[str, ...]] = ()
    """The fields of `Tuning` that change the method's output."""

    def __init__(self, resources: Resources, tuning: Tuning | None = None) -> None:
        self.resources = resources
        self.tuning = tuning or self.defaults
        self.marker = Marker(self.tuning.alpha, self.tuning.top_probability, resources.cased)
        self.surveyed: list[str] = []

    def survey(self, sentences: Iterable[Sentence]) -> list[str]:
        """What the method must know of the whole text beforehand; it is kept as `surveyed`."""
        return []

    def translate(self, sentences: Iterable[Sentence]) -> Iterator[Outcome]:
        """One outcome for each sentence, as a stream. Documents must arrive whole."""
        plans, ahead = tee(self.plans(sentences))
        with self.decoder() as decoder:
            # An empty request keeps the two streams in step, and never reaches Moses.
            decoded = decoder.translate(plan.request or "" for plan in ahead)
            for translation, plan in zip(decoded, plans, strict=True):
                kept = plan.sentence.first_pass or copied(plan.sentence)
                yield self.finish(plan, kept if plan.request is None else translation)

    def plans(self, sentences: Iterable[Sentence]) -> Iterator[Plan]:
        def plan_batch(batch: list[Sentence]) -> list[Plan]:
            own = copy.copy(self)  # what `prepare` stores belongs to one batch
            own.prepare(batch)
            return [own._plan(sentence) for sentence in batch]

        size = _BATCH_PER_PROGRAM_START if self.starts_programs else _BATCH
        planned = ordered_map(plan_batch, batches(sentences, size), self.resources.threads, ahead=2)
        return chain.from_iterable(planned)

    @property
    def starts_programs(self) -> bool:
        """Whether `prepare` runs an outside program."""
        return is_program(self.resources.transliterator)

    def prepare(self, batch: list[Sentence]) -> None:
        """Work that is cheaper for many sentences at once."""
        words = [s.tokens[at].raw for s in batch for at in s.unknown_arabic]
        self.resources.names.announce(words)

    def decide(self, sentence: Sentence) -> list[Decision]:
        return [Decision(at, at + 1, [], kind="kept") for at in sentence.unknown_arabic]

    def request(self, sentence: Sentence, decisions: list[Decision]) -> str | None:
        if any(decision.options for decision in decisions):
            return self.marker.mark_up(sentence, decisions)
        return None

    @contextmanager
    def decoder(self) -> Iterator[Decoder]:
        yield self.resources.decoder.with_flags(xml_input="exclusive")

    def finish(self, plan: Plan, translation: Translation) -> Outcome:
        """Note which option the decoder took for each decision."""
        chosen = {(s.start, s.end): s.words for s in translation.segments}
        for decision in plan.decisions:
            words = chosen.get((decision.start, decision.end))
            taken = (o for o in decision.options if o.tokens(cased=self.resources.cased) == words)
            decision.chosen = next(taken, None)
        return Outcome(translation, plan.decisions)

    def name_decision(self, sentence: Sentence, at: int, *, glosses: bool = True) -> Decision:
        word = sentence.tokens[at].raw
        options = self.resources.names.options(word, self.tuning.nbest)
        return Decision(at, at + 1, glossed(options, word) if glosses else options)

    def substituted(self, translation: Translation, decisions: Sequence[Decision]) -> Translation:
        """`translation` with the chosen options in place of the segments that they decide."""
        cased = self.resources.cased
        words = {(d.start, d.end): d.chosen.tokens(cased=cased) for d in decisions if d.chosen}
        words |= {(d.start, d.end): [] for d in decisions if d.kind == "dropped"}
        segments = [
            s._replace(words=words.get((s.start, s.end), s.words)) for s in translation.segments
        ]
        return Translation(segments, [])

    def _plan(self, sentence: Sentence) -> Plan:
        if sentence.skipped:
            return Plan(sentence, [], None)
        decisions = self.decide(sentence)
        request = self.request(sentence, decisions)
        if request is None and sentence.first_pass is None:
            request = sentence.text
        return Plan(sentence, decisions, request)


def glossed(options: list[Option], word: str) -> list[Option]:
    return [variant for option in options for variant in with_other_glosses(option, word)]


def copied(sentence: Sentence) -> Translation:
    return Translation([Segment(at, at + 1, [t.text]) for at, t in enumerate(sentence.tokens)], [])


def batches(sentences: Iterable[Sentence], size: int) -> Iterator[list[Sentence]]:
    """Lists of about `size` sentences that part no document."""
    batch: list[Sentence] = []
    for sentence in sentences:
        if len(batch) >= size and (
            sentence.document is None or sentence.document != batch[-1].document
        ):
            yield batch
            batch = []
        batch.append(sentence)
    if batch:
        yield batch
