"""The five papers' transliterators and their claims.

python -m experiments.benchmarks.names.paper_systems DATA
"""

import gc
from pathlib import Path

from experiments.benchmarks.names.paper_claims import claims
from experiments.benchmarks.names.paper_claims.bench import PEER, Bench, Run
from experiments.benchmarks.names.paper_claims.claims import Claim
from experiments.benchmarks.names.paper_claims.trials import Trial, differences
from experiments.benchmarks.names.paper_claims.verdicts import (
    Comparison,
    format_p,
    verdict_on_gain,
    verdict_on_tie,
)
from experiments.harness import arguments, print_table
from experiments.sources.name_sets import format_accuracy
from oovtranslit.transliterators.registry import ALWAYS_REVERSED, SYSTEMS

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
        counts = (f"{len(part):,}" for part in (names.train, names.mixed))
        shares = f"{names.seen_share:.0%} ({paper_share})"
        rows.append([trial.title, Path(trial.folder).name, *counts, shares])
    header = ["Paper", "List", "Training pairs", "Test names", "Seen (in the paper)"]
    print_table("The papers' tests", header, rows)


def claim_row(bench: Bench, claim: Claim, notes: list[str]) -> list[str]:
    """What differs from the paper joins `notes`, and the row refers to it by number."""
    names = bench.names(claim.trial)
    first, second = (bench.run(claim.trial, run) for run in (claim.first, claim.second))
    here, unseen = (
        f"{first.on(part).accuracy():.1f} to {second.on(part).accuracy():.1f}"
        for part in (names.mixed, names.unseen)
    )
    found = Comparison.of(first.on(names.mixed), second.on(names.mixed))
    most_pairs = max(run.pairs or len(names.train) for run in (claim.first, claim.second))
    differing = [*filter(None, [claim.difference]), *differences(claim.trial, most_pairs)]
    notes += [text for text in differing if text not in notes]
    if claim.margin is None:
        paper_gain = claim.paper[0] - claim.paper[1] if claim.paper else None
        verdict = verdict_on_gain(found, paper_gain, is_faithful=not differing)
    else:
        verdict = verdict_on_tie(found, claim.margin, is_faithful=not differing)
    if differing:
        verdict += f" ({', '.join(str(notes.index(text) + 1) for text in differing)})"
    return [
        f"{claim.trial.title}: {claim.text}",
        "{:g} to {:g}".format(*claim.paper) if claim.paper else claim.paper_says,
        here if here == unseen else f"{here} ({unseen})",
        format_p(found.p),
        verdict,
    ]


def print_claims(bench: Bench) -> None:
    notes: list[str] = []
    rows = [claim_row(bench, claim, notes) for claim in claims.CLAIMS]
    print_table(
        "The papers' claims", ["Claim", "In the paper", "Here (unseen)", "p", "Verdict"], rows
    )
    print_table("What differs from the papers", ["Note", "Difference"], enumerate(notes, 1))


def print_other_scripts(bench: Bench) -> None:
    rows = []
    for language, trial, in_paper in (
        ("Russian", claims.NOEMAN, 54.5),
        ("Chinese", claims.NOEMAN_CHINESE, 41.1),
    ):
        scorecard = bench.run(trial, claims.SUBSTRING).on(bench.names(trial).unseen)
        rows.append([language, format_accuracy(scorecard), in_paper])
    print_table("Other scripts", ["From English to", "Top 1 / 5 / 20", "Top 1 in the paper"], rows)


def print_curve(bench: Bench) -> None:
    names = bench.names(claims.ABDULJALEEL)
    points = []
    for pairs in (*_CURVE, None):
        outcome = bench.run(claims.ABDULJALEEL, claims.SELECTED_NGRAM._replace(pairs=pairs))
        points.append((pairs or len(names.train), outcome.on(names.unseen).accuracy()))
    header = ["Training pairs", *(f"{pairs:,}" for pairs, _ in points)]
    print_table("Learning curve", header, [["Top 1", *(accuracy for _, accuracy in points)]])


def main() -> None:
    options = arguments(__doc__, splits=True, most=True)
    gc.set_threshold(500_000)  # as the command line does, or large pools take twice as long
    bench = Bench(options.data, options.work, options.split, options.most)
    print_systems(bench)
    print_trials(bench)
    print_claims(bench)
    print_other_scripts(bench)
    print_curve(bench)


if __name__ == "__main__":
    main()
