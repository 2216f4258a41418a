"""Each case writes out the line with the names alone mended, and with the meanings too."""

import csv
import json
from itertools import pairwise

import pytest
from sacrebleu.metrics import BLEU

from tests.evaluation.made_up_runs import record, report_on
from tests.paths import lines_of, write
from tests.sentences import decisions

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


def test_overriding_known_words_is_shown_apart_from_mending_unknown_ones(cli, out):
    reference = "On Monday John Smith rejected their budget in old Bath"
    steps = (
        "on monday john سميث rejected their balance in old bath",
        "on monday john smith rejected their balance in old bath",
        "on monday john smith rejected their budget in old baath",
    )
    records = [
        record("سميث", "Smith", start=3),
        record("ميزانيتهم", "their budget", "known", start=5, unknown=False),
        record("باث", "Baath", start=8, unknown=False),
        record("جون", None, "table", start=2, unknown=False),
    ]
    entry = report_on(
        cli, out, baseline=steps[:1], auto=steps[-1:], reference=[reference], records=records
    )
    bleu = BLEU(tokenize="none", lowercase=True)
    first, second, third = (bleu.corpus_score([line], [[reference]]).score for line in steps)
    fields = ("spans", "gain", "words_gained", "words_broken", "names_broken")
    for words, wanted in (
        ("unknown", (1, second - first, 1, 0, 0)),
        ("known", (2, third - second, 1, 1, 1)),
    ):
        assert [entry["effects"][words][name] for name in fields] == pytest.approx(wanted, abs=1e-3)
    for export in ("md", "tex", "html"):
        assert "overriding known ones" in (out / f"report.{export}").read_text("utf-8")


def test_a_mended_typo_counts_as_an_unknown_word(run, out, tmp_path):
    reference = write(tmp_path / "reference.en", "The delegation rejected the budget today.")
    run(["رفض الوفدالميزانية اليوم."], "--reference", reference, "--method", "auto")
    assert [own["kind"] for own in decisions(out)] == ["mended"]
    effects = json.loads((out / "report.json").read_bytes())["methods"]["auto"]["effects"]
    assert (effects["unknown"]["spans"], effects["known"]["spans"]) == (1, 0)
    assert effects["unknown"]["words_gained"] > 0
