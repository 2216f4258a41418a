"""Options as the entries of one more phrase table, which has a weight of its own."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from oovtranslit.decoders.base import Decoder
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import scratch_folder, write_lines
from oovtranslit.oov.decisions import Decision
from oovtranslit.oov.encode.markup import marker_for
from oovtranslit.oov.needs import Fact, needs
from oovtranslit.oov.propose.spellings import spelling_options
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.smt.factors import Factors
from oovtranslit.smt.moses_ini import MosesConfig


class Entry(NamedTuple):
    source: str
    target: str
    probability: float


@needs(Fact.SURVEY)
class SecondTable:
    """The table holds the spellings of the surveyed words, and the text stays plain."""

    def request(
        self, sentence: Sentence, decisions: Sequence[Decision], context: Context
    ) -> str | None:
        return sentence.text if any(decision.options for decision in decisions) else None

    @contextmanager
    def decoder(self, context: Context) -> Iterator[Decoder]:
        decoder = context.resources.decoder
        weight = context.tuning.table_weight
        with add_table(decoder.config, _surveyed_entries(context), weight) as config:
            yield decoder.with_config(config)


@contextmanager
def add_table(
    config: MosesConfig, entries: Iterable[Entry], weight: float
) -> Iterator[MosesConfig]:
    """The table's file lasts as long as the block."""
    factors = Factors.of(config)
    # A chart's rules end with their label on both sides.
    source_label, target_label = (" [X]", f" [{_label(config)}]") if config.is_chart else ("", "")
    lines = (
        f"{source}{source_label} ||| {factors.target_phrase(target)}{target_label} "
        f"||| {probability:.4g} ||| 0-0"
        for source, target, probability in entries
    )
    # Not in the run's folder, whose path may hold spaces that a moses.ini cannot.
    with scratch_folder() as folder:
        path = Path(folder, "names")
        write_lines(path, lines)
        filled = ",".join(map(str, range(factors.target_width)))
        feature = (
            f"PhraseDictionaryMemory path={path} table-limit=0 "
            f"input-factor={factors.source[0]} output-factor={filled}"
        )
        yield config.with_table(feature, "OovtranslitNames", weight)


def _label(config: MosesConfig) -> str:
    """The label that Moses gives to markup: a syntax model's first for unknown words."""
    if listed := config.first_value("unknown-lhs", ""):
        return next((line.split()[0] for line in read_lines(config.folder / listed) if line), "X")
    return "X"


def _surveyed_entries(context: Context) -> Iterator[Entry]:
    marker = marker_for(context)
    context.resources.names.announce(list(context.survey.values()))
    for source, typed in context.survey.items():
        for target, probability in marker.alternatives(spelling_options(typed, context)).items():
            yield Entry(source, target, probability)
