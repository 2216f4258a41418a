"""Each case writes out the line with the names alone mended, and with the meanings too."""

import csv
from itertools import pairwise

import pytest
from sacrebleu.metrics import BLEU

from tests.evaluation.made_up_runs import record, report_on
from tests.paths import lines_of

REFERENCE = "on monday john smith rejected their budget in the old town hall"
NAME, MEANING = record("سميث", "Smith"), record("ميزانيتهم", "their budget", "known")
CASES = {
    "all three": (
        [NAME, MEANING],
        "on monday john سميث rejected ميزانيتهم in the town old hall",
        "on monday john smith rejected ميزانيتهم in the town old hall",
        "on monday john smith rejected their budget in the town old hall",
        REFERENCE,
    ),
    "side by side": (
        [NAME, record("رفضها", "rejected", "a new kind")],
        "on monday john سميث رفضها their budget in the old town hall",
        "on monday john smith رفضها their budget in the old town hall",
        REFERENCE,
        REFERENCE,
    ),
    "a name moves": (
        [NAME],
        "on monday john rejected their budget سميث in the old town hall",
        *[REFERENCE] * 3,
    ),
    "a known word becomes a name": (
        [record("سميث", "Smith", unknown=False)],
        "on monday john hammer rejected their budget in the old town hall",
        *[REFERENCE] * 3,
    ),
    "a dropped word": (
        [record("قد", None, "dropped"), NAME],
        "on monday john سميث قد rejected their budget in the old town hall",
        "on monday john smith قد rejected their budget in the old town hall",
        "on monday john smith قد rejected their budget in the old town hall",
        REFERENCE,
    ),
    "several words, and records that overlap and repeat": (
        [record("جون سميث", None, "rewritten"), *[record("جون سميث", "John Smith")] * 2, MEANING],
        "on monday جون سميث rejected ميزانيتهم in the old town hall",
        "on monday john smith rejected ميزانيتهم in the old town hall",
        REFERENCE,
        REFERENCE,
    ),
    "a loss": (
        [record("سميث", "Smyth", unknown=False)],
        REFERENCE,
        *[REFERENCE.replace("smith", "smyth")] * 3,
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_each_part_is_what_its_changes_add_to_bleu(cli, out, case):
    records, *steps = CASES[case]
    entry = report_on(
        cli, out, baseline=steps[:1], auto=steps[-1:], reference=[REFERENCE], records=records
    )
    scores = [BLEU(tokenize="none").corpus_score([line], [[REFERENCE]]).score for line in steps]
    wanted = pytest.approx([after - before for before, after in pairwise(scores)], abs=1e-3)
    assert list(entry["gain_from"].values()) == wanted
    rows = csv.DictReader(lines_of(out / "report.csv"))
    (row,) = (row for row in rows if row["gain_from_names"])
    assert [float(row[f"gain_from_{part}"]) for part in ("names", "meanings", "rest")] == wanted
    for export in ("md", "tex", "html"):
        assert "Where the BLEU gain comes from" in (out / f"report.{export}").read_text("utf-8")
