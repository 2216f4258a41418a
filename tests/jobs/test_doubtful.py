import json
import re

from tests.paths import lines_of, write
from tests.sentences import ENDED, SAID, decisions

SURE, GUESS = "هندرسون", "زظغخثزظ"


def test_the_marks_follow_the_probability_of_each_choice(cli, config, run, out):
    lines = [SAID.format(name) for name in (SURE, "وكافانو", "ماكلين", GUESS)]
    run(lines)
    plain, tokens = lines_of(out / "translation.txt"), lines_of(out / "translation.tok")
    choices = [record["choice"] for record in decisions(out) if record["choice"]]
    least = max(choice["probability"] for choice in choices)
    doubtful = [choice["text"].lower() for choice in choices if choice["probability"] < least]
    assert doubtful

    flags = ["--mark-doubtful", "--doubtful-below", least]
    run(lines, *flags)
    text = lines_of(out / "translation.txt")
    assert re.findall("⟦(.*?)⟧", " ".join(text).lower()) == doubtful
    assert [re.sub("[⟦⟧]", "", line) for line in text] == plain
    assert lines_of(out / "translation.tok") == tokens
    stdin = "\n".join(lines)
    assert cli("translate", "--config", config, "--embedded", *flags, stdin=stdin).lines == text


def test_repair_marks_what_is_below_the_probability(cli):
    def repaired(least):
        return cli("repair", "--mark-doubtful", "--doubtful-below", least, stdin="met كافانو.").out

    assert re.fullmatch(r"met ⟦[A-Z]\w+⟧\.\n", repaired(1))
    assert re.fullmatch(r"met [A-Z]\w+\.\n", repaired(0.01))


def test_the_marks_do_not_count_in_a_report(run, out, tmp_path):
    reference = write(tmp_path / "reference", ENDED.format("Henderson"))
    reports = []
    for flags in ([], ["--mark-doubtful", "--doubtful-below", 1]):
        run([SAID.format(GUESS) + f" {SURE}"], "--reference", reference, *flags)
        reports.append(json.loads((out / "report.json").read_bytes()))
    assert "⟦" in lines_of(out / "translation.txt")[0]
    assert reports[0] == reports[1]


def test_a_probability_past_one_is_refused(run):
    assert "a probability from 0 to 1" in run([], "--doubtful-below", 50, status=2).error
