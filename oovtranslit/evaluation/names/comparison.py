"""Compares transliterators, given as models or as files of results, on one name list."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.evaluation.names.accuracy import RANKS, Judged, Spellings, sign_test
from oovtranslit.evaluation.report.tables import Table
from oovtranslit.files.news_xml import is_news_xml, read_news_xml
from oovtranslit.files.pairs import Pair, read_rows
from oovtranslit.files.reading import read_lines
from oovtranslit.progress import log, track
from oovtranslit.text.arabic import clean, normalize
from oovtranslit.text.latin import fold_accents
from oovtranslit.transliterators.transliterator import Transliterator

_LABELS = {f"top{rank}": f"Top {rank}" for rank in RANKS} | {
    **{"top1_low": "Top 1, 95% from", "top1_high": "Top 1, 95% to", "cer": "Character error rate"},
    **{"acc": "ACC", "mean_f": "Mean F", "mrr": "MRR", "map_ref": "MAPref", "map_10": "MAP10"},
    **{"map_sys": "MAPsys", "seen_top1": "Top 1, seen", "unseen_top1": "Top 1, unseen"},
    **{"calibration_error": "Calibration error", "sign_test_p": "Sign test against the first, p"},
}


class Answers(NamedTuple):
    candidates: Spellings
    top_probabilities: Mapping[str, float] | None = None


def model_answers(model: Transliterator, sources: Sequence[str]) -> Answers:
    found = list(track(model.transliterate_many(sources, max(RANKS)), "Names", len(sources)))
    return Answers(
        {source: [c.text for c in own] for source, own in zip(sources, found, strict=True)},
        {source: own[0].probability for source, own in zip(sources, found, strict=True) if own},
    )


def file_answers(path: Path, sources: Sequence[str], encoding: str | None) -> Answers:
    """From NEWS XML, or from rows of source, rank, candidate and perhaps a score."""
    if is_news_xml(lines := list(read_lines(path, encoding))):
        found = read_news_xml(str(path), lines)
    else:
        ranked: dict[str, dict[int, str]] = defaultdict(dict)
        for at, (number, cells) in enumerate(read_rows(path, encoding)):
            if len(cells) >= 3 and cells[1].isdecimal():
                ranked[cells[0]].setdefault(int(cells[1][:9]), cells[2])
            elif at or cells[1:2] != ["rank"]:
                raise InputError(
                    f"{path}, line {number}: expected source, rank and candidate; "
                    "give the output of `transliterate --format tsv`"
                )
        found = {source: [own[rank] for rank in sorted(own)] for source, own in ranked.items()}
    by_key = {clean(source): texts for source, texts in found.items()}
    if missing := sum(clean(source) not in by_key for source in sources):
        log.warning("%s has no candidates for %d of %d names", path, missing, len(sources))
    return Answers({source: by_key.get(clean(source), []) for source in sources})


def compare(
    references: Spellings, systems: Mapping[str, Answers], training: Sequence[Pair], *, fold: bool
) -> dict[str, Any]:
    """A name is seen if `training` has its source."""
    trained = {normalize(pair.source) for pair in training}
    seen = {source for source in references if normalize(source) in trained}
    groups = {"seen": seen, "unseen": set(references) - seen} if training else {}
    judged = {
        n: Judged(references, a.candidates, fold_accents if fold else str.lower)
        for n, a in systems.items()
    }
    first, scores = next(iter(judged.values())), {}
    for name, own in judged.items():
        scores[name] = own.scores() | {
            f"{g}_top1": own.accuracy(1, among) for g, among in groups.items() if among
        }
        if (probabilities := systems[name].top_probabilities) is not None:
            scores[name]["calibration_error"] = own.calibration_error(probabilities)
        if own is not first:
            scores[name]["sign_test_p"] = sign_test(own, first)[2]
    return {
        "names": len(references),
        **{g: len(among) for g, among in groups.items()},
        "systems": scores,
    }


def comparison_table(comparison: Mapping[str, Any]) -> Table:
    systems = comparison["systems"]
    rows = [
        [
            label,
            *(
                f"{s[key]:{'.2g' if key == 'sign_test_p' else '.1f'}}" if key in s else "–"
                for s in systems.values()
            ),
        ]
        for key, label in _LABELS.items()
        if any(key in scores for scores in systems.values())
    ]
    seen = f", {comparison['seen']} of them seen" if "seen" in comparison else ""
    return Table(
        f"{comparison['names']} names{seen}; figures in percent", ["Measure", *systems], rows
    )
