import pytest

from experiments.benchmarks.names.paper_claims.trials import Trial, differences, draw_names, sample
from experiments.benchmarks.names.paper_claims.verdicts import (
    Comparison,
    verdict_on_gain,
    verdict_on_tie,
)
from tests.paths import write


@pytest.mark.parametrize(
    ("wins", "losses", "names", "faithful", "unfaithful"),
    [
        (60, 20, 1000, "holds", "reproduced here"),
        (12, 0, 1000, "holds, with a smaller gain", "reproduced here, with a smaller gain"),
        (20, 20, 1000, "does not hold", "not reproduced here"),
        (
            20,
            60,
            1000,
            "does not hold; the reverse is found",
            "not reproduced here; the reverse is found",
        ),
        (3, 3, 50, "undecided", "undecided"),
        (0, 0, 10, "undecided", "undecided"),
    ],
)
def test_a_claimed_gain_of_three_points(wins, losses, names, faithful, unfaithful):
    found = Comparison(wins, losses, names)
    assert verdict_on_gain(found, 3, is_faithful=True) == faithful
    assert verdict_on_gain(found, 3, is_faithful=False) == unfaithful


def test_without_the_papers_figure_nothing_holds_or_fails():
    found = [Comparison(60, 20, 1000), Comparison(20, 20, 1000), Comparison(20, 60, 1000)]
    verdicts = [verdict_on_gain(each, None, is_faithful=True) for each in found]
    assert verdicts == ["helps here", "no clear effect here", "hurts here"]


def test_a_claimed_tie():
    found = [Comparison(20, 25, 1000), Comparison(20, 50, 1000), Comparison(20, 90, 1000)]
    verdicts = [verdict_on_tie(each, 3, is_faithful=True) for each in found]
    assert verdicts == ["holds", "undecided", "does not hold"]


def test_a_trial_has_the_papers_share_of_seen_names(tmp_path):
    pairs = [
        f"ب{a}{b}\tb{c}{d}"
        for a, c in zip("تدرسلمنك", "tdrslmnk", strict=True)
        for b, d in zip("اوي", "aoi", strict=True)
    ]
    write(tmp_path / "train.tsv", *pairs[:14])
    write(tmp_path / "dev.tsv", *pairs[14:16])
    write(tmp_path / "test.tsv", *pairs[15:])
    trial = Trial(title="toy", folder=".", training_pairs=12, seen_share=0.75, seen=9)
    names = draw_names(trial, tmp_path, "test", None)
    known = {pair.source for pair in (*names.train, *names.dev)}
    assert (len(names.train), len(names.seen), len(names.unseen), len(names.mixed)) == (
        12,
        9,
        8,
        12,
    )
    assert pairs[15].split()[0] in names.seen  # it was tuned on
    assert known >= names.seen.keys()
    assert not known & names.unseen.keys()
    assert {pair.source for pair in sample(names.train, 8)} <= names.seen.keys()
    assert names.seen_share == 0.75
    assert not differences(trial, 12)
    assert differences(trial, 5) == ["5 training pairs, not 12"]
