"""The public name lists, and scoring a model of single words on them."""

from collections.abc import Iterable
from pathlib import Path

from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.files.pairs import Pair, read_pairs
from oovtranslit.progress import track
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.names.speller import Speller
from oovtranslit.transliterators.names.word_by_word import WordByWord

_RANKS = (1, 5, 20)


def split(data: Path, name: str, part: str, *, reverse: bool = False) -> list[Pair]:
    return read_pairs(data / "names" / name / f"{part}.tsv", reverse=reverse)


def spell_names(model: WordModel, names: Iterable[str]) -> dict[str, list[str]]:
    """Each name's best spellings, as `oovtranslit transliterate` gives them."""
    speller = Speller(model, Glossary(), WordByWord(model))
    return {name: speller.spell(name, max(_RANKS)).texts for name in track(names, "Names")}


def format_accuracy(scorecard: Scorecard) -> str:
    return " / ".join(f"{scorecard.accuracy(rank):.1f}" for rank in _RANKS)
