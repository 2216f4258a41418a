"""The review sheet, and names of several words."""

import csv

import pytest

from oovtranslit.evaluation.report.review import review_sheet
from oovtranslit.files.pairs import read_pairs
from tests.evaluation.made_up_runs import record, report_on
from tests.paths import write


def sheet_of(*records):
    return list(csv.reader(review_sheet(records)))[1:]


def test_the_most_wrong_mentions_come_first():
    rows = sheet_of(
        *(record("بارك", "Park", line=line, probability=0.99) for line in range(1, 10)),
        record("كواي", "Kwai", probability=0.01),
        *(record("سان دييغو", "San Diego", line=line, probability=0.6) for line in (2, 3, 4, 4)),
    )
    assert [row[:5] for row in rows] == [
        ["سان دييغو", "San Diego", "0.6", "3", "2"],
        ["كواي", "Kwai", "0.01", "1", "1"],
        ["بارك", "Park", "0.99", "9", "1"],
    ]


def test_only_guessed_names_are_listed():
    stem_in_table = record("بكيم", "Kim", stem="كيم")
    stem_in_table["candidates"] = [{**stem_in_table["choice"], "text": "with kim"}]
    rows = sheet_of(
        record("اغسطس", "August", unknown=False, probability=0.001),
        record("واغسطس", "August", stem="اغسطس"),
        stem_in_table,
        record("هندرسون", "Henderson", "glossary"),
        record("ميزانيتهم", "their budget", "known"),
        record("قالالوزير", None, "a new kind"),
        record("لاري", "Larry", unknown=False, others=["Lari"]),
    )
    assert rows == [["لاري", "Larry", "0.5", "1", "1", "Lari"]]


def test_the_sheet_runs_no_formula_and_loads_as_written(tmp_path):
    names = {"سان دييغو": "San Diego", "بارك": "=Park()"}
    lines = list(review_sheet(record(*name) for name in names.items()))
    assert not any(cell.startswith("=") for row in csv.reader(lines) for cell in row)
    assert dict(read_pairs(write(tmp_path / "review.csv", *lines))) == names


WHOLE = "جون سميث"


@pytest.mark.parametrize(
    ("gold", "output", "records", "cause"),
    [
        ((WHOLE, "John Smith"), "john smith", [record(WHOLE, "John Smith")], None),
        ((WHOLE, "John Smith"), "jon smyth", [record(WHOLE, "Jon Smyth")], "spelling_variant"),
        ((WHOLE, "John Smith"), "a b", [record(WHOLE, "A B")], "not_among_candidates"),
        (
            ("سميث", "Smith"),
            "a b",
            [record(WHOLE, None, "rewritten"), record(WHOLE, "A B", others=["John Smith"])],
            "not_chosen",
        ),
        (
            (WHOLE, "John Smith"),
            "john b",
            [record("جون", "John"), record("سميث", "B", start=1, others=["Smith"])],
            "not_chosen",
        ),
    ],
)
def test_names_of_several_words_are_judged(cli, out, gold, output, records, cause):
    names = report_on(
        cli,
        out,
        baseline=[f"{WHOLE} left the hall"],
        auto=[f"{output} left the hall"],
        reference=["John Smith left the hall"],
        records=records,
        names=[(1, *gold)],
    )["names"]
    assert [found for found, count in names["missed"].items() if count] == [*filter(None, [cause])]
    assert (names["normalized_bleu"] == 100) == (cause in (None, "spelling_variant"))
