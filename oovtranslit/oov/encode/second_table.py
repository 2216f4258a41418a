"""A decoder with one more phrase table."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from oovtranslit.files.writing import scratch_folder, write_lines
from oovtranslit.smt.moses_ini import MosesConfig


@contextmanager
def with_second_table(
    config: MosesConfig, entries: Iterable[tuple[str, str, float]], weight: float
) -> Iterator[MosesConfig]:
    """Entries are source, target and probability. The table lasts as long as the block."""
    # Not in the run's folder, whose path may hold spaces that a moses.ini cannot.
    with scratch_folder() as folder:
        path = Path(folder, "names")
        write_lines(path, (f"{s} ||| {t} ||| {p:.4g} ||| 0-0" for s, t, p in entries))
        yield config.with_table(path, "OovtranslitNames", weight)
