import json
import os
import shutil
import tomllib

import pytest

import oovtranslit
from oovtranslit.methods.names import METHODS
from tests.paths import CONFIGS, DEMO, FIXTURES, lines_of, write

SAID = "قال {} إن الاجتماع انتهى."
ENDED = "{} said that the meeting ended."


def decisions(out):
    return [json.loads(line) for line in lines_of(out / "decisions.jsonl")]


def test_every_method_on_each_decoder(run, out, decoder, tmp_path):
    lines = [SAID.format("هندرسون"), "", "وصل الوزير إلى باريس."]
    reference = write(
        tmp_path / "reference", ENDED.format("Hendersson"), "", "The minister arrived in Paris."
    )
    result = run(
        lines, *decoder, "--reference", reference, *(f"--method={name}" for name in METHODS)
    )
    assert ("Moses" if "--moses" in decoder else "embedded decoder") in result.err
    special = {
        "baseline": "هندرسون",
        "drop": "",
        "oracle": "Hendersson",
        "oracle-list": "Hendersson",
    }
    for method in METHODS:
        first, empty, known = lines_of(out / f"{method}.txt")
        assert first.lower() == ENDED.format(special.get(method, "Henderson")).lower().strip(), (
            method
        )
        assert (empty, known.lower()) == ("", "the minister arrived in paris.")
    assert lines_of(out / "markup.tok")[0] == "henderson said that the meeting ended ."
    assert not (out / "translation.txt").exists()


def test_the_default_run_and_the_api(config, out):
    result = oovtranslit.run(config, DEMO / "test.ar", out, embedded=True)
    assert (result.decoder, result.report, list(result.texts)) == (
        "embedded",
        None,
        ["baseline", "auto"],
    )
    for ending in ("txt", "tok"):
        assert lines_of(out / f"translation.{ending}") == lines_of(out / f"auto.{ending}")
    assert "Senator McGregor said" in lines_of(out / "translation.txt")[0]
    first = next(decision for decision in decisions(out) if decision["unknown"])
    assert (first["line"], first["start"], first["word"], first["kind"]) == (
        1,
        2,
        "ماكغريغور",
        "name",
    )
    assert first["choice"] in first["candidates"]
    with pytest.raises(oovtranslit.InputError, match="unknown setting 'colour'"):
        oovtranslit.run(config, DEMO / "test.ar", out, colour=1)


def test_moses_on_path_is_used(config, out, moses, tmp_path, monkeypatch):
    (tmp_path / "moses").symlink_to(moses)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    assert oovtranslit.run(config, DEMO / "test.ar", out, method="3").decoder == "moses"


@pytest.mark.parametrize("method", ["replace", "markup", "auto"])
def test_prefixes_are_translated_but_names_keep_their_letters(run, out, method):
    run(["وهندرسون", "لرويترز", "وليد", "واشنطن"], "--method", method)
    conjunction, preposition, *whole = lines_of(out / f"{method}.txt")
    assert conjunction == "And Henderson"
    assert preposition in ("To Reuters", "Of Reuters", "For Reuters")
    assert whole == ["Walid", "Washington"]


def test_special_characters_come_out_as_typed(run, out, decoder):
    typed = [
        "3 < 5",
        "a|b",
        "[x]",
        "&",
        "<ne>",
        "iPhone",
        "UNKx",
        "|0-0|",
        "$name",
        "AT&T",
        "&amp;",
    ]
    run(
        [f"قال هندرسون {text}" for text in typed],
        *decoder,
        "--method=4",
        "--method=confusion",
        "--method=2",
    )
    for method in ("baseline", "markup", "confusion", "tagged-table"):
        for text, line in zip(typed, lines_of(out / f"{method}.txt"), strict=True):
            assert all(part in line for part in text.split()), (method, line)


def test_own_tokens_pass_through(run, out, decoder):
    run(["قال هندرسون &amp; a|b"], *decoder, "--tokenized", "--method", "markup")
    assert {"henderson", "&amp;", "a&#124;b"} <= set(lines_of(out / "markup.tok")[0].split())


def test_auto_tells_the_kinds_apart(run, out):
    run(
        [
            "رفض الوزير ميزانيتهم",
            "رفض والاقتراح",
            "يختلطون",
            "الاجتماعانتهى",
            "وصل الوزير إلى باريس.",
        ]
    )
    pronoun, conjunction, other, glued, known = lines_of(out / "auto.tok")
    assert "their budget" in pronoun
    assert "and" in conjunction.split()
    assert "proposal" in conjunction
    assert other == "yakhtaltun"
    assert "meeting" in glued
    assert known == lines_of(out / "baseline.tok")[-1]
    assert [d["kind"] for d in decisions(out)] == ["known", "known", "other", "known"]


@pytest.mark.parametrize(("choice", "wanted"), [("drop", ""), ("keep", "يختلطون")])
def test_other_unknowns(run, out, choice, wanted):
    run(["يختلطون"], "--other-unknowns", choice)
    assert lines_of(out / "auto.txt") == [wanted]


def test_a_compound_is_one_name_with_or_without_the_space(run, out):
    run([SAID.format("عبد الرحمن"), SAID.format("عبدالرحمن")])
    assert lines_of(out / "auto.txt") == [ENDED.format("Abdulrahman")] * 2


def test_a_document_spells_a_name_one_way(run, out, tmp_path):
    lines = [SAID.format(name) for name in ("دُرفيتش", "دُرفيتش", "ودَرفيتش")]

    def spellings(*labels):
        run(lines, "--docs", write(tmp_path / "docs", *labels))
        return {decision["choice"]["name"] for decision in decisions(out)}

    assert len(spellings("a", "a", "b")) == 2
    (name,) = spellings("a", "a", "a")
    assert all(name in line for line in lines_of(out / "auto.txt"))


def test_the_glossary_wins_over_model_and_table(run, out, tmp_path, decoder):
    glossary = write(
        tmp_path / "glossary", "هندرسون\tMcH<e>nder|son", "باريس\tLutetia", "نيو يورك\tNew York"
    )
    run(
        [SAID.format("وهندرسون"), "وصل الوزير إلى باريس.", "وصل الوزير إلى نيو يورك."],
        *decoder,
        "--glossary",
        glossary,
    )
    name, *places = lines_of(out / "auto.txt")
    assert "nd McH<e>nder|son" in name
    assert places == ["The minister arrived in Lutetia.", "The minister arrived in New York."]


def test_class_labels_follow_their_own_source_word(cli, tmp_path, out, decoder):
    write(
        tmp_path / "table",
        "$name ب $name ||| $name after $name ||| 1 ||| 0-2 1-1 2-0",
        "$name ||| $name ||| 0.1 ||| 0-0",
    )
    ini = write(
        tmp_path / "moses.ini",
        "[input-factors]\n0\n[mapping]\n0 T 0\n[feature]\nUnknownWordPenalty",
        "PhraseDictionaryMemory name=T num-features=1 path=table input-factor=0 output-factor=0",
        "[weight]\nUnknownWordPenalty0= 1\nT= 1",
    )
    tags = write(tmp_path / "tags", "1\tلندن", "1\tمدريد\t0.99")
    flags = ["--source", write(tmp_path / "source", "لندن ب مدريد"), "--tagger", tags, "--out", out]
    cli("run", "--config", ini, *flags, *decoder, "--method", "name-class", "--method", "confusion")
    assert (
        lines_of(out / "name-class.txt")
        == lines_of(out / "confusion.txt")
        == ["Madrid after London"]
    )


@pytest.mark.parametrize(("probability", "named"), [(0.31, False), (0.9999, True)])
def test_confusion_weighs_the_tagger_against_the_table(run, out, tmp_path, probability, named):
    tags = write(tmp_path / "tags", f"1\tسليم\t{probability}")
    glossary = write(tmp_path / "glossary", "سليم\tSeleem")
    flags = ["--tagger", tags, "--glossary", glossary, "--table-weight", 3]
    assert (
        "without name classing" in run([SAID.format("سليم")], *flags, "--method", "confusion").err
    )
    assert lines_of(out / "confusion.txt") == [ENDED.format("Seleem" if named else "Salim")]


def test_settings_come_from_a_file_and_flags_win(cli, config, tmp_path):
    write(tmp_path / "source", "هندرسون")
    settings = write(
        tmp_path / "run.toml",
        f"config = {json.dumps(str(config))}\nsource = 'source'\nout = 'out'\nembedded = true",
        "method = [4]\n[tuning.markup]\nnbest = 2\nalpha = 1.5",
    )
    cli("run", "--settings", settings, "--nbest", 3)
    manifest = json.loads((tmp_path / "out/run.json").read_bytes())
    assert (
        manifest["tuning"]["markup"]["alpha"],
        len(decisions(tmp_path / "out")[0]["candidates"]),
    ) == (1.5, 3)
    assert {"versions", "sha256", "seconds"} < manifest.keys()
    assert "Decoding with" in (tmp_path / "out/run.log").read_text(encoding="utf-8")
    assert (
        "run.toml: threads is 'two'"
        in cli("run", "--settings", write(settings, "threads = 'two'"), status=2).error
    )


def test_tuning_writes_settings_that_run_reads(cli, config, run, out, tmp_path, decoder):
    dev = [
        "--source",
        DEMO / "test.ar",
        "--reference",
        DEMO / "test.en",
        "--config",
        config,
        *decoder,
    ]
    spoiled = write(tmp_path / "start.toml", "[weights]\nLM0 = [-0.1]\n[tuning.markup]\nnbest = 1")
    tuned = tmp_path / "tuned.toml"
    log = cli(
        "tune",
        *dev,
        "--settings",
        spoiled,
        "--method",
        "markup",
        "--weight-rounds",
        3,
        "--out",
        tuned,
    ).err
    scores = [
        float(line.split()[-2]) for line in log.splitlines() if line.startswith("weights after")
    ]
    assert max(scores) > scores[0] + 10
    assert set(tomllib.loads(tuned.read_text())["tuning"]["markup"]) == {"alpha", "nbest"}
    run(lines_of(DEMO / "test.ar"), "--settings", tuned, "--reference", DEMO / "test.en", *decoder)
    baseline = json.loads((out / "report.json").read_bytes())["methods"]["baseline"]
    assert baseline["scores"]["all"]["bleu"]["score"] == pytest.approx(max(scores), abs=0.01)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--reference", DEMO / "test.en"], "source.ar has 1 lines, but"),
        (["--docs", DEMO / "test.en"], "test.en has 6"),
        (["--method", "oracle"], "--names or --reference"),
        (["--method", "best"], "choose from baseline"),
        (["--alpha", "nan"], "alpha is nan"),
        (["--moses", "nowhere"], "not a program"),
        (["--model", "nowhere"], "no such model"),
        (["--names", FIXTURES / "names.tsv"], "names.tsv, line 1"),
        (["--colour"], "unrecognized"),
    ],
)
def test_wrong_usage_is_refused_before_decoding(run, out, flags, message):
    assert message in run(["هندرسون"], *flags, status=2).error
    assert not (out / "work").exists()


def test_swapped_files_get_a_warning(run):
    assert "has no Arabic" in run(["Some English."], "--method", "drop").err


def test_an_empty_source_gives_empty_results(run, out, tmp_path):
    assert "no sentences" in run([], "--reference", write(tmp_path / "reference")).out
    assert lines_of(out / "translation.txt") == []


def test_a_line_past_the_limits(run, out):
    lines = ["هندرسون", "لندن، " * 600, "ب" * 1001]
    assert "line 2: 1200 tokens" in run(lines, status=2).error
    assert run(lines, "--skip-long").err.count("left untranslated") == 2
    assert lines_of(out / "translation.txt") == ["Henderson", lines[1].strip(), lines[2]]


def test_translate_matches_run_in_one_pass(cli, run, out, config, decoder):
    run(lines_of(DEMO / "test.ar"), *decoder)
    assert cli("translate", DEMO / "test.ar", "--config", config, *decoder).lines == lines_of(
        out / "auto.txt"
    )


def test_moses_is_asked_what_it_knows_when_the_table_is_unreadable(cli, moses, tmp_path):
    ini = (
        (CONFIGS / "plain.ini")
        .read_text(encoding="utf-8")
        .replace("path=toy", f"path={CONFIGS}/toy")
    )
    config = write(
        tmp_path / "moses.ini", ini.replace("num-features=4", "num-features=4 cache-size=9")
    )
    result = cli("translate", "--config", config, "--moses", moses, stdin="رفض والتقرير\n")
    assert "first pass" in result.err
    assert {"and", "report"} <= set(result.out.lower().split())


def test_markup_filter(cli, config, tmp_path):
    def markup(*flags):
        return cli("markup", "--nbest", 2, *flags, stdin="قال هندرسون: 3 < 5\n\n").lines

    line, empty = markup("--config", config)
    assert line.startswith('قال <name translation="henderson||')
    assert line.endswith('">هندرسون</name> : 3 &lt; 5')
    assert 'prob="0.1||' in line
    assert empty == ""
    assert (
        markup("--unknowns", write(tmp_path / "unknowns", "هندرسون ", "")) == markup() == [line, ""]
    )
    portage = line.replace("name", "NAME").replace("translation", "target").replace("||", "|")
    assert markup("--syntax", "portage")[0] == portage
    assert "henderson" in cli("decode", "-f", config, "-xml-input", "exclusive", stdin=line).out


def test_five_candidates_are_kept_even_if_no_list_has_them(cli, tmp_path):
    unknowns = write(tmp_path / "unknowns", "زظغخثزظ")
    assert cli("markup", "--unknowns", unknowns, stdin="زظغخثزظ").out.count("||") >= 2 * 4


def test_repair_changes_only_the_arabic(cli, config):
    text = "He met  هندرسون وماكغريغور، (in \u200fستوكهولم) <b>\n"
    text += "plain  text\n\nthe ميزانيتهم يختلطون x\n"
    assert cli("repair", "--config", config, "--other-unknowns", "drop", stdin=text).lines == [
        "He met  Henderson and McGregor, (in Stockholm) <b>",
        "plain  text",
        "",
        "the their budget x",
    ]
    assert cli("repair", "--tokenized", stdin="said أوهاغان .").out == "said o&apos;hagan .\n"


def test_the_demo_says_what_it_is(cli):
    out = cli("demo", "--embedded").out
    assert out.startswith("A demo")
    assert "before  Senator ماكغريغور said" in out
    assert "after   Senator McGregor said" in out


def test_auto_overrules_the_table_only_where_it_is_weak(run, out, tmp_path):
    system = shutil.copytree(CONFIGS, tmp_path / "system")
    with (system / "toy/phrase-table").open("a", encoding="utf-8") as table:
        table.write("ويلز ||| wales ||| 0.5 0.5 0.5 0.5\nلاري ||| see ||| 1e-4 1e-4 0.1 0.1\n")
    tags = write(tmp_path / "tags", "1\tويلز", "1\tلاري", "2\tلاري")
    run(["ويلز لاري هندرسون", "لاري"], "--config", system / "plain.ini", "--tagger", tags)
    assert lines_of(out / "auto.txt") == ["Wales Larry Henderson", "See"]
