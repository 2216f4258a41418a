"""Computes the figures of a report from the methods' outputs."""

from collections import Counter
from typing import Any

import msgspec

from oovtranslit.evaluation.report.schema import (
    BASELINES,
    METRICS,
    Derivation,
    Difference,
    GainParts,
    GoldNames,
    MethodReport,
    NamesInOutput,
    Report,
    Score,
    StandardBleu,
    SubsetScores,
)
from oovtranslit.evaluation.report.verdict import notes, verdict
from oovtranslit.evaluation.translation.bleu_chrf import BootstrapScore, Scorer, Statistics
from oovtranslit.evaluation.translation.gain_parts import Part, partly_changed
from oovtranslit.evaluation.translation.gold_names import precision_and_recall
from oovtranslit.evaluation.translation.names_in_output import (
    CAUSES,
    RIGHT,
    VARIANT,
    count_broken_names,
    verdict_on,
    with_reference_spellings,
)
from oovtranslit.evaluation.translation.results import Results
from oovtranslit.evaluation.translation.standard_bleu import look_tokenized, standard_scores
from oovtranslit.methods.names import ORACLES
from oovtranslit.progress import track
from oovtranslit.text.english import as_tokens

_DECIMALS = 4


def build_report(results: Results) -> Report:
    references = [as_tokens(lines, expected=results.tokenized) for lines in results.references]
    scorers = {metric: Scorer(metric, references) for metric in METRICS}
    subsets = {
        "all": list(range(len(results.source))),
        "unknown_words": [row for row, words in enumerate(results.unknown) if words],
        "unknown_names": sorted({name.line - 1 for name in results.names}),
    }
    scores = _score_subsets(results, scorers, subsets)
    standard, standard_bleu = _score_readers_text(results)
    methods = {
        method: MethodReport(
            scores={subset: scores[subset].get(method) for subset in subsets},
            names=_judge_names(results, method, scorers["bleu"]),
            oracle_share={
                oracle: _oracle_share(scores["all"], method, oracle)
                for oracle in ORACLES
                if oracle in results.outputs
            },
            standard_bleu=standard.get(method),
            gain_from=_split_gain(results, method, scorers["bleu"], scores["all"]),
        )
        for method in results.outputs
    }
    # sacrebleu has a signature only once it has scored something.
    signatures = {metric: scorers[metric].signature for metric in METRICS} if results.source else {}
    exact = Report(
        decoder=results.decoder,
        references=len(references),
        signatures=signatures,
        standard_bleu=standard_bleu,
        sentences={subset: len(rows) for subset, rows in subsets.items()},
        gold_names=_describe_gold_names(results),
        methods=methods,
    )
    # Rounded first, so that the sentences agree with the stored figures.
    report = Report.from_dict(_round_floats(exact.to_dict()))
    return msgspec.structs.replace(report, verdict=verdict(report), notes=notes(report))


def _score_subsets(
    results: Results, scorers: dict[str, Scorer], subsets: dict[str, list[int]]
) -> dict[str, dict[str, SubsetScores]]:
    """By subset, then by method. An empty subset has no methods."""
    scores: dict[str, dict[str, SubsetScores]] = {subset: {} for subset in subsets}
    if not results.source:
        return scores
    bleu_statistics = _line_statistics(results, scorers["bleu"], METRICS["bleu"])
    chrf_statistics = _line_statistics(results, scorers["chrf"], METRICS["chrf"])
    for subset, rows in subsets.items():
        if rows:
            bleu = _score_rows(results, scorers["bleu"], bleu_statistics, rows)
            chrf = _score_rows(results, scorers["chrf"], chrf_statistics, rows)
            for method in results.outputs:
                scores[subset][method] = SubsetScores(bleu[method], chrf[method])
    return scores


def _line_statistics(results: Results, scorer: Scorer, label: str) -> dict[str, Statistics]:
    """By method. Only the lines that differ from the baseline's are scored again."""
    baseline = results.outputs["baseline"].tokens
    of_baseline = scorer.statistics(baseline)
    statistics = {}
    for method, output in track(results.outputs.items(), f"Scoring {label}", len(results.outputs)):
        statistics[method] = of_baseline.copy()
        changed = [row for row, line in enumerate(output.tokens) if line != baseline[row]]
        if changed:
            lines = [output.tokens[row] for row in changed]
            statistics[method][changed] = scorer.statistics(lines, changed)
    return statistics


def _score_rows(
    results: Results, scorer: Scorer, statistics: dict[str, Statistics], rows: list[int]
) -> dict[str, Score]:
    """Each method's score on some of the sentences, and how it differs from the baselines'."""
    samples = scorer.sample([table[rows] for table in statistics.values()])
    by_method = dict(zip(statistics, samples, strict=True))
    scores = {}
    for method, sample in by_method.items():
        against = {}
        for other in BASELINES:
            if other in by_method and other != method:
                ours, theirs = results.outputs[method].tokens, results.outputs[other].tokens
                identical = all(ours[row] == theirs[row] for row in rows)
                gain = sample.minus(by_method[other])
                p_value = None if identical else _p_value(gain, len(rows))
                against[other] = Difference(gain.score, gain.interval, identical, p_value)
        scores[method] = Score(sample.score, sample.interval, against)
    return scores


def _p_value(gain: BootstrapScore, sentences: int) -> float:
    # The bootstrap calls any difference that never varies significant, even one of zero.
    if gain.score == 0 or sentences == 1:
        return 1.0
    return gain.p_value


def _score_readers_text(results: Results) -> tuple[dict[str, float], StandardBleu | None]:
    if not results.source:
        return {}, None
    texts = {method: output.text for method, output in results.outputs.items()}
    scores, signature = standard_scores(texts, results.references)
    return scores, StandardBleu(signature, any(map(look_tokenized, results.references)))


def _split_gain(
    results: Results, method: str, bleu: Scorer, scores: dict[str, SubsetScores]
) -> GainParts | None:
    """What BLEU gains as the baseline takes on the method's changes, one part after another."""
    baseline, output = results.outputs["baseline"], results.outputs[method]
    if not scores or method == "baseline" or output.decisions is None:
        return None
    with_names, with_meanings = (
        bleu.score(bleu.statistics(partly_changed(baseline, output, parts)).sum(axis=0))
        for parts in ({Part.NAMES}, {Part.NAMES, Part.MEANINGS})
    )
    return GainParts(
        names=with_names - scores["baseline"].bleu.score,
        meanings=with_meanings - with_names,
        rest=scores[method].bleu.score - with_meanings,
    )


def _judge_names(results: Results, method: str, bleu: Scorer) -> NamesInOutput | None:
    if not results.names:
        return None
    output = results.outputs[method]
    verdicts = Counter(verdict_on(name, output) for name in results.names)
    respelled = with_reference_spellings(results.names, output.tokens)
    return NamesInOutput(
        exact=100 * verdicts[RIGHT] / len(results.names),
        up_to_variants=100 * (verdicts[RIGHT] + verdicts[VARIANT]) / len(results.names),
        missed=None if output.decisions is None else {cause: verdicts[cause] for cause in CAUSES},
        normalized_bleu=bleu.score(bleu.statistics(respelled).sum(axis=0)),
        broken=count_broken_names(results.references[0], results.outputs["baseline"], output),
    )


def _oracle_share(scores: dict[str, SubsetScores], method: str, oracle: str) -> float | None:
    """The method's gain in BLEU, in percent of the oracle's. None if the oracle gains nothing."""
    if not scores:
        return None
    baseline = scores["baseline"].bleu.score
    possible = scores[oracle].bleu.score - baseline
    return 100 * (scores[method].bleu.score - baseline) / possible if possible > 0 else None


def _describe_gold_names(results: Results) -> GoldNames:
    derivation = None
    if not results.names_derived:
        derivation = Derivation(*precision_and_recall(results.derived_names, results.names))
    return GoldNames(len(results.names), results.names_derived, derivation)


def _round_floats(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _round_floats(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_round_floats(inner) for inner in value]
    return round(value, _DECIMALS) if isinstance(value, float) else value
