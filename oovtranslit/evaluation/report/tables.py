"""A report as tables of plain text, for the terminal, the page and the exports."""

from typing import NamedTuple

from oovtranslit.evaluation.report.building import BASELINES, METRICS, SUBSETS, Report
from oovtranslit.evaluation.translation.name_verdicts import CAUSES
from oovtranslit.methods.names import ORACLES

_MISSING = "–"


class Table(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[str]]


def summary_table(report: Report) -> Table:
    """One narrow row a method."""
    sizes = report["sentences"]
    header = ["Method", f"BLEU ({sizes['all']})", f"Unknown words ({sizes['unknown_words']})"]
    header += [
        f"Unknown names ({sizes['unknown_names']})",
        "chrF",
        "p",
        "Names right",
        "Oracle gain",
    ]
    rows = []
    for method, entry in report["methods"].items():
        whole = entry["scores"]["all"]
        rows.append(
            [
                method,
                *(
                    _number(scores and scores["bleu"]["score"])
                    for scores in entry["scores"].values()
                ),
                _number(whole and whole["chrf"]["score"]),
                _p_value(whole and whole["bleu"]["against"].get("baseline")),
                _percent(entry["names"] and entry["names"]["exact"]),
                _percent(entry["oracle_share"].get("oracle")),
            ]
        )
    return Table("BLEU on all sentences, and on those with unknown words and names", header, rows)


def all_tables(report: Report) -> list[Table]:
    tables = [_score_table(report, subset) for subset, size in report["sentences"].items() if size]
    return [
        summary_table(report),
        *tables,
        *(_name_tables(report) if report["gold_names"]["count"] else ()),
    ]


def footnotes(report: Report) -> list[str]:
    lines = [
        *report["notes"],
        *(f"{METRICS[m]}: {text}" for m, text in report["signatures"].items()),
    ]
    if derivation := report["gold_names"]["derivation"]:
        lines.append(
            "Names derived from the references would match the given ones with "
            f"{derivation['precision']:.0f}% precision and {derivation['recall']:.0f}% recall."
        )
    return lines + ([f"Decoder: {report['decoder']}"] if report["decoder"] else [])


def _score_table(report: Report, subset: str) -> Table:
    baselines = [name for name in BASELINES if name in report["methods"]]
    header = ["Method"]
    for label in METRICS.values():
        header += [label, "95% interval", *(f"p vs {name}" for name in baselines)]
    rows = []
    for method, entry in report["methods"].items():
        rows.append([method])
        for score in entry["scores"][subset].values():
            rows[-1] += [_number(score["score"]), "–".join(map(_number, score["interval"]))]
            rows[-1] += [_p_value(score["against"].get(name)) for name in baselines]
    return Table(f"Sentences: {SUBSETS[subset]} ({report['sentences'][subset]})", header, rows)


def _name_tables(report: Report) -> list[Table]:
    oracles = [name for name in ORACLES if name in report["methods"]]
    measures, misses = [], []
    for method, entry in report["methods"].items():
        names = entry["names"]
        row = [method, _percent(names["exact"]), _percent(names["up_to_variants"])]
        row += [_number(names["normalized_bleu"]), str(names["broken"])]
        measures.append(row + [_percent(entry["oracle_share"][name]) for name in oracles])
        if names["missed"]:
            misses.append([method, *(str(names["missed"][cause]) for cause in CAUSES)])
    header = ["Method", "Exact", "Up to variants", "Normalised BLEU", "Known names broken"]
    causes = [cause.replace("_", " ").capitalize() for cause in CAUSES]
    tables = [
        Table(
            f"Names ({report['gold_names']['count']})",
            header + [f"Of {o}'s gain" for o in oracles],
            measures,
        ),
        Table("Missed names by cause", ["Method", *causes], misses),
    ]
    return [table for table in tables if table.rows]


def _number(value: float | None) -> str:
    return _MISSING if value is None else f"{value:.2f}"


def _percent(value: float | None) -> str:
    return _MISSING if value is None else f"{value:.1f}%"


def _p_value(comparison: Report | None) -> str:
    if comparison is None:
        return _MISSING
    return "identical" if comparison["identical"] else f"{comparison['p']:.3f}"
