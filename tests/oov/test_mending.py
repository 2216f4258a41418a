"""The sentences here are model-written."""

import pytest

from tests.paths import CONFIGS, lines_of, write
from tests.sentences import ENDED, SAID, decisions

CLEAN = "وصل الوزير إلى باريس."


@pytest.mark.parametrize(
    "typed",
    [
        "وصلالوزير إلى باريس.",
        "وصلالوزيرإلىباريس.",
        "وَصَلَالوَزِيرُ إلى باريس.",
        "وصل الوزييييير إلى باريس.",
        "وصل االوزير إلى باريس.",
    ],
)
def test_a_mistyped_sentence_translates_as_the_clean_one(run, out, decoder, typed):
    run([CLEAN, typed], *decoder)
    assert lines_of(out / "auto.tok") == ["the minister arrived in paris ."] * 2
    assert lines_of(out / "baseline.tok")[1] != lines_of(out / "baseline.tok")[0]


def test_a_name_inside_a_run_is_a_name_and_all_parts_keep_the_place_as_typed(run, out):
    run([SAID.format("هندرسون").replace(" ", "")])
    assert lines_of(out / "auto.txt") == [ENDED.format("Henderson")]
    records = decisions(out)
    assert [record["kind"] for record in records] == ["mended", "name", "mended"]
    assert {(record["start"], record["end"]) for record in records} == {(0, 1)}
    assert "meeting" in records[-1]["choice"]["text"]


def test_a_part_that_the_system_lacks_gets_its_meaning(run, out):
    run(["رفضالوزيرالفرقاطات"])
    assert {"minister", "frigates"} <= set(lines_of(out / "auto.tok")[0].split())


def test_moses_starts_as_often_for_many_runs_as_for_one(cli, moses, tmp_path):
    ini = (CONFIGS / "plain.ini").read_text(encoding="utf-8")
    unreadable = ini.replace("num-features=4", "num-features=4 cache-size=9")
    config = write(tmp_path / "moses.ini", unreadable.replace("path=toy", f"path={CONFIGS}/toy"))
    counting = write(tmp_path / "moses", "#!/bin/sh", f"echo >>{tmp_path}/n", f'exec {moses} "$@"')
    counting.chmod(0o755)

    def starts(lines):
        write(tmp_path / "n")
        text = "وصلالوزير إلىباريس.\n" * lines
        result = cli("translate", "--config", config, "--moses", counting, stdin=text)
        assert {line.lower() for line in result.lines} == {"the minister arrived in paris."}
        return len(lines_of(tmp_path / "n"))

    assert starts(60) == starts(1)


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ("مجلسالأمن", "the security council"),
        ("نافاروأيضًا", "navarro also"),
        ("تدابيرمماثلة", "similar measures"),
        ("مستقلبنا", "our future"),
        ("المدرسه", "the school"),
    ],
)
def test_repair_mends_typing(cli, typed, wanted):
    assert cli("repair", stdin=f"x {typed}, y").out.lower() == f"x {wanted}, y\n"


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("مرحباااا", "مرحبا"),
        ("مممممتاز", "ممتاز"),
        ("هندرسوووون", "هندرسون"),
        ("لايمكن", "لا يمكن"),
    ],
)
def test_repair_reads_a_word_as_it_was_meant(cli, typed, clean):
    mended, wanted = cli("repair", stdin=f"{typed}\n{clean}").lines
    assert mended == wanted


@pytest.mark.parametrize("name", ["عبدالرحمن", "ماكلين", "ستوكهولم", "روزنشتاين", "مانافورت"])
def test_a_name_is_neither_split_nor_corrected(run, out, name):
    run([SAID.format(name)])
    assert [record["word"] for record in decisions(out) if record["unknown"]] == [name]


def test_a_word_of_the_glossary_stays_whole(run, out, tmp_path):
    run([SAID.format("مجلسالأمن")], "--glossary", write(tmp_path / "glossary", "مجلسالأمن\tUNSC"))
    assert lines_of(out / "auto.txt") == [ENDED.format("UNSC")]
