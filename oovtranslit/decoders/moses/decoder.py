"""Moses as a decoder. It loads its models once for each stream, unless kept running."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from copy import copy
from itertools import groupby
from pathlib import Path
from threading import Event
from typing import Self

from oovtranslit.decoders.base import Decoder, NbestEntry, Translation
from oovtranslit.decoders.moses.answers import AnswerFormat, Question, parse_nbest_line
from oovtranslit.decoders.moses.launch import start
from oovtranslit.decoders.moses.offers import Offering, Tags, offering_for, offers_in
from oovtranslit.decoders.moses.program import Program
from oovtranslit.errors import DecoderError
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import scratch_folder
from oovtranslit.line_process import LineProcess
from oovtranslit.smt.decoder_input import CONFUSION_NETWORK, LATTICE, split_words
from oovtranslit.smt.factors import Factors
from oovtranslit.smt.moses_flags import Sections
from oovtranslit.smt.moses_ini import MosesConfig

_SENTENCES_IN_FLIGHT = 500
# They read the source sentence, and Moses aborts when it is a network.
_FEATURES_OF_PLAIN_SENTENCES = ("OpSequenceModel", "GlobalLexicalModel", "BilingualNPLM")
_ARGUMENTS_OF_PLAIN_SENTENCES = ("source-context", "domain-trigger")
_MBR = ("minimum-bayes-risk", "lminimum-bayes-risk", "consensus-decoding")


class ShiftedOutputError(DecoderError):
    """Lines were lost or added, so earlier results may belong to other sentences."""


class _Session:
    """One Moses process for one or more streams. It starts with the first sentence."""

    def __init__(
        self, start: Callable[[], LineProcess], is_last_stream: Callable[[], bool]
    ) -> None:
        self._start, self._is_last_stream = start, is_last_stream
        self._process: LineProcess | None = None

    @property
    def process(self) -> LineProcess:
        self._process = self._process or self._start()
        return self._process

    def end_stream(self) -> None:
        """Ends Moses' input if it can, so that a lost line shows without a timeout."""
        if self._process and self._is_last_stream():
            self._process.send(None)

    def finish(self) -> None:
        if self._process and next(self._process.remaining(), None) is not None:
            raise ShiftedOutputError(*self._process.failure("returned more lines than it got").args)


class MosesDecoder(Decoder):
    kind = "moses"

    def __init__(self, config: MosesConfig, program: Program, threads: int, timeout: float) -> None:
        super().__init__(config, threads)
        self.program = program
        self.timeout = timeout
        self._factors = Factors.of(config)
        self._format = AnswerFormat.of(config, program)
        self._offering: Offering = Tags(self._factors)
        if self.markup_mode != "pass-through":
            self._offering = offering_for(config, program)
        self._kept_session: _Session | None = None

    @property
    def description(self) -> str:
        return f"{self.program.name} ({self.program.path})"

    def with_config(self, config: MosesConfig) -> Self:
        return type(self)(config, self.program, self.threads, self.timeout)

    def obstacle_to_networks(self) -> str | None:
        if self.program.is_moses2:
            return "Moses2 reads no confusion networks"
        if self.config.is_chart:
            return "a chart model reads no confusion networks"
        if not self._format.has_spans:
            return "lattice MBR does not say which path through a confusion network it took"
        for feature in self.config.features:
            reads_sentence = any(map(feature.is_on, _ARGUMENTS_OF_PLAIN_SENTENCES))
            if reads_sentence or feature.kind in _FEATURES_OF_PLAIN_SENTENCES:
                return f"Moses cannot decode a confusion network with its {feature.kind}"
        return None

    @contextmanager
    def kept_running(self, input_ended: Event) -> Iterator[Self]:
        running = copy(self)
        with self._session(input_ended.is_set) as running._kept_session:
            yield running

    def translate(self, sentences: Iterable[str]) -> Iterator[Translation]:
        """Sends sentences ahead of the answers, and checks that each answer fits its sentence."""
        waiting: deque[Question] = deque()
        kept = self._kept_session
        with nullcontext(kept) if kept else self._session(is_last_stream=lambda: True) as session:

            def next_translation() -> Translation:
                question = waiting.popleft()
                if question.tokens:
                    return self._receive(session.process, question)
                return Translation([], [])

            for sentence in sentences:
                question, request = self.ask(sentence)
                waiting.append(question)
                if question.tokens:  # an empty sentence would end confusion-network input
                    session.process.send(request)
                if len(waiting) >= _SENTENCES_IN_FLIGHT:
                    yield next_translation()
            session.end_stream()
            # If the session ends here, the last line is held back until Moses has ended well.
            while len(waiting) > 1:
                yield next_translation()
            last = [next_translation() for _ in range(len(waiting))]
        yield from last

    def nbest(self, sentences: Iterable[str], size: int) -> Iterator[list[NbestEntry]]:
        """In the order of the model's scores, even where the system picks by MBR."""
        with scratch_folder() as folder:
            path = Path(folder, "nbest")
            flags = {name: ["false"] for name in _MBR}
            flags["n-best-list"] = [str(path), str(size), "distinct"]
            flags["output-factors"] = [str(self._factors.printed)]
            with self._start(flags) as process:
                requests = [request for _, request in map(self.ask, sentences)]
                process.send("\n".join(requests))
                if sum(1 for _ in process.remaining()) != len(requests):
                    raise process.failure("returned the wrong number of lines")
            entries = (parse_nbest_line(line) for line in read_lines(path, mend=False) if line)
            for _, group in groupby(entries, key=lambda entry: entry[0]):
                yield [scored for _, scored in group]

    def ask(self, sentence: str) -> tuple[Question, str]:
        """What we keep of a sentence, and the program's own way to write it."""
        parsed = self.parse(sentence)
        question = Question([column[0].word for column in parsed.columns], offers_in(parsed))
        if self.input_type == CONFUSION_NETWORK:  # it ends with a blank line
            return question, "".join(map(self._column, sentence.split("\n")))
        if self.input_type == LATTICE:
            return question, sentence
        return question, self._offering.request(*question)

    def read(self, answer: str, question: Question) -> Translation | None:
        """None if the program's line does not fit the sentence."""
        return self._format.read(answer, question, self._offering)

    def _column(self, line: str) -> str:
        fields = split_words(line)
        step = self.arc_width + 1
        fields[::step] = map(self._factors.source_word, fields[::step])
        return " ".join(fields) + "\n"

    @contextmanager
    def _session(self, is_last_stream: Callable[[], bool]) -> Iterator[_Session]:
        with ExitStack() as stack:
            flags = self._format.flags
            session = _Session(lambda: stack.enter_context(self._start(flags)), is_last_stream)
            yield session
            session.finish()

    def _start(self, flags: Sections) -> AbstractContextManager[LineProcess]:
        config = self._offering.configure(self.config)
        if self.program.is_moses2:
            config = _with_unknown_word_settings(config)
        threads = self.threads if self.program.has_threads else 1
        return start(self.program, config, {"threads": [str(threads)], **flags}, self.timeout)

    def _receive(self, process: LineProcess, question: Question) -> Translation:
        line = process.receive()
        if line is None:
            raise ShiftedOutputError(*process.failure("returned fewer lines than it got").args)
        translation = self.read(line, question)
        if translation is None:
            next(process.remaining(), None)  # lets a logged error or a death speak first
            raise ShiftedOutputError(*process.failure("returned a line that fits no sentence").args)
        return translation


def _with_unknown_word_settings(config: MosesConfig) -> MosesConfig:
    """Moses2 takes them as arguments of the feature, and not as flags."""
    arguments = {"drop": "true"} if config.is_on("drop-unknown") else {}
    return config.with_features(
        [
            feature._replace(arguments=arguments)
            if feature.kind == "UnknownWordPenalty"
            else feature
            for feature in config.features
        ]
    )
