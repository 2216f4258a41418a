"""Options as the entries of one more phrase table, which has a weight of its own."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from oovtranslit.decoders.base import Decoder
from oovtranslit.files.writing import scratch_folder, write_lines
from oovtranslit.oov.decisions import Decision
from oovtranslit.oov.encode.markup import marker_for
from oovtranslit.oov.propose.spellings import spelling_options
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.smt.moses_ini import MosesConfig


class Entry(NamedTuple):
    source: str
    target: str
    probability: float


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
    lines = (f"{source} ||| {target} ||| {p:.4g} ||| 0-0" for source, target, p in entries)
    # Not in the run's folder, whose path may hold spaces that a moses.ini cannot.
    with scratch_folder() as folder:
        path = Path(folder, "names")
        write_lines(path, lines)
        yield config.with_table(path, "OovtranslitNames", weight)


def _surveyed_entries(context: Context) -> Iterator[Entry]:
    marker = marker_for(context)
    context.resources.names.announce(list(context.survey.values()))
    for source, typed in context.survey.items():
        for target, probability in marker.alternatives(spelling_options(typed, context)).items():
            yield Entry(source, target, probability)
