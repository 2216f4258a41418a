"""Builds `report.json`, whose schema is in docs/formats.md."""

from typing import Any

from oovtranslit.evaluation.translation.gold_names import agreement
from oovtranslit.evaluation.translation.name_verdicts import (
    broken_names,
    name_measures,
    with_reference_spellings,
)
from oovtranslit.evaluation.translation.results import Results
from oovtranslit.evaluation.translation.scores import Sampled, Scorer, Statistics
from oovtranslit.methods.names import ORACLES
from oovtranslit.progress import track
from oovtranslit.text.english import as_tokens

Report = dict[str, Any]

FORMAT, VERSION = "oovtranslit-report", 1
SUBSETS = {
    "all": "all",
    "unknown_words": "with unknown words",
    "unknown_names": "with unknown names",
}
METRICS = {"bleu": "BLEU", "chrf": "chrF"}
BASELINES = ("baseline", "drop")
SIGNIFICANT = 0.05


def build_report(results: Results) -> Report:
    references = [as_tokens(lines, expected=results.tokenized) for lines in results.references]
    rows = {
        "all": list(range(len(results.source))),
        "unknown_words": [row for row, words in enumerate(results.unknown) if words],
        "unknown_names": sorted({name.line - 1 for name in results.names}),
    }
    methods: Report = {
        m: {"scores": {s: {} if rows[s] else None for s in SUBSETS}} for m in results.outputs
    }
    signatures = {}
    for metric in METRICS if results.source else ():
        scorer = Scorer(metric, references)
        statistics = _statistics(scorer, results, METRICS[metric])
        signatures[metric] = scorer.signature
        for subset in filter(rows.get, SUBSETS):
            picked = [table[rows[subset]] for table in statistics.values()]
            sampled = dict(zip(statistics, scorer.sample(picked), strict=True))
            for method, entry in methods.items():
                entry["scores"][subset][metric] = _score_entry(
                    method, sampled, results, rows[subset]
                )
    for method, entry in methods.items():
        entry["names"] = _name_entry(results, method, Scorer("bleu", references))
        entry["oracle_share"] = {
            o: _oracle_share(methods, method, o) for o in ORACLES if o in methods
        }
    derived = None if results.names_derived else agreement(results.derived_names, results.names)
    report = {
        "format": FORMAT,
        "version": VERSION,
        "decoder": results.decoder,
        "references": len(references),
        "signatures": signatures,
        "sentences": {subset: len(picked) for subset, picked in rows.items()},
        "gold_names": {
            "count": len(results.names),
            "derived": results.names_derived,
            "derivation": derived,
        },
        "methods": methods,
    }
    rounded: Report = _rounded(report)
    return {**rounded, "verdict": _verdict(rounded), "notes": _notes(rounded)}


def best_method(report: Report) -> str | None:
    """The method with the highest BLEU, the baselines and oracles aside."""
    rivals = [
        m for m in report["methods"] if m not in BASELINES + ORACLES and report["sentences"]["all"]
    ]
    return max(rivals, key=lambda m: _bleu(report["methods"], m)["score"], default=None)


def _statistics(scorer: Scorer, results: Results, label: str) -> dict[str, Statistics]:
    """Only the lines that differ from the baseline's are scored again."""
    baseline = results.outputs["baseline"].tokens
    first = scorer.statistics(baseline)
    statistics = {}
    for method, output in track(results.outputs.items(), f"Scoring {label}", len(results.outputs)):
        statistics[method] = first.copy()
        if changed := [row for row, line in enumerate(output.tokens) if line != baseline[row]]:
            statistics[method][changed] = scorer.statistics(
                [output.tokens[r] for r in changed], changed
            )
    return statistics


def _score_entry(
    method: str, sampled: dict[str, Sampled], results: Results, rows: list[int]
) -> Report:
    against = {}
    for other in (name for name in BASELINES if name in sampled and name != method):
        gain = sampled[method].minus(sampled[other])
        ours, theirs = results.outputs[method].tokens, results.outputs[other].tokens
        identical = all(ours[row] == theirs[row] for row in rows)
        # The bootstrap calls any difference that never varies significant, even one of zero.
        p_value = None if identical else 1.0 if gain.score == 0 or len(rows) == 1 else gain.p_value
        against[other] = {
            "gain": gain.score,
            "interval": gain.interval,
            "identical": identical,
            "p": p_value,
        }
    return {
        "score": sampled[method].score,
        "interval": sampled[method].interval,
        "against": against,
    }


def _name_entry(results: Results, method: str, scorer: Scorer) -> Report | None:
    if not results.names:
        return None
    output = results.outputs[method]
    respelled = with_reference_spellings(results.names, output.tokens)
    return {
        **name_measures(results.names, output),
        "normalized_bleu": scorer.score(scorer.statistics(respelled).sum(0)),
        "broken": broken_names(results.references[0], results.outputs["baseline"], output),
    }


def _bleu(methods: Report, method: str) -> Report:
    entry: Report = methods[method]["scores"]["all"]["bleu"]
    return entry


def _oracle_share(methods: Report, method: str, oracle: str) -> float | None:
    if methods[method]["scores"]["all"] is None:
        return None
    ours, best, baseline = (_bleu(methods, name)["score"] for name in (method, oracle, "baseline"))
    return 100 * (ours - baseline) / (best - baseline) if best > baseline else None


def _verdict(report: Report) -> str:
    if not report["sentences"]["all"]:
        return "There are no sentences to score."
    method, methods = best_method(report), report["methods"]
    baseline = _bleu(methods, "baseline")["score"]
    if method is None:
        return f"The baseline scores {baseline:.2f} BLEU, and no method was compared with it."
    bleu = _bleu(methods, method)
    change = bleu["against"]["baseline"]
    if change["identical"]:
        return f"The output of {method} is identical to the baseline's ({baseline:.2f} BLEU)."
    verb = "raises" if change["gain"] > 0 else "lowers" if change["gain"] < 0 else "changes"
    sure = "significant" if change["p"] < SIGNIFICANT else "not significant"
    text = f"{method} {verb} BLEU from {baseline:.2f} to {bleu['score']:.2f}"
    text += f" (p = {change['p']:.3f}, {sure})"
    if names := methods[method]["names"]:
        count = report["gold_names"]["count"]
        text += f" and spells {names['exact']:.0f}% of {count} unknown names right"
    return f"{text}."


def _notes(report: Report) -> list[str]:
    notes = [
        f"There are no sentences {SUBSETS[subset]}, so that subset has no scores."
        for subset, size in report["sentences"].items()
        if not size and subset != "all"
    ]
    notes += [
        f"{method} passes the oracle, which mends only the listed names and leaves all other words."
        for method, entry in report["methods"].items()
        if (entry["oracle_share"].get("oracle") or 0) > 100 and method not in ORACLES
    ]
    if report["gold_names"]["derived"]:
        notes.append(
            "The gold names were derived from the references by sound; --names gives your own."
        )
    return notes


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_rounded(inner) for inner in value]
    return round(value, 4) if isinstance(value, float) else value
