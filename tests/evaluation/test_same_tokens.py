import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oovtranslit.evaluation.translation.bleu_chrf import Scorer
from oovtranslit.evaluation.translation.same_tokens import retokenizer
from oovtranslit.text.arabic import tokenize
from oovtranslit.text.english import tokenize_english
from oovtranslit.text.escaping import escape
from tests.evaluation.made_up_runs import report_on
from tests.paths import DEMO, lines_of, write

COPIED = [
    *("S/2014/774", "A/C.5/68/L.3", "https://example.org/a?b=1&c=2", "www.un.org", "COVID-19"),
    *("a.b@example.org", "#tag_1", "@handle", "A320", "2018–2019", "{name}", "O'Neill", "C++"),
    *("report_2.pdf", "x=[1]", "<br>"),
]


def scores(report, method):
    whole = report["methods"][method]["scores"]["all"]
    return whole["bleu"]["score"], whole["chrf"]["score"]


@given(st.lists(st.sampled_from(COPIED), min_size=1, max_size=4))
def test_whole_or_in_parts_a_copy_gets_the_tokens_of_sacremoses(words):
    retokenize = retokenizer(" في ".join(words))
    wanted = " ".join(tokenize_english(" in ".join(words)))
    whole = escape(" in ".join(words).lower())
    in_parts = " ".join(token.text for token in tokenize(" in ".join(words)))
    assert retokenize(whole) == retokenize(in_parts) == retokenize(wanted) == wanted


@pytest.mark.parametrize(
    "line",
    [
        "mr. o &apos;neill &apos;s u.s. trip cost $ 1,000.50 ... didn &apos;t it ?",
        "a well @-@ known sub@@ word ▁piece -lrb- isn n&apos;t",
        "covid - 19 , which this source does not have",
    ],
)
def test_other_tokens_stay(line):
    assert retokenizer("في S/2014")(line) == line


def test_the_benchmarks_references_stay(data):
    lines = [line.strip() for line in lines_of(data / "mt/dev.tok.en")]
    assert [*map(retokenizer(), lines)] == lines


def test_a_run_gains_and_loses_nothing_by_protecting_text(run, out, tmp_path):
    source = [f"قال الوزير {word}" for word in COPIED[:5]]
    reference = write(tmp_path / "reference", *(f"The minister said {w}" for w in COPIED[:5]))
    run(source, "--reference", reference)
    assert "s/2014/774" in lines_of(out / "auto.tok")[0]
    assert scores(json.loads((out / "report.json").read_bytes()), "auto") == (100, 100)


@pytest.mark.parametrize(
    "reference", ["see s/2014/774 on covid-19", "see s / 2014 / 774 on covid - 19"]
)
def test_tokenised_files_are_cut_alike(cli, out, tmp_path, reference):
    files = {
        "source": "انظر s/2014/774 عن covid-19",
        "reference": reference,
        "output=baseline": "see s / 2014 / 774 on covid - 19",
        "output=whole": "see s/2014/774 on covid-19",
    }
    flags = [f"--{flag}={write(tmp_path / flag, line)}" for flag, line in files.items()]
    cli("report", *flags, "--tokenized", "--out", out)
    report = json.loads((out / "report.json").read_bytes())
    assert scores(report, "baseline") == scores(report, "whole") == (100, 100)


def test_a_released_runs_folder_is_scored_alike(cli, out):
    auto = report_on(
        cli,
        out,
        baseline=["see s / 2014 / 774 ."],
        auto=["see s/2014/774 ."],
        reference=["See S/2014/774."],
        records=[],
    )
    bleu = auto["scores"]["all"]["bleu"]
    assert (bleu["score"], bleu["against"]["baseline"]["identical"]) == (100, True)


def test_tuning_scores_as_reports_do():
    scorer = Scorer("bleu", [["see s / 2014 / 774 on covid-19"]], ["انظر S/2014/774 عن COVID-19"])
    totals = scorer.statistics(["see s/2014/774 on covid - 19"]).sum(axis=0)
    assert scorer.score(totals) == pytest.approx(100)


def test_references_bring_the_oracle_unless_methods_are_named(run, out):
    source, flags = lines_of(DEMO / "test.ar"), ["--reference", DEMO / "test.en"]
    assert re.search(r"^auto .*% +[\d.]+%$", run(source, *flags).out, re.MULTILINE)
    report = json.loads((out / "report.json").read_bytes())
    assert list(report["methods"]) == ["baseline", "auto", "oracle"]
    assert lines_of(out / "translation.txt") == lines_of(out / "auto.txt")
    run(source, *flags, "--method", "auto")
    assert list(json.loads((out / "report.json").read_bytes())["methods"]) == ["baseline", "auto"]
