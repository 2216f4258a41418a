"""The public name lists, and scoring a model of single words on them."""

from collections.abc import Iterable
from pathlib import Path

from oovtranslit.evaluation.name_scores import Judged
from oovtranslit.progress import track
from oovtranslit.text.pairs import Pair, read_pairs
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.glossary import Glossary
from oovtranslit.transliterators.speller import Speller


def split(data: Path, name: str, part: str, *, reverse: bool = False) -> list[Pair]:
    return read_pairs(data / "names" / name / f"{part}.tsv", reverse=reverse)


def spelled(
    model: WordModel, names: Iterable[str], *, bundled: bool = False
) -> dict[str, list[str]]:
    """The 20 best spellings, as `oovtranslit transliterate` gives them."""
    speller = Speller(model, Glossary(), conventions=bundled)
    return {name: speller.spell(name, 20).texts for name in track(names, "Names")}


def top(judged: Judged) -> str:
    return " / ".join(f"{judged.accuracy(rank):.1f}" for rank in (1, 5, 20))
