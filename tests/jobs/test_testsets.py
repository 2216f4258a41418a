"""Test sets in each job that reads a source, a reference or an output."""

import gzip
import json
import os
import re
import shutil
import subprocess

import pytest
from sacrebleu.dataset.wmt_xml import WMTXMLDataset
from sacrebleu.metrics import BLEU

import oovtranslit
from tests.marked_up import ARABIC, ENGLISH, in_documents, mteval_xml, nist_set, wmt_xml
from tests.paths import DEMO, lines_of, write

SOURCE, FIRST = in_documents(ARABIC), in_documents(ENGLISH)
OTHER = [line.replace("The ", "A & B's ").replace("said", "stated") for line in ENGLISH]
SECOND = in_documents([line.replace("&", "&amp;") for line in OTHER])
SGML = nist_set("srcset", {"": SOURCE})
FORMATS = {
    ".sgm": (SGML, nist_set("refset", {"A": FIRST, "B": dict(reversed(SECOND.items()))})),
    ".xml": (mteval_xml("srcset", {"": SOURCE}), mteval_xml("refset", {"A": FIRST, "B": SECOND})),
}


def report_of(folder):
    return json.loads((folder / "report.json").read_bytes())


def standard_bleu(lines, *references):
    return pytest.approx(BLEU().corpus_score(lines, references).score, abs=1e-3)


@pytest.fixture(scope="module", params=FORMATS)
def finished(request, config, tmp_path_factory):
    """A run's source, reference and translation, all in one format."""
    folder, suffix = tmp_path_factory.mktemp("set"), request.param
    source, reference = (
        write(folder / f"{name}{suffix}", text)
        for name, text in zip(("source", "reference"), FORMATS[suffix], strict=True)
    )
    oovtranslit.run(config, source, folder / "out", reference=reference, embedded=True)
    return source, reference, folder / "out" / f"translation{suffix}"


def test_a_run_scores_the_segments_and_answers_in_kind(finished, cli, out):
    source, reference, translation = finished
    folder = translation.parent
    report, lines = report_of(folder), lines_of(folder / "translation.txt")
    assert (report["references"], report["warnings"]) == (2, [])
    assert report["methods"]["auto"]["standard_bleu"] == standard_bleu(lines, ENGLISH, OTHER)
    assert lines_of(folder / "inputs" / "documents.txt") == ["1"] * 2 + ["3"] * 4
    written = translation.read_text(encoding="utf-8")
    assert re.findall(r"<seg [^>]*>(.*)</seg>", written) == lines
    assert 'trglang="eng"' in written

    cli(
        "report",
        "--source",
        source,
        "--reference",
        reference,
        "--output",
        translation,
        "--out",
        out,
    )
    assert report_of(out)["methods"]["baseline"]["standard_bleu"] == standard_bleu(
        lines, ENGLISH, OTHER
    )
    cli("report", folder, "--reference", f"{reference}#B", "--out", out)
    assert report_of(out)["methods"]["auto"]["standard_bleu"] == standard_bleu(lines, OTHER)


def test_mteval_accepts_the_translation_and_gives_our_score(finished):
    check_with_mteval(*finished)


def test_mteval_accepts_a_set_whose_attributes_have_no_quotes(config, tmp_path):
    """It reads such a value up to the end of the tag, so their order must stay."""
    attributes = "setid=mt03 srclang=Arabic trglang=English"

    def unquoted(name, side, doc_attributes, lines):
        segments = "".join(f"<seg id={n}>{line}</seg>\n" for n, line in enumerate(lines, 1))
        document = f"<DOC {doc_attributes}>\n{segments}</DOC>"
        return write(tmp_path / name, f"<{side} {attributes}>\n{document}\n</{side}>")

    source = unquoted("source.sgm", "srcset", "docid=a", ARABIC)
    reference = unquoted("reference.sgm", "refset", 'sysid="A" docid=a', ENGLISH)
    oovtranslit.run(config, source, tmp_path / "out", reference=reference, embedded=True)
    translation = tmp_path / "out" / "translation.sgm"
    assert lines_of(translation)[0] == f"<tstset {attributes}>"
    check_with_mteval(source, reference, translation)


def check_with_mteval(source, reference, translation):
    script = os.environ.get("OOVTRANSLIT_MTEVAL") or shutil.which("mteval-v13a.pl")
    if not script:
        pytest.skip("mteval-v13a.pl is neither on PATH nor in OOVTRANSLIT_MTEVAL")
    command = ["perl", script, "-c", "-b", "-s", source, "-r", reference, "-t", translation]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    theirs = float(re.search(r'BLEU score = (\S+) for system "auto"', printed)[1])
    ours = report_of(translation.parent)["methods"]["auto"]["standard_bleu"]
    assert 100 * theirs == pytest.approx(ours, abs=0.01)


def test_a_plain_run_leaves_no_stale_sgml(run, out):
    run([SGML], "--method", "drop")
    assert {path.name for path in out.glob("*.sgm")} == {"baseline.sgm", "drop.sgm"}
    run(ARABIC[:1], "--method", "drop")
    assert not list(out.glob("*.sgm"))


def test_documents_without_references_are_translated_and_not_scored(run, cli, out, tmp_path):
    references = {"A": {"xin/2": ENGLISH[2:]}, "B": {"xin/2": SECOND["xin/2"][:2]}}
    whole = wmt_xml(SOURCE, references)
    result = run([whole], "--reference", write(tmp_path / "set.xml", whole))
    assert "2 of the 6 lines have no reference" in result.err
    report, lines = report_of(out), lines_of(out / "auto.txt")
    assert (len(lines), report["sentences"]["all"], report["unscored"]) == (6, 4, 2)
    wanted = standard_bleu(lines[2:], ENGLISH[2:], [*OTHER[2:4], None, None])
    assert report["methods"]["auto"]["standard_bleu"] == wanted
    assert (report["warnings"], report["signatures"]["bleu"][:9]) == ([], "nrefs:var")
    cli("report", out)
    assert report_of(out) == report


def test_tags_earn_no_score_and_each_system_of_a_file_is_compared(cli, out, tmp_path):
    unrelated = in_documents(["Nothing alike at all here"] * 6)
    systems = write(tmp_path / "systems", nist_set("tstset", {"old": unrelated, "new": SECOND}))
    files = ["--source", write(tmp_path / "source", SGML), "--out", out]
    files += ["--reference", write(tmp_path / "reference", nist_set("refset", {"A": FIRST}))]
    cli("report", *files, "--output", systems)
    scores = {name: entry["standard_bleu"] for name, entry in report_of(out)["methods"].items()}
    assert scores == {"baseline": 0, "new": standard_bleu(OTHER, ENGLISH)}
    cli("report", *files, "--output", f"{systems}#new")
    assert report_of(out)["methods"]["baseline"]["standard_bleu"] == scores["new"]
    assert "(old, new)" in cli("report", *files, "--output", f"x={systems}", status=2).error
    part = write(tmp_path / "part", nist_set("tstset", {"new": {"AFP_1": OTHER[:2]}}))
    assert "xin/2, segment 1" in cli("report", *files, "--output", part, status=2).error


def test_columns_are_several_references(cli, out, tmp_path):
    table = write(tmp_path / "table", *map("\t".join, zip(OTHER, ENGLISH, strict=True)))
    files = ["--source", DEMO / "test.ar", "--reference", table, "--output", DEMO / "test.en"]
    cli("report", *files, "--out", out)
    report = report_of(out)
    assert (report["references"], report["methods"]["baseline"]["standard_bleu"]) == (2, 100)


def test_filters_read_a_compressed_set_from_standard_input(cli, config):
    def filtered(*command, text):
        return cli(*command, "--config", config, "--embedded", stdin=gzip.compress(text.encode()))

    plain = "\n".join(ARABIC)
    translated = filtered("translate", text=SGML).out
    assert translated.startswith('<tstset trglang="English" setid="demo" srclang="Arabic">')
    assert (
        re.findall(r"<seg [^>]*>(.*)</seg>", translated) == filtered("translate", text=plain).lines
    )
    assert filtered("markup", text=SGML).out == filtered("markup", text=plain).out


def test_docs_may_be_a_test_set(run, out, tmp_path):
    run(ARABIC, "--method", "drop", "--docs", write(tmp_path / "set", SGML))
    assert lines_of(out / "inputs" / "documents.txt") == ["1"] * 2 + ["3"] * 4


def test_repair_changes_only_the_arabic_of_the_outputs(cli, tmp_path):
    glossary = write(tmp_path / "glossary", "جونسون\tJohnson & Johnson")
    numbered = "هندرسون".encode("ascii", "xmlcharrefreplace").decode()
    output = {"AFP_1": ["&quot;جونسون&quot;\n  <b>said</b>", f"Met {numbered}."]}
    mended = {"AFP_1": ["&quot;Johnson &amp; Johnson&quot;\n  <b>said</b>", "Met Henderson."]}
    result = cli(
        "repair", "--glossary", glossary, stdin=wmt_xml(SOURCE, {"A": FIRST}, {"x": output})
    )
    assert result.out == wmt_xml(SOURCE, {"A": FIRST}, {"x": mended}) + "\n"


def test_tune_scores_only_what_has_a_reference(cli, config, tmp_path):
    def scores(source, reference):
        flags = ["--config", config, "--embedded", "--method=markup", "--out", tmp_path / "tuned"]
        log = cli("tune", "--source", source, "--reference", reference, *flags).err
        return re.findall(r"(\S+) BLEU", log)

    whole = write(tmp_path / "set", wmt_xml(SOURCE, {"A": {"xin/2": ENGLISH[2:]}}))
    plain = scores(write(tmp_path / "ar", *ARABIC[2:]), write(tmp_path / "en", *ENGLISH[2:]))
    assert float(plain[0]) > 0
    assert scores(whole, whole) == plain


def test_train_mt_pairs_segments_by_document(cli, tmp_path):
    def table(name, source, target):
        links = write(tmp_path / "links", *["0-0"] * 6)
        files = ["--source", source, "--target", target, "--alignment", links]
        cli("train-mt", *files, "--out", tmp_path / name)
        return (tmp_path / name / "phrase-table.gz").read_bytes()

    target = write(tmp_path / "target", nist_set("refset", {"A": dict(reversed(FIRST.items()))}))
    from_set = table("set", write(tmp_path / "source", SGML), target)
    assert from_set == table("plain", DEMO / "test.ar", DEMO / "test.en")


@pytest.mark.parametrize("source", ["xml", "whole", "sacrebleu's"])
def test_wmt_segments_are_scored_where_sacrebleu_scores_them(run, out, tmp_path, source):
    text = wmt_xml(SOURCE, {"A": in_documents([*ENGLISH[:-1], ""])})
    whole = write(tmp_path / "set.xml", text.replace('id="AFP_1"', 'id="AFP_1" testsuite="x"'))
    theirs = WMTXMLDataset._unwrap_wmt21_or_later(str(whole))
    lines = {"xml": lines_of(whole), "whole": ARABIC, "sacrebleu's": theirs["src"]}[source]
    result = run(lines, "--reference", whole, "--method", "drop")
    translated = lines_of(out / "drop.txt")
    if source != "sacrebleu's":
        assert "3 segment(s) are in test suites" in result.err
        translated = [translated[ARABIC.index(line)] for line in theirs["src"]]
    report = report_of(out)
    assert report["sentences"]["all"] == len(theirs["src"]) == 3
    assert report["methods"]["drop"]["standard_bleu"] == standard_bleu(translated, theirs["ref:A"])


def test_a_file_of_test_suites_alone_is_scored_with_a_notice(run, out, tmp_path):
    text = wmt_xml(SOURCE, {"A": FIRST}).replace("origlang", 'testsuite="x" origlang')
    result = run([text], "--reference", write(tmp_path / "set.xml", text), "--method", "drop")
    assert "sacrebleu would skip them" in result.err
    assert report_of(out)["sentences"]["all"] == 6


@pytest.mark.parametrize(
    ("typed", "is_noticed"),
    [("&eacute;", True), ("&apos;", True), ("&#233;", True), ("&quot;&lt;&amp;x; &no;", False)],
)
def test_entities_that_mteval_leaves_get_a_notice(run, tmp_path, typed, is_noticed):
    text = nist_set("refset", {"A": in_documents([f"{ENGLISH[0]} {typed}", *ENGLISH[1:]])})
    result = run([SGML], "--reference", write(tmp_path / "ref.sgm", text), "--method", "drop")
    assert ("mteval resolves only" in result.err) == is_noticed
