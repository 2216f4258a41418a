"""What every decoder offers, and what it returns."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from threading import Event
from typing import ClassVar, NamedTuple, Self

from oovtranslit.smt.decoder_input import LATTICE, TEXT, DecoderInput, parse_input
from oovtranslit.smt.moses_ini import MosesConfig


class Segment(NamedTuple):
    """The target words of the source positions from `start` up to, but not with, `end`."""

    start: int
    end: int
    words: list[str]
    unknown: bool = False


class Translation(NamedTuple):
    """Segments in target order, and word links as (source position, target position)."""

    segments: list[Segment]
    links: list[tuple[int, int]]

    @property
    def words(self) -> list[str]:
        return [word for segment in self.segments for word in segment.words]

    @property
    def unknown_positions(self) -> list[int]:
        return sorted(segment.start for segment in self.segments if segment.unknown)


class NbestEntry(NamedTuple):
    """An entry of an n-best list. As in Moses, the unknown-word penalty is only in `score`."""

    words: list[str]
    features: dict[str, list[float]]
    score: float


class Decoder(ABC):
    """Translates sentences in Moses' input syntax; the configuration says which syntax."""

    kind: ClassVar[str]

    def __init__(self, config: MosesConfig, threads: int = 1) -> None:
        self.config = config
        self.threads = threads
        self.input_type = int(config.number("inputtype", TEXT, most=LATTICE))
        self.markup_mode = config.first_value("xml-input", "pass-through")
        inputs = [feature for feature in config.features if feature.kind == "InputFeature"]
        self.arc_width = len(config.weights.get(inputs[0].name, [1])) if inputs else 1

    @property
    @abstractmethod
    def description(self) -> str:
        """Which decoder this is, for the log and the report."""

    @abstractmethod
    def translate(self, sentences: Iterable[str]) -> Iterator[Translation]:
        """One translation for each sentence, in order, as a stream."""

    @abstractmethod
    def nbest(self, sentences: Iterable[str], size: int) -> Iterator[list[NbestEntry]]:
        """The distinct best translations of each sentence."""

    @abstractmethod
    def with_config(self, config: MosesConfig) -> Self: ...

    def kept_running(self, input_ended: Event) -> AbstractContextManager[Self]:
        """The same decoder, which does not load its models again for each call of `translate`.

        No further call may follow one whose sentences end with `input_ended` set.
        """
        return nullcontext(self)

    def obstacle_to_networks(self) -> str | None:
        """Why this system cannot decode a confusion network, if it cannot."""
        return None

    def with_flags(self, **flags: str) -> Self:
        named = {name.replace("_", "-"): [value] for name, value in flags.items()}
        return self.with_config(self.config.with_flags(named))

    def parse(self, sentence: str) -> DecoderInput:
        markup = self.markup_mode != "pass-through"
        return parse_input(sentence, self.input_type, markup=markup, width=self.arc_width)
