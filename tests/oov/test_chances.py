"""The sentences here are model-written."""

from tests.paths import write
from tests.sentences import SAID, decisions


def test_a_choices_probability_follows_how_safe_it_is(run, out, tmp_path):
    words = ["هندرسون", "زغبلتشكوف", "ميزانيتهم", "يتخنبظون", "ماكلين"]
    run(map(SAID.format, words), "--glossary", write(tmp_path / "glossary", "ماكلين\tMcLean"))
    chance = {d["word"]: d["choice"]["probability"] for d in decisions(out) if d["choice"]}
    well_known, made_up, ordinary, romanized, listed = (chance[word] for word in words)
    assert made_up < 0.5 < well_known < listed == 1
    assert romanized < 0.3
    assert 0.7 < ordinary < 1


def test_the_wording_of_a_meaning_does_not_change_its_chance(run, out):
    run(["رفض بميزانيتهم"])
    (record,) = (d for d in decisions(out) if d["unknown"])
    budgets = [c for c in record["candidates"] if c["text"].endswith("their budget")]
    assert len(budgets) > 1
    assert {c["probability"] for c in budgets} == {record["choice"]["probability"]}
