"""Computes the figures of a report from the tally of its lines."""

from itertools import pairwise
from typing import Any

import msgspec

from oovtranslit.evaluation.mistakes.mistake import Mistake
from oovtranslit.evaluation.mistakes.references import look_tokenized
from oovtranslit.evaluation.report.schema import (
    BASELINES,
    Derivation,
    Difference,
    Effect,
    Effects,
    GainParts,
    GoldNames,
    MethodReport,
    NamesInOutput,
    Report,
    Score,
    StandardBleu,
    SubsetScores,
)
from oovtranslit.evaluation.report.tally import (
    RESPELLED,
    WITH_KNOWN,
    WITH_MEANINGS,
    WITH_NAMES,
    WITH_UNKNOWN,
    Tally,
)
from oovtranslit.evaluation.report.verdict import notes, verdict
from oovtranslit.evaluation.translation.bootstrap import RESAMPLES, SEED, BootstrapScore, resample
from oovtranslit.evaluation.translation.names_in_output import CAUSES, RIGHT, VARIANT
from oovtranslit.evaluation.translation.results import Results
from oovtranslit.methods.names import ORACLES

_DECIMALS = 4


def build_report(results: Results, tally: Tally, mistakes: list[Mistake]) -> Report:
    scores = {subset: _score_subset(tally, subset) for subset in tally.sizes}
    exact = Report(
        warnings=mistakes,
        decoder=results.decoder,
        references=len(results.references),
        signatures=_signatures(tally),
        standard_bleu=_describe_standard_bleu(results, tally),
        names_signature=_names_signature(results, tally),
        sentences=tally.sizes,
        unscored=results.order.size - tally.sizes["all"],
        gold_names=_describe_gold_names(results, tally),
        methods={
            method: _method_report(results, tally, method, scores) for method in tally.methods
        },
    )
    # Rounded first, so that the sentences agree with the stored figures.
    report = Report.from_dict(_round_floats(exact.to_dict()))
    return msgspec.structs.replace(report, verdict=verdict(report), notes=notes(report))


def _method_report(
    results: Results, tally: Tally, method: str, scores: dict[str, dict[str, SubsetScores]]
) -> MethodReport:
    whole = scores["all"]
    has_decisions = results.outputs[method].decisions is not None
    has_parts = whole and has_decisions and method != "baseline"
    standard = tally.methods[method].standard_bleu
    return MethodReport(
        scores={subset: own.get(method) for subset, own in scores.items()},
        names=_judge_names(tally, method, with_causes=has_decisions),
        oracle_share={
            oracle: _oracle_share(whole, method, oracle)
            for oracle in ORACLES
            if oracle in tally.methods
        },
        standard_bleu=tally.standard_bleu.score(standard) if whole else None,
        gain_from=_split_gain(tally, method, whole) if has_parts else None,
        effects=_effects(tally, method, whole) if has_parts else None,
    )


def _score_subset(tally: Tally, subset: str) -> dict[str, SubsetScores]:
    """By method. An empty subset has no methods."""
    if not tally.sizes[subset]:
        return {}
    bleu, chrf = (_score_methods(tally, metric, subset) for metric in ("bleu", "chrf"))
    return {method: SubsetScores(bleu[method], chrf[method]) for method in tally.methods}


def _score_methods(tally: Tally, metric: str, subset: str) -> dict[str, Score]:
    """Each method's score on some of the sentences, and how it differs from the baselines'."""
    samples = resample(tally.metrics[metric], tally.statistics(metric, subset))
    by_method = dict(zip(tally.methods, samples, strict=True))
    scores = {}
    for method, sample in by_method.items():
        against = {}
        for other in BASELINES:
            if other in by_method and other != method:
                identical = (subset, other) not in tally.methods[method].differs
                gain = sample.minus(by_method[other])
                p_value = None if identical else _p_value(gain, tally.sizes[subset])
                against[other] = Difference(gain.score, gain.interval, identical, p_value)
        scores[method] = Score(sample.score, sample.interval, against)
    return scores


def _p_value(gain: BootstrapScore, sentences: int) -> float:
    # The bootstrap calls any difference that never varies significant, even one of zero.
    if gain.score == 0 or sentences == 1:
        return 1.0
    return gain.p_value


def _references_per_line(tally: Tally) -> int | None:
    return min(tally.reference_counts) if len(tally.reference_counts) == 1 else None


def _signatures(tally: Tally) -> dict[str, str]:
    return {
        name: metric.signature(_references_per_line(tally), bs=RESAMPLES, seed=SEED)
        for name, metric in tally.metrics.items()
        if tally.sizes["all"]
    }


def _describe_standard_bleu(results: Results, tally: Tally) -> StandardBleu | None:
    if not tally.sizes["all"]:
        return None
    signature = tally.standard_bleu.signature(_references_per_line(tally))
    return StandardBleu(signature, any(map(look_tokenized, results.references)))


def _names_signature(results: Results, tally: Tally) -> str | None:
    gold = "derived" if results.names is None else "listed"
    return tally.names_signature.format(gold=gold, match="tokens") if tally.gold_names else None


def _split_gain(tally: Tally, method: str, scores: dict[str, SubsetScores]) -> GainParts:
    """What BLEU gains as the baseline takes on the method's changes, one part after another."""
    bleu, totals = tally.metrics["bleu"], tally.methods[method].bleu
    with_names, with_meanings = bleu.score(totals[WITH_NAMES]), bleu.score(totals[WITH_MEANINGS])
    return GainParts(
        names=with_names - scores["baseline"].bleu.score,
        meanings=with_meanings - with_names,
        rest=scores[method].bleu.score - with_meanings,
    )


def _effects(tally: Tally, method: str, scores: dict[str, SubsetScores]) -> Effects:
    own = tally.methods[method]
    steps = (tally.metrics["bleu"].score(own.bleu[form]) for form in (WITH_UNKNOWN, WITH_KNOWN))
    gains = (after - before for before, after in pairwise([scores["baseline"].bleu.score, *steps]))
    return Effects(
        *(
            Effect(spans, gain, gained, broken, names)
            for gain, (spans, gained, broken, names) in zip(
                gains, own.effects.tolist(), strict=True
            )
        )
    )


def _judge_names(tally: Tally, method: str, *, with_causes: bool) -> NamesInOutput | None:
    if not tally.gold_names:
        return None
    own = tally.methods[method]
    return NamesInOutput(
        exact=100 * own.verdicts[RIGHT] / tally.gold_names,
        up_to_variants=100 * (own.verdicts[RIGHT] + own.verdicts[VARIANT]) / tally.gold_names,
        missed={cause: own.verdicts[cause] for cause in CAUSES} if with_causes else None,
        normalized_bleu=tally.metrics["bleu"].score(own.bleu[RESPELLED]),
        broken=own.broken_names,
    )


def _oracle_share(scores: dict[str, SubsetScores], method: str, oracle: str) -> float | None:
    """The method's gain in BLEU, in percent of the oracle's. None if the oracle gains nothing."""
    if not scores:
        return None
    baseline = scores["baseline"].bleu.score
    possible = scores[oracle].bleu.score - baseline
    return 100 * (scores[method].bleu.score - baseline) / possible if possible > 0 else None


def _describe_gold_names(results: Results, tally: Tally) -> GoldNames:
    if results.names is None:
        return GoldNames(tally.gold_names, derived=True, derivation=None)
    derivation = Derivation(
        precision=100 * tally.shared_names / max(tally.derived_names, 1),
        recall=100 * tally.shared_names / max(tally.gold_names, 1),
    )
    return GoldNames(tally.gold_names, derived=False, derivation=derivation)


def _round_floats(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _round_floats(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_round_floats(inner) for inner in value]
    return round(value, _DECIMALS) if isinstance(value, float) else value
