"""Trains a toy system on the text in `demo/`, and translates sentences with unseen names."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import scratch_folder
from oovtranslit.jobs.parallel_text import ParallelText
from oovtranslit.jobs.run import run
from oovtranslit.jobs.train_mt import train_system
from oovtranslit.methods.names import BEST_METHOD

_TEXT = Path(__file__).with_name("demo")


class Example(NamedTuple):
    source: str
    before: str
    after: str


def run_demo(out: Path | None, settings: Mapping[str, Any]) -> list[Example]:
    """Keeps the system in `out/system` and the run in `out/run`, if `out` is given."""
    with scratch_folder() as scratch:
        folder = out or scratch
        config = folder / "system" / "moses.ini"
        if not config.exists():
            # The alignment is stored, so that the demo runs where no aligner can be installed.
            text = ParallelText(_TEXT / "train.ar", _TEXT / "train.en", _TEXT / "train.align")
            train_system(text, config.parent)
        source = _TEXT / "test.ar"
        result = run(config, source, folder / "run", reference=_TEXT / "test.en", **settings)
        baseline, mended = result.texts["baseline"], result.texts[BEST_METHOD]
        lines = zip(read_lines(source), read_lines(baseline), read_lines(mended), strict=True)
        return [Example(*texts) for texts in lines]
