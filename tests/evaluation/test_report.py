import csv
import json
import random
import re

import pytest
from sacrebleu.metrics import BLEU, CHRF
from sacrebleu.significance import PairedTest

from tests.paths import DEMO, lines_of, write


def report_of(folder):
    return json.loads((folder / "report.json").read_bytes())


def test_scores_and_p_values_are_sacrebleus(cli, tmp_path, out):
    rng = random.Random(0)
    clean = [line.lower().replace(".", " .") for line in lines_of(DEMO / "train.en")[:80]]

    def noisy(rate):
        return [" ".join("x" if rng.random() < rate else w for w in line.split()) for line in clean]

    references, systems = (
        [clean, noisy(0.1)],
        {"baseline": noisy(0.3), "drop": noisy(0.3), "mine": noisy(0.27)},
    )
    flags = [f"--output={name}={write(tmp_path / name, *lines)}" for name, lines in systems.items()]
    flags += [
        f"--reference={write(tmp_path / str(n), *lines)}" for n, lines in enumerate(references)
    ]
    source = write(tmp_path / "source", *lines_of(DEMO / "train.ar")[:80])
    cli("report", "--source", source, "--tokenized", *flags, "--out", out)
    report = report_of(out)
    for other in ("baseline", "drop"):
        metrics = {"bleu": BLEU(tokenize="none", lowercase=True), "chrf": CHRF(lowercase=True)}
        pair = [(name, systems[name]) for name in (other, "mine")]
        signatures, theirs = PairedTest(pair, metrics, references, test_type="bs")()
        for metric, label in (("bleu", "BLEU"), ("chrf", "chrF2")):
            ours, wanted = report["methods"]["mine"]["scores"]["all"][metric], theirs[label][1]
            low, high = ours["interval"]
            assert (ours["score"], (high - low) / 2) == pytest.approx(
                (wanted.score, wanted.ci), abs=1e-3
            )
            assert ours["against"][other]["p"] == pytest.approx(wanted.p_value, abs=2e-3)
            assert report["signatures"][metric] == str(signatures[label])


@pytest.mark.parametrize("tokenized", [False, True])
def test_the_standard_score_is_sacrebleus_default_on_the_readers_text(
    run, out, tmp_path, tokenized
):
    references = lines_of(DEMO / "test.en")
    if tokenized:
        references = [line.replace(".", " .").replace(",", " ,") for line in references]
    reference = write(tmp_path / "reference", *references)
    printed = run(lines_of(DEMO / "test.ar"), "--reference", reference).out
    report, bleu = report_of(out), BLEU()
    for method, entry in report["methods"].items():
        wanted = bleu.corpus_score(lines_of(out / f"{method}.txt"), [references]).score
        assert entry["standard_bleu"] == pytest.approx(wanted, abs=1e-4)
        assert f"{wanted:.2f}" in printed
    signature = str(bleu.get_signature())
    assert report["standard_bleu"] == {"signature": signature, "references_tokenized": tokenized}
    assert signature in printed
    assert ("references were given tokenised" in printed) == tokenized


def test_names_are_signed_by_their_lines_and_spellings(cli, tmp_path):
    source = write(tmp_path / "source", "قال هندرسون", "زار لوبيز")
    english = write(tmp_path / "english", "said Henderson", "visited López")

    def signature(*rows):
        out = tmp_path / f"out{len(list(tmp_path.iterdir()))}"
        flags = ["--reference", english, f"--output=baseline={english}", "--out", out]
        flags += ["--names", write(tmp_path / "names.tsv", *rows)]
        printed = cli("report", "--source", source, *flags).out
        assert "counts the n-grams itself" in printed
        assert f"Names right: {report_of(out)['names_signature']}" in printed
        return report_of(out)["names_signature"]

    first = signature("1\tهندرسون\tHenderson", "2\tلوبيز\tLópez")
    assert first.startswith("names:2|gold:listed|")
    assert signature("2\tلوبيز\tlopez", "1\tهندرسون\tHenderson") == first
    assert signature("1\tهندرسون\tHenderson", "2\tلوبيز\tLopes") != first


def test_the_standard_score_minds_case_and_outside_outputs_have_no_parts(cli, out, tmp_path):
    lower = write(tmp_path / "lower", *map(str.lower, lines_of(DEMO / "test.en")))
    files = ["--source", DEMO / "test.ar", "--reference", DEMO / "test.en", "--out", out]
    cli("report", *files, "--output", DEMO / "test.ar", "--output", lower)
    entry = report_of(out)["methods"]["lower"]
    assert entry["standard_bleu"] < entry["scores"]["all"]["bleu"]["score"] == 100
    assert entry["gain_from"] is None


def test_identical_outputs_are_never_significant_and_empty_subsets_say_so(run, out, tmp_path):
    reference = write(tmp_path / "reference", *lines_of(DEMO / "train.en")[:9])
    printed = run(lines_of(DEMO / "train.ar")[:9], "--reference", reference).out
    scores = report_of(out)["methods"]["auto"]["scores"]
    assert scores["all"]["bleu"]["against"]["baseline"] == {
        "gain": 0,
        "interval": [0, 0],
        "identical": True,
        "p": None,
    }
    assert scores["unknown_words"] is None
    assert "identical to the baseline" in printed
    assert "no sentences with unknown words" in printed


@pytest.fixture
def named_run(run, tmp_path):
    names = {"هندرسون": "Henderson", "ناكامورا": "Nakamoora", "ستوكهولم": "Holmia", "بارك": "Barak"}
    gold = write(
        tmp_path / "gold", *(f"{n}\t{a}\t\t{e}" for n, (a, e) in enumerate(names.items(), 1))
    )
    reference = write(
        tmp_path / "reference", *(f"{e} said that the meeting ended." for e in names.values())
    )
    lines = [f"قال {name} إن الاجتماع انتهى." for name in names]
    methods = [f"--method={name}" for name in ("replace", "oracle", "oracle-list")]
    return lambda *flags: run(lines, "--reference", reference, "--names", gold, *methods, *flags)


def test_names_causes_and_the_oracle_gap(named_run, out):
    named_run()
    report = report_of(out)
    methods = report["methods"]
    names = methods["replace"]["names"]
    assert (names["exact"], names["up_to_variants"]) == (25, 50)
    assert names["missed"] == {
        "spelling_variant": 1,
        "not_detected": 0,
        "not_among_candidates": 1,
        "not_chosen": 1,
    }
    assert methods["baseline"]["names"]["missed"]["not_detected"] == 4
    assert methods["oracle"]["names"]["exact"] == 100
    baseline, ours, listed, oracle = (
        methods[name]["scores"]["all"]["bleu"]["score"]
        for name in ("baseline", "replace", "oracle-list", "oracle")
    )
    assert baseline < ours < listed < oracle
    assert names["normalized_bleu"] > ours
    assert methods["replace"]["oracle_share"]["oracle"] == pytest.approx(
        100 * (ours - baseline) / (oracle - baseline), abs=0.01
    )
    assert report["gold_names"]["derivation"] == {"precision": 100, "recall": 75}


def test_a_method_that_passes_the_oracle_is_noted(run, out, tmp_path):
    reference = write(
        tmp_path / "reference",
        "Henderson said that the meeting ended.",
        "The minister rejected their budget.",
    )
    lines = ["قال هندرسون إن الاجتماع انتهى.", "رفض الوزير ميزانيتهم."]
    printed = run(lines, "--reference", reference, "--method=auto", "--method=oracle").out
    note = next(line for line in printed.splitlines() if "auto passes the oracle" in line)
    whole, names, meanings, rest = map(int, re.findall(r"(-?\d+)%", note))
    assert (names, meanings, rest) == (100, whole - 100, 0)


def test_report_repeats_a_run_without_its_decoder_and_threads_change_no_byte(
    cli, named_run, out, tmp_path
):
    named_run()
    cli("report", out, "--out", tmp_path / "again")
    out.rename(tmp_path / "first")
    named_run("--threads", 3)
    for path in (tmp_path / "again").glob("report.*"):
        assert (
            path.read_bytes()
            == (tmp_path / "first" / path.name).read_bytes()
            == (out / path.name).read_bytes()
        )
    assert len(list((tmp_path / "again").glob("report.*"))) == 5


def test_the_corrected_review_sheet_is_a_glossary(named_run, out, tmp_path):
    named_run()
    sheet = (out / "review.csv").read_text(encoding="utf-8-sig")
    probabilities = [float(row["probability"]) for row in csv.DictReader(sheet.splitlines())]
    assert probabilities == sorted(probabilities)
    assert len(probabilities) == 4
    corrected = write(out / "review.csv", sheet.replace(",Stockholm,", ",Holmia,"))
    assert "has your corrections" in named_run("--glossary", corrected).err
    assert ",Holmia," in corrected.read_text(encoding="utf-8")
    assert lines_of(out / "replace.txt")[2].startswith("Holmia said")


def test_exports_keep_a_system_name_as_text(cli, out):
    files = [
        "--source",
        DEMO / "test.ar",
        "--reference",
        DEMO / "test.en",
        "--output",
        DEMO / "test.ar",
    ]
    cli("report", *files, "--output", f"@a_b|<i>&$x%={DEMO / 'test.en'}", "--out", out)
    assert "\n'@a_b|<i>&$x%,all,6,bleu,100" in (out / "report.csv").read_text(encoding="utf-8")
    assert r"| @a\_b\|\<i\>\&\$x% | 100.00 |" in (out / "report.md").read_text(encoding="utf-8")
    assert r"@a\_b\textbar{}\textless{}i\textgreater{}\&\$x\% & 100.00" in (
        out / "report.tex"
    ).read_text(encoding="utf-8")
    assert "<i>" not in (out / "report.html").read_text(encoding="utf-8")


def test_report_refuses_unequal_files_and_foreign_folders(cli, out, tmp_path):
    files = ["--source", DEMO / "test.ar", "--reference", DEMO / "test.en"]
    assert (
        "has 360"
        in cli("report", *files, "--output", DEMO / "train.en", "--out", out, status=2).error
    )
    assert "no finished run" in cli("report", tmp_path, status=2).error


def test_the_page_says_what_it_leaves_out_and_the_scores_count_all(cli, out, tmp_path, monkeypatch):
    for module in ("page", "page_data"):
        monkeypatch.setattr(f"oovtranslit.evaluation.report.{module}.MOST_SENTENCES", 4)
    old = write(tmp_path / "old", *(f"{line} too" for line in lines_of(DEMO / "test.en")))
    files = ["--source", DEMO / "test.ar", "--reference", DEMO / "test.en", "--out", out]
    cli("report", *files, "--output", old, "--output", DEMO / "test.en")
    page = (out / "report.html").read_text(encoding="utf-8")
    assert "the first 4 of 6 changed sentences" in page
    assert ("Rotterdam" in page, "Edinburgh" in page) == (True, False)
    assert report_of(out)["sentences"]["all"] == 6
