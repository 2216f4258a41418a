import pytest

from oovtranslit.text.arabic import tokenize
from tests.paths import lines_of
from tests.sentences import ENDED, SAID, decisions

TIMES = 70
PARAGRAPH = " ".join([SAID.format("هندرسون"), "زار جونسون a.org/b.c اليوم."] * TIMES)
WANTED = " ".join([ENDED.format("Henderson"), "Johnson visited a.org/b.c today."] * TIMES)


def test_a_paragraph_gives_one_line_with_records_in_its_positions(cli, config, run, out, decoder):
    tokens = tokenize(PARAGRAPH)
    assert len(tokens) > 1000
    lines = ["لندن", PARAGRAPH, "", "هندرسون"]
    run(lines, *decoder)
    assert lines_of(out / "translation.txt") == ["London", WANTED, "", "Henderson"]
    assert cli("translate", "--config", config, *decoder, stdin=PARAGRAPH).lines == [WANTED]
    places = [(2, at, at + 1) for at, token in enumerate(tokens) if token.raw == "هندرسون"]
    found = [(r["line"], r["start"], r["end"]) for r in decisions(out) if r["word"] == "هندرسون"]
    assert found == [*places, (4, 0, 1)]


@pytest.mark.parametrize("method", ["replace", "markup", "tagged-table", "confusion"])
def test_the_other_methods_take_a_paragraph(run, out, method):
    run([PARAGRAPH], "--method", method)
    (line,) = lines_of(out / f"{method}.txt")
    assert line.count("Henderson") == TIMES


def test_only_the_sentence_that_is_still_too_long_is_skipped(run, out):
    endless = "لندن " * 1001 + "لندن."
    line = f"{SAID.format('هندرسون')} {endless} باريس"
    assert "line 1: 1003 tokens" in run([line], status=2).error
    assert run([line], "--skip-long").err.count("left untranslated") == 1
    assert lines_of(out / "translation.txt") == [f"{ENDED.format('Henderson')} {endless} Paris"]
