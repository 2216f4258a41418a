"""Compares several transliterators on one name list."""

from collections.abc import Callable, Mapping, Sequence

import msgspec

from oovtranslit.evaluation.names.answers import Answers
from oovtranslit.evaluation.names.list_accuracy import (
    ListScores,
    Scorecard,
    TargetsBySource,
    sign_test,
)
from oovtranslit.evaluation.report.tables import MISSING, Table
from oovtranslit.files.pairs import Pair
from oovtranslit.text.arabic import normalize

_LABELS = {
    "top1": "Top 1",
    "top2": "Top 2",
    "top5": "Top 5",
    "top10": "Top 10",
    "top20": "Top 20",
    "top1_low": "Top 1, 95% from",
    "top1_high": "Top 1, 95% to",
    "cer": "Character error rate",
    "acc": "ACC",
    "mean_f": "Mean F",
    "mrr": "MRR",
    "map_ref": "MAPref",
    "map_10": "MAP10",
    "map_sys": "MAPsys",
    "seen_top1": "Top 1, seen",
    "unseen_top1": "Top 1, unseen",
    "calibration_error": "Calibration error",
    "sign_test_p": "Sign test against the first, p",
}


class Comparison(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True):
    """`seen` and `unseen` count names, and are None without a training list."""

    names: int
    seen: int | None = None
    unseen: int | None = None
    systems: dict[str, ListScores]


def compare_transliterators(
    references: TargetsBySource,
    systems: Mapping[str, Answers],
    training: Sequence[Pair],
    same: Callable[[str], str],
) -> Comparison:
    """A name is seen if `training` has its source. `same` maps spellings that count as equal."""
    trained = {normalize(pair.source) for pair in training}
    seen = {source for source in references if normalize(source) in trained}
    unseen = set(references) - seen
    cards = {
        name: Scorecard(references, answers.candidates, same) for name, answers in systems.items()
    }
    first = next(iter(cards.values()))
    scores = {}
    for name, card in cards.items():
        probabilities = systems[name].top_probabilities
        calibration = None if probabilities is None else card.calibration_error(probabilities)
        scores[name] = msgspec.structs.replace(
            card.scores(),
            seen_top1=card.accuracy(among=seen) if seen else None,
            unseen_top1=card.accuracy(among=unseen) if training and unseen else None,
            calibration_error=calibration,
            sign_test_p=None if card is first else sign_test(card, first),
        )
    return Comparison(
        names=len(references),
        seen=len(seen) if training else None,
        unseen=len(unseen) if training else None,
        systems=scores,
    )


def comparison_table(comparison: Comparison) -> Table:
    """A column for each system, and a row for each measure that any of them has."""
    rows = []
    for field, label in _LABELS.items():
        values = [getattr(scores, field) for scores in comparison.systems.values()]
        if any(value is not None for value in values):
            style = ".2g" if field == "sign_test_p" else ".1f"
            cells = [MISSING if value is None else format(value, style) for value in values]
            rows.append([label, *cells])
    seen = "" if comparison.seen is None else f", {comparison.seen} of them seen"
    title = f"{comparison.names} names{seen}; figures in percent"
    return Table(title, ["Measure", *comparison.systems], rows)
