"""The five papers' transliterators and their claims.

python -m experiments.benchmarks.names.paper_systems DATA

A full run on the test splits also draws docs/learning-curve.svg anew.
"""

import gc
from pathlib import Path

from experiments.benchmarks.names.paper_claims import claims
from experiments.benchmarks.names.paper_claims.bench import PEER, Bench, Run
from experiments.benchmarks.names.paper_claims.claims import Claim
from experiments.benchmarks.names.paper_claims.curve import curve_svg
from experiments.benchmarks.names.paper_claims.trials import Trial, differences
from experiments.benchmarks.names.paper_claims.verdicts import (
    Comparison,
    format_p,
    verdict_on_gain,
    verdict_on_tie,
)
from experiments.harness import arguments, print_table
from experiments.sources.name_sets import format_accuracy
from oovtranslit.files.writing import write_lines
from oovtranslit.transliterators.registry import ALWAYS_REVERSED, SYSTEMS

_DOCS = Path(__file__).parents[3] / "docs"
_CURVE = (50, 200, 500, 2000, 5000)


def print_systems(bench: Bench) -> None:
    """Every system with its default settings, on one list."""
    rows = []
    for system in (*(name for name in SYSTEMS if name not in ("default", "fast")), PEER, "fast"):
        trial = Trial(
            title="google", folder="names/google", reverse=system in ALWAYS_REVERSED, seen=0
        )
        outcome = bench.run(trial, Run(system))
        accuracy = format_accuracy(outcome.on(bench.names(trial).unseen))
        rows.append(
            [system, accuracy, round(outcome.training_seconds), round(outcome.names_per_second)]
        )
    header = ["System", "Top 1 / 5 / 20", "Training, CPU seconds", "Names per CPU second"]
    print_table("The papers' systems", header, rows)


def print_trials(bench: Bench) -> None:
    rows = []
    for trial in claims.TRIALS:
        names = bench.names(trial)
        paper_share = "not given" if trial.seen_share is None else f"{trial.seen_share:.0%}"
        counts = (f"{len(part):,}" for part in (names.train, names.seen, names.unseen, names.mixed))
        rows.append(
            [trial.title, Path(trial.folder).name, *counts, f"{names.seen_share:.0%}", paper_share]
        )
    header = ["Paper", "List", "Training pairs", "Seen names", "Unseen names", "All names"]
    print_table("The papers' tests", [*header, "Of these, seen", "Seen in the paper"], rows)


def claim_row(bench: Bench, claim: Claim) -> list[str]:
    names = bench.names(claim.trial)
    first, second = (bench.run(claim.trial, run) for run in (claim.first, claim.second))
    accuracies = [
        f"{first.on(part).accuracy():.1f} to {second.on(part).accuracy():.1f}"
        for part in (names.mixed, names.seen, names.unseen)
    ]
    found = Comparison.of(first.on(names.mixed), second.on(names.mixed))
    most_pairs = max(run.pairs or len(names.train) for run in (claim.first, claim.second))
    test_difference = "; ".join(differences(claim.trial, most_pairs))
    is_faithful = not (claim.difference or test_difference)
    if claim.margin is None:
        paper_gain = claim.paper[0] - claim.paper[1] if claim.paper else None
        verdict = verdict_on_gain(found, paper_gain, is_faithful=is_faithful)
    else:
        verdict = verdict_on_tie(found, claim.margin, is_faithful=is_faithful)
    return [
        f"{claim.trial.title}: {claim.text}",
        "{:g} to {:g}".format(*claim.paper) if claim.paper else claim.paper_says,
        *accuracies,
        format_p(found.p),
        *(f"no: {text}" if text else "yes" for text in (claim.difference, test_difference)),
        verdict,
    ]


def print_claims(bench: Bench) -> None:
    header = [
        "Claim",
        "In the paper",
        "All",
        "Seen",
        "Unseen",
        "Sign test, p",
        "Same system",
        "Same test",
        "Verdict",
    ]
    print_table("The papers' claims", header, [claim_row(bench, claim) for claim in claims.CLAIMS])


def print_other_scripts(bench: Bench) -> None:
    rows = []
    for language, trial, in_paper in (
        ("Russian", claims.NOEMAN, 54.5),
        ("Chinese", claims.NOEMAN_CHINESE, 41.1),
    ):
        scorecard = bench.run(trial, claims.SUBSTRING).on(bench.names(trial).unseen)
        rows.append([language, format_accuracy(scorecard), in_paper])
    print_table("Other scripts", ["From English to", "Top 1 / 5 / 20", "Top 1 in the paper"], rows)


def print_curve(bench: Bench, picture: Path) -> None:
    names = bench.names(claims.ABDULJALEEL)
    points = []
    for pairs in (*_CURVE, None):
        outcome = bench.run(claims.ABDULJALEEL, claims.SELECTED_NGRAM._replace(pairs=pairs))
        points.append((pairs or len(names.train), outcome.on(names.unseen).accuracy()))
    write_lines(picture, curve_svg(points))
    header = ["Training pairs", *(f"{pairs:,}" for pairs, _ in points)]
    print_table("Learning curve", header, [["Top 1", *(accuracy for _, accuracy in points)]])


def main() -> None:
    options = arguments(__doc__, splits=True, most=True)
    gc.set_threshold(500_000)  # as the command line does, or large pools take twice as long
    bench = Bench(options.data, options.work, options.split, options.most)
    is_full_run = options.split == "test" and not options.most
    print_systems(bench)
    print_trials(bench)
    print_claims(bench)
    print_other_scripts(bench)
    print_curve(bench, (_DOCS if is_full_run else options.work) / "learning-curve.svg")


if __name__ == "__main__":
    main()
