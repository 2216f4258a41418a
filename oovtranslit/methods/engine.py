"""Streams sentences through the stages of any method: plan, decode, render."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, replace
from itertools import chain, groupby, tee
from threading import Event
from typing import TypeVar

from oovtranslit.batch_map import map_batches
from oovtranslit.decoders.base import Decoder
from oovtranslit.methods.method import Method
from oovtranslit.oov.decisions import Decision, Outcome, Plan, Span, keep_unknown_words
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import tokenize

Result = TypeVar("Result")

_BATCH = 16
# An outside program starts once for each batch.
_BATCH_FOR_PROGRAMS = 2000
_NEEDS_EVERY_MODEL = "قال محمد هندرسون ستندم"


@dataclass(frozen=True)
class Engine:
    """Every step takes a stream and returns one, in order. Documents must arrive whole."""

    method: Method
    context: Context
    decoder: Decoder | None = None
    """The one that is kept running. Otherwise each stream opens its own."""

    @classmethod
    def for_text(cls, method: Method, context: Context, text: Iterable[Sentence]) -> "Engine":
        """`text` is all that will be translated. It is read only if the method surveys it."""
        if method.survey:
            context = replace(context, survey=method.survey(text, context))
        return cls(method, context)

    @contextmanager
    def kept_running(self, input_ended: Event) -> Iterator["Engine"]:
        """The same engine, whose decoder starts only once for all the streams up to that event."""
        with self._open_decoder() as decoder, decoder.kept_running(input_ended) as kept:
            yield replace(self, decoder=kept)

    def translate(self, sentences: Iterable[Sentence]) -> Iterator[Outcome]:
        return self.render(self.decode(self.plan(sentences)))

    def plan(self, sentences: Iterable[Sentence]) -> Iterator[Plan]:
        """Mend, prepare, select, propose and encode, for several batches at once."""
        return self.by_batches(self._plan_batch, sentences)

    def decode(self, plans: Iterable[Plan]) -> Iterator[Outcome]:
        plans, sent = tee(plans)
        with self._open_decoder() as decoder:
            # An empty request keeps the two streams in step, and never reaches Moses.
            answers = decoder.translate(plan.request or "" for plan in sent)
            for translation, (sentence, decisions, request) in zip(answers, plans, strict=True):
                if request is None:
                    translation = sentence.first_pass or sentence.as_translation()
                yield Outcome(sentence, decisions, translation)

    def render(self, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
        rendered = map(self._render_sentence, outcomes)
        if not self.method.revise:
            yield from rendered
            return
        for _, group in groupby(rendered, key=lambda outcome: outcome.sentence.document_key):
            document: Sequence[Outcome] = list(group)
            for revise in self.method.revise:
                document = revise(document, self.context)
            yield from document

    def by_batches(
        self, work: Callable[[list[Sentence]], list[Result]], sentences: Iterable[Sentence]
    ) -> Iterator[Result]:
        """The results of `work` on batches of whole documents, in order, from all the cores."""
        resources = self.context.resources
        size = _BATCH_FOR_PROGRAMS if resources.starts_programs else _BATCH
        batches = in_batches(sentences, size)
        forks = self.method.uses_processes and resources.can_be_forked
        load_models = self._load_models if forks else None
        results = map_batches(work, batches, resources.threads, load_models=load_models)
        return chain.from_iterable(results)

    def _open_decoder(self) -> AbstractContextManager[Decoder]:
        if self.decoder:
            return nullcontext(self.decoder)
        return self.method.encode.decoder(self.context)

    def _load_models(self) -> None:
        tokens = tokenize(_NEEDS_EVERY_MODEL)
        self._plan_batch([Sentence(0, tokens, unknown=range(len(tokens)))])

    def _plan_batch(self, sentences: Sequence[Sentence]) -> list[Plan]:
        for mend in self.method.mend:
            sentences = mend(sentences, replace(self.context, batch=sentences))
        batch = [self._prepare(sentence) for sentence in sentences]
        context = replace(self.context, batch=batch)
        spans = [span for sentence in batch for span in self._select(sentence, context)]
        by_sentence = defaultdict(list)
        for decision in self._propose(spans, context):
            by_sentence[decision.span.sentence.place].append(decision)
        return [self._encode(own, by_sentence[own.place], context) for own in batch]

    def _prepare(self, sentence: Sentence) -> Sentence:
        if not sentence.skipped:
            for prepare in self.method.prepare:
                sentence = prepare(sentence, self.context)
        return sentence

    def _select(self, sentence: Sentence, context: Context) -> Iterator[Span]:
        if sentence.skipped:
            return
        taken: set[int] = set()
        for select in self.method.select:
            for span in select(sentence, context):
                if taken.isdisjoint(span.positions):
                    taken.update(span.positions)
                    yield span

    def _propose(self, spans: Sequence[Span], context: Context) -> Iterable[Decision]:
        decisions: dict[Span, Decision] = {}
        for propose in self.method.propose:
            undecided = [span for span in spans if span not in decisions]
            decisions |= {decision.span: decision for decision in propose(undecided, context)}
        return decisions.values()

    def _encode(self, sentence: Sentence, decisions: list[Decision], context: Context) -> Plan:
        if sentence.skipped:
            return Plan(sentence, [], None)
        decisions = keep_unknown_words(sentence, decisions)
        request = self.method.encode.request(sentence, decisions, context)
        if request is None and sentence.first_pass is None:
            request = sentence.text
        return Plan(sentence, decisions, request)

    def _render_sentence(self, outcome: Outcome) -> Outcome:
        for render in self.method.render:
            outcome = render(outcome, self.context)
        return outcome


def in_batches(sentences: Iterable[Sentence], size: int) -> Iterator[list[Sentence]]:
    """Lists of about `size` sentences that part no document."""
    batch: list[Sentence] = []
    for sentence in sentences:
        if len(batch) >= size and sentence.document_key != batch[-1].document_key:
            yield batch
            batch = []
        batch.append(sentence)
    if batch:
        yield batch
