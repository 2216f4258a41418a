"""A system's candidates for a name list, from a model or from a file of results."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.evaluation.names.list_accuracy import DEEPEST_RANK, TargetsBySource
from oovtranslit.files.news_xml import is_news_xml, read_news_xml
from oovtranslit.files.pairs import read_rows
from oovtranslit.files.reading import read_lines
from oovtranslit.progress import log, track
from oovtranslit.text.arabic import clean
from oovtranslit.transliterators.transliterator import Transliterator

_MOST_RANK_DIGITS = 9


class Answers(NamedTuple):
    candidates: TargetsBySource
    top_probabilities: Mapping[str, float] | None = None


def model_answers(model: Transliterator, sources: Sequence[str]) -> Answers:
    lists = track(model.transliterate_many(sources, DEEPEST_RANK), "Names", len(sources))
    candidates, top_probabilities = {}, {}
    for source, found in zip(sources, lists, strict=True):
        candidates[source] = [candidate.text for candidate in found]
        if found:
            top_probabilities[source] = found[0].probability
    return Answers(candidates, top_probabilities)


def file_answers(path: Path, sources: Sequence[str], encoding: str | None) -> Answers:
    """From NEWS XML, or from rows of source, rank, candidate and perhaps a score."""
    lines = list(read_lines(path, encoding))
    found = read_news_xml(str(path), lines) if is_news_xml(lines) else _read_ranks(path, encoding)
    by_key = {clean(source): texts for source, texts in found.items()}
    if missing := sum(clean(source) not in by_key for source in sources):
        log.warning("%s has no candidates for %d of %d names", path, missing, len(sources))
    return Answers({source: by_key.get(clean(source), []) for source in sources})


def _read_ranks(path: Path, encoding: str | None) -> dict[str, list[str]]:
    ranked: dict[str, dict[int, str]] = defaultdict(dict)
    for at, (number, cells) in enumerate(read_rows(path, encoding)):
        is_header = at == 0 and cells[1:2] == ["rank"]
        if len(cells) >= 3 and cells[1].isdecimal():
            source, rank, candidate = cells[:3]
            ranked[source].setdefault(int(rank[:_MOST_RANK_DIGITS]), candidate)
        elif not is_header:
            raise InputError(
                f"{path}, line {number}: expected source, rank and candidate; "
                "give the output of `transliterate --format tsv`"
            )
    return {source: [own[rank] for rank in sorted(own)] for source, own in ranked.items()}
