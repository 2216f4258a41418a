import pytest

from oovtranslit.methods.names import METHODS
from tests.paths import lines_of, write
from tests.sentences import ENDED, SAID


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
