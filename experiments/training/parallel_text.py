"""The parallel training text, in two parts.

A phrase table and a tagger look better on their own training text than on a user's. So they learn
from one part, and the weights that judge them are fitted on the other.
"""

from collections.abc import Iterator
from pathlib import Path

from experiments.harness import OOVTRANSLIT, measure
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines

# Neighbouring sentences share their names, so whole blocks are held out.
_BLOCK = 100
_ONE_BLOCK_IN = {"mt": 12, "un": 3}


def training_pairs(data: Path, corpus: str, *, held_out: bool) -> Iterator[tuple[str, str]]:
    """Arabic and English lines of the corpus "mt" or "un"."""
    return (pair for pair, is_held_out in _pairs(data, corpus) if is_held_out == held_out)


def stronger_system(data: Path, work: Path, *, without_held_out: bool) -> Path:
    """The moses.ini of what `train-mt` builds from both corpora. It is built once."""
    folder = work / ("stronger-part" if without_held_out else "stronger")
    if not (folder / "moses.ini").exists():
        pairs = [
            pair
            for corpus in _ONE_BLOCK_IN
            for pair, is_held_out in _pairs(data, corpus)
            if not (is_held_out and without_held_out)
        ]
        source, target = folder.with_suffix(".ar"), folder.with_suffix(".en")
        write_lines(source, (arabic for arabic, _ in pairs))
        write_lines(target, (english for _, english in pairs))
        measure([*OOVTRANSLIT, "train-mt", "--source", source, "--target", target, "--out", folder])
    return folder / "moses.ini"


def _pairs(data: Path, corpus: str) -> Iterator[tuple[tuple[str, str], bool]]:
    sides = (read_lines(data / corpus / f"train.{side}.gz", mend=False) for side in ("ar", "en"))
    for number, (arabic, english) in enumerate(zip(*sides, strict=True)):
        yield (arabic, english), number // _BLOCK % _ONE_BLOCK_IN[corpus] == 0
