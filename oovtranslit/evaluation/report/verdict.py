"""What a report's figures mean, in sentences for its readers."""

from oovtranslit.evaluation.report.schema import BASELINES, SUBSETS, MethodReport, Report
from oovtranslit.methods.names import ORACLES

_SIGNIFICANCE_LEVEL = 0.05


def best_method(report: Report) -> str | None:
    """The method with the highest BLEU, the baselines and oracles aside."""
    if not report.sentences["all"]:
        return None
    rivals = [method for method in report.methods if method not in BASELINES + ORACLES]
    return max(rivals, key=lambda method: report.methods[method].bleu.score, default=None)


def verdict(report: Report) -> str:
    causes = list(dict.fromkeys(mistake.cause for mistake in report.warnings))
    if not causes:
        return _findings(report)
    return f"These scores may mislead: {', and '.join(causes)}. As they stand: {_findings(report)}"


def _findings(report: Report) -> str:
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
    if report.warnings:
        significance = "no evidence until that is mended"
    text = f"{method} {_verb(change.gain)} BLEU from {baseline:.2f} to {best.bleu.score:.2f}"
    text += f" (p = {change.p:.3f}, {significance})"
    if best.names:
        count = report.gold_names.count
        text += f" and spells {best.names.exact:.0f}% of {count} unknown names right"
    return f"{text}."


def notes(report: Report) -> list[str]:
    lines = []
    if report.unscored:
        lines.append(
            f"{report.unscored} line(s) have no reference, and are left out of the scores."
        )
    for subset, size in report.sentences.items():
        if size == 0 and subset != "all":
            lines.append(f"There are no sentences {SUBSETS[subset]}, so that subset has no scores.")
    if any(entry.gain_from for entry in report.methods.values()):
        lines.append(
            "Meanings are the unknown words that were not read as names. "
            "The rest is every other change, such as word order."
        )
    for method, entry in report.methods.items():
        share = entry.oracle_share.get("oracle")
        if share is not None and share > 100 and method not in ORACLES:
            lines.append(_explain_passing_the_oracle(method, entry, share))
    if report.standard_bleu and report.standard_bleu.references_tokenized:
        lines.append(
            "The references were given tokenised, so the standard BLEU does not compare with "
            "other people's; give them as they were written."
        )
    if report.gold_names.derived:
        lines.append(
            "The gold names were derived from the references by sound; --names gives your own."
        )
    return lines


def _explain_passing_the_oracle(method: str, entry: MethodReport, share: float) -> str:
    text = f"{method} passes the oracle, which mends only the listed names"
    gain = entry.bleu.against["baseline"].gain
    if entry.gain_from is None or not gain:
        return f"{text} and leaves all other words."
    # Running totals are rounded, so that the figures on show add up.
    names = round(share * entry.gain_from.names / gain)
    both = round(share * (entry.gain_from.names + entry.gain_from.meanings) / gain)
    whole = round(share)
    return (
        f"{text}: its {whole}% is {names}% from names, listed or not, "
        f"{both - names}% from meanings and {whole - both}% from the rest."
    )


def _verb(gain: float) -> str:
    if gain == 0:
        return "changes"
    return "raises" if gain > 0 else "lowers"
