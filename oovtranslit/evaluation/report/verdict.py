"""What a report's figures mean, in sentences for its readers."""

from oovtranslit.evaluation.report.schema import BASELINES, SUBSETS, Report
from oovtranslit.methods.names import ORACLES

_SIGNIFICANCE_LEVEL = 0.05


def best_method(report: Report) -> str | None:
    """The method with the highest BLEU, the baselines and oracles aside."""
    if not report.sentences["all"]:
        return None
    rivals = [method for method in report.methods if method not in BASELINES + ORACLES]
    return max(rivals, key=lambda method: report.methods[method].bleu.score, default=None)


def verdict(report: Report) -> str:
    if not report.sentences["all"]:
        return "There are no sentences to score."
    baseline = report.methods["baseline"].bleu.score
    method = best_method(report)
    if method is None:
        return f"The baseline scores {baseline:.2f} BLEU, and no method was compared with it."
    best = report.methods[method]
    change = best.bleu.against["baseline"]
    if change.p is None:
        return f"The output of {method} is identical to the baseline's ({baseline:.2f} BLEU)."
    significance = "significant" if change.p < _SIGNIFICANCE_LEVEL else "not significant"
    text = f"{method} {_verb(change.gain)} BLEU from {baseline:.2f} to {best.bleu.score:.2f}"
    text += f" (p = {change.p:.3f}, {significance})"
    if best.names:
        count = report.gold_names.count
        text += f" and spells {best.names.exact:.0f}% of {count} unknown names right"
    return f"{text}."


def notes(report: Report) -> list[str]:
    lines = []
    for subset, size in report.sentences.items():
        if size == 0 and subset != "all":
            lines.append(f"There are no sentences {SUBSETS[subset]}, so that subset has no scores.")
    for method, entry in report.methods.items():
        share = entry.oracle_share.get("oracle")
        if share is not None and share > 100 and method not in ORACLES:
            lines.append(
                f"{method} passes the oracle, "
                "which mends only the listed names and leaves all other words."
            )
    if report.gold_names.derived:
        lines.append(
            "The gold names were derived from the references by sound; --names gives your own."
        )
    return lines


def _verb(gain: float) -> str:
    if gain == 0:
        return "changes"
    return "raises" if gain > 0 else "lowers"
