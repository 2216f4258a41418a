import shutil

import pytest

from tests.paths import CONFIGS, lines_of, write
from tests.sentences import ENDED, SAID, decisions


def test_auto_tells_the_kinds_apart(run, out):
    run(
        [
            "رفض الوزير ميزانيتهم",
            "رفض والاقتراح",
            "يتخنبظون",
            "الاجتماعانتهى",
            "وصل الوزير إلى باريس.",
        ]
    )
    pronoun, conjunction, other, glued, known = lines_of(out / "auto.tok")
    assert "their budget" in pronoun
    assert "and" in conjunction.split()
    assert "proposal" in conjunction
    assert other == "yatkhanbazun"
    assert "meeting" in glued
    assert known == lines_of(out / "baseline.tok")[-1]
    assert [d["kind"] for d in decisions(out)] == ["known", "known", "other", "mended"]


@pytest.mark.parametrize(("choice", "wanted"), [("drop", ""), ("keep", "يتخنبظون")])
def test_other_unknowns(run, out, choice, wanted):
    run(["يتخنبظون"], "--other-unknowns", choice)
    assert lines_of(out / "auto.txt") == [wanted]


def test_a_compound_is_one_name_with_or_without_the_space(run, out, transliterator):
    run([SAID.format("عبد الرحمن"), SAID.format("عبدالرحمن")])
    name = transliterator.transliterate("عبد الرحمن", 1)[0].text
    assert lines_of(out / "auto.txt") == [ENDED.format(name)] * 2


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


def test_auto_overrules_the_table_only_where_it_is_weak(run, out, tmp_path):
    system = shutil.copytree(CONFIGS, tmp_path / "system")
    with (system / "toy/phrase-table").open("a", encoding="utf-8") as table:
        table.write("ويلز ||| wales ||| 0.5 0.5 0.5 0.5\nلاري ||| see ||| 1e-4 1e-4 0.1 0.1\n")
    tags = write(tmp_path / "tags", "1\tويلز", "1\tلاري", "2\tلاري")
    run(["ويلز لاري هندرسون", "لاري"], "--config", system / "plain.ini", "--tagger", tags)
    assert lines_of(out / "auto.txt") == ["Wales Larry Henderson", "Larry"]
