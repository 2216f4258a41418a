"""A report as tables of plain text, for the terminal, the page and the exports."""

from typing import NamedTuple

from oovtranslit.evaluation.report.schema import BASELINES, METRICS, SUBSETS, Difference, Report
from oovtranslit.evaluation.translation.names_in_output import CAUSES
from oovtranslit.methods.names import ORACLES

MISSING = "–"


class Table(NamedTuple):
    title: str
    header: list[str]
    rows: list[list[str]]


def summary_table(report: Report) -> Table:
    """One narrow row a method."""
    sizes = report.sentences
    header = [
        "Method",
        f"BLEU ({sizes['all']})",
        f"Unknown words ({sizes['unknown_words']})",
        f"Unknown names ({sizes['unknown_names']})",
        "p",
        "chrF",
        "Standard BLEU",
        "Names right",
        "Oracle gain",
    ]
    rows = []
    for method, entry in report.methods.items():
        bleus = [
            _number(scores.bleu.score) if scores else MISSING for scores in entry.scores.values()
        ]
        whole = entry.scores["all"]
        chrf = _number(whole.chrf.score) if whole else MISSING
        p_value = _p_value(whole.bleu.against.get("baseline")) if whole else MISSING
        names_right = _percent(entry.names.exact) if entry.names else MISSING
        oracle_gain = _percent(entry.oracle_share.get("oracle"))
        standard = MISSING if entry.standard_bleu is None else _number(entry.standard_bleu)
        rows.append([method, *bleus, p_value, chrf, standard, names_right, oracle_gain])
    return Table("BLEU on all sentences, and on those with unknown words and names", header, rows)


def gain_table(report: Report) -> Table:
    rows = []
    for method, entry in report.methods.items():
        if parts := entry.gain_from:
            gain = entry.bleu.against["baseline"].gain
            # Running totals are rounded, so that the figures on show add up too.
            names, both, whole = (
                round(total, 2) for total in (parts.names, parts.names + parts.meanings, gain)
            )
            rows.append([method, *map(_signed, (whole, names, both - names, whole - both))])
    header = ["Method", "Gain", "Names", "Meanings", "Rest"]
    return Table("Where the BLEU gain comes from", header, rows)


def effects_table(report: Report) -> Table:
    """Of the methods that overrode any known words."""
    rows = []
    for method, entry in report.methods.items():
        if entry.effects and entry.effects.known.spans:
            for words, own in (("unknown", entry.effects.unknown), ("known", entry.effects.known)):
                counts = (own.words_gained, own.words_broken, own.names_broken)
                rows.append([method, words, str(own.spans), _signed(own.gain), *map(str, counts)])
    header = ["Method", "Words", "Spans", "Gain", "Words gained", "Words broken", "Names broken"]
    return Table("Mending unknown words, and overriding known ones", header, rows)


def main_tables(report: Report) -> list[Table]:
    """What every reader sees first."""
    others = (gain_table(report), effects_table(report))
    return [summary_table(report), *(table for table in others if table.rows)]


def all_tables(report: Report) -> list[Table]:
    return main_tables(report) + detail_tables(report)


def detail_tables(report: Report) -> list[Table]:
    """Those that have any rows."""
    details = [_score_table(report, subset) for subset in report.sentences]
    details += [names_table(report), misses_table(report)]
    return [table for table in details if table.rows]


def names_table(report: Report) -> Table:
    oracles = [name for name in ORACLES if name in report.methods]
    header = ["Method", "Exact", "Up to variants", "Normalised BLEU", "Known names broken"]
    header += [f"Of {oracle}'s gain" for oracle in oracles]
    rows = []
    for method, entry in report.methods.items():
        if names := entry.names:
            row = [method, _percent(names.exact), _percent(names.up_to_variants)]
            row += [_number(names.normalized_bleu), str(names.broken)]
            row += [_percent(entry.oracle_share[oracle]) for oracle in oracles]
            rows.append(row)
    return Table(f"Names ({report.gold_names.count})", header, rows)


def misses_table(report: Report) -> Table:
    header = ["Method", *(cause.replace("_", " ").capitalize() for cause in CAUSES)]
    rows = []
    for method, entry in report.methods.items():
        if entry.names and entry.names.missed:
            rows.append([method, *(str(entry.names.missed[cause]) for cause in CAUSES)])
    return Table("Missed names by cause", header, rows)


def footnotes(report: Report) -> list[str]:
    lines = list(report.notes)
    lines += [f"{METRICS[metric]}: {text}" for metric, text in report.signatures.items()]
    if report.standard_bleu:
        lines.append(
            f"Standard BLEU, cased, on the readers' text: {report.standard_bleu.signature}"
        )
    if report.signatures:
        lines.append("The report counts the n-grams itself, and sacrebleu scores those counts.")
    if report.names_signature:
        lines.append(f"Names right: {report.names_signature}")
    if derivation := report.gold_names.derivation:
        lines.append(
            "Names derived from the references would match the given ones with "
            f"{derivation.precision:.0f}% precision and {derivation.recall:.0f}% recall."
        )
    if report.decoder:
        lines.append(f"Decoder: {report.decoder}")
    return lines


def _score_table(report: Report, subset: str) -> Table:
    baselines = [name for name in BASELINES if name in report.methods]
    header = ["Method"]
    for label in METRICS.values():
        header += [label, "95% interval", *(f"p vs {name}" for name in baselines)]
    rows = []
    for method, entry in report.methods.items():
        if scores := entry.scores[subset]:
            row = [method]
            for score in scores.by_metric().values():
                row += [_number(score.score), "–".join(map(_number, score.interval))]
                row += [_p_value(score.against.get(name)) for name in baselines]
            rows.append(row)
    return Table(f"Sentences: {SUBSETS[subset]} ({report.sentences[subset]})", header, rows)


def _number(value: float) -> str:
    return f"{value:.2f}"


def _signed(value: float) -> str:
    return f"{value:+z.2f}"


def _percent(value: float | None) -> str:
    return MISSING if value is None else f"{value:.1f}%"


def _p_value(difference: Difference | None) -> str:
    if difference is None:
        return MISSING
    return "identical" if difference.identical else f"{difference.p:.3f}"
