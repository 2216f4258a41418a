"""The parts of a name in several columns, and one spelling for each word."""

import csv
import json
import random

import pytest

from oovtranslit import Transliterator
from tests.files.workbooks import write_workbook
from tests.jobs.test_column import load
from tests.paths import write

PARTS = ["--column", "First", "--column", "Father", "--column", "Family"]
BROTHERS = ["محمد يوسف حسين الشريف", "أحمد يوسف حسين الشريف", "رشيد يوسف حسين الشريف"]


@pytest.fixture
def spell(cli):
    """Gives each row's spellings."""

    def spell_rows(rows, *flags, header="First,Father,Family"):
        text = "".join(f"{line}\n" for line in [header, *rows])
        result = cli("transliterate", "--model", "fast", *flags, stdin=text)
        spell_rows.err, spell_rows.lines = result.err, result.lines
        headings, *cells = csv.reader(result.lines)
        columns = [at for at, heading in enumerate(headings) if "spelling" in heading]
        return [[row[at] for at in columns] for row in cells]

    return spell_rows


@pytest.fixture
def lines(cli):
    def spell_lines(names, *flags):
        return cli("transliterate", "--model", "fast", *flags, stdin="\n".join([*names, ""])).lines

    return spell_lines


def test_kind_and_article_are_those_of_the_python_call(lines):
    names = ["القاهرة", "السيد محمود السيد علي", "خالد الشريف"]
    for kind in ("person", "place"):
        model = Transliterator("fast", kind=kind, article="El")
        wanted = [model.transliterate(name)[0].text for name in names]
        assert lines(names, "--kind", kind, "--article", "El") == wanted
        assert (wanted[0] == "Cairo") == (kind == "place")


def test_the_parts_are_one_spelling_of_the_whole_name(spell):
    rows = ["جو,,بايدن", "عبد الله,عبد الرحمن,الشريف", "محمد,بن,سلمان", "نور الدين,أبو بكر,آل ثاني"]
    model = Transliterator("fast", kind="person")
    for row, parts in zip(rows, spell(rows, *PARTS), strict=True):
        whole = model.transliterate(" ".join(row.replace(",", " ").split()))[0].text
        assert " ".join(filter(None, parts)) == whole
    assert spell.lines[0].split(",")[3:6] == [
        *("First spelling", "First probability", "Father spelling")
    ]


def test_no_part_lands_in_another_column(spell):
    """Each part is known by some letters that all its spellings have."""
    marks = {
        "عبد الله": "abd",
        "عبدالرحمن": "hm",
        "بن": "n",
        "أبو زيد": "z",
        "الخطيب": "kh",
        "": "",
    }
    marks |= {"نور الدين": "r", "آل سعود": "s", "فاطمة": "f", "Mary Ann": "mary ann", "عبد": "b"}
    choose = random.Random(1).choices
    rows = [["فاطمة", *choose(list(marks), k=2)] for _ in range(40)]
    rows += [["عبد", "الله", "فاطمة"], ["دي", "كابريو", ""], ["نور", "الدين", "الخطيب"]]
    for row, parts in zip(rows, spell(map(",".join, rows), *PARTS), strict=True):
        for cell, part in zip(row, parts, strict=True):
            assert bool(cell) == bool(part), parts
            assert marks.get(cell, "") in part.lower(), parts
            assert part.lower().split()[-1:] not in (["al"], ["el"]), parts
            assert len(part.split()) <= len(cell.split()) + 1, parts


def test_parts_that_are_latin_stand_ins_or_titles(spell):
    rows = ["محمد,McDonald-Smith,علي", "محمد,لا يوجد,-", "السيد,محمود,علي", "الدكتور,سارة,علي"]
    latin, missing, sayed, doctor, english = spell([*rows, "Mahmoud,,Darwish"], *PARTS)
    assert (latin[1], missing[1:], doctor[0]) == ("McDonald-Smith", ["", ""], "Dr.")
    assert "Say" in sayed[0]
    assert english == ["محمود", "", "درويش"]


def test_parts_follow_the_flags_order_the_glossary_and_nbest(spell, tmp_path):
    glossary = write(tmp_path / "glossary", "عبدالله,Xavier", "علي,Aly")
    flags = ["--column", "C", "--column", "First", "--glossary", glossary, "--nbest", 2]
    [[xavier, _, first, second]] = spell(["خالد,,عبد الله"], *flags)
    assert (xavier, first[:2], second[:2]) == ("Xavier", "Kh", "Kh")
    assert first != second


def test_a_second_run_fills_only_the_empty_parts(spell):
    [[first, _, family]] = spell(["محمد,يوسف,الشريف"], *PARTS)
    header, row = spell.lines
    cells = row.split(",")
    cells[3], cells[5] = "", "Yusuph"
    assert spell([",".join(cells)], *PARTS, header=header) == [[first, "Yusuph", family]]


@pytest.mark.parametrize(
    ("columns", "message"),
    [(["First", "A"], "are one column"), (["First", "Last"], "no column is called 'Last'")],
)
def test_columns_that_are_wrong_are_named(cli, columns, message):
    flags = [word for column in columns for word in ("--column", column)]
    assert message in cli("transliterate", *flags, stdin="First,Family\nمحمد,علي", status=2).error


def test_brothers_share_their_father_and_family(lines, spell):
    countries = ["مصري", "جزائري", "سعودي"]
    rows = [f"{name},{country}" for name, country in zip(BROTHERS, countries, strict=True)]
    flags = ["--column", "Name", "--country-column", "From"]
    for extra, count in ([], 3), (["--consistent"], 1):
        found = spell(rows, *flags, *extra, header="Name,From")
        assert len({name.partition(" ")[2] for (name,) in found}) == count
    assert len({line.partition(" ")[2] for line in lines(BROTHERS, "--consistent")}) == 1


def test_a_word_is_alike_in_every_column_and_however_it_is_typed(spell):
    rows = ["أحمد,عبد الله,فاطمة,EG", "فاطمه,احمد,عبدالله,DZ", "عبد اللّه,فاطمة,أَحْمَد,SA"]
    flags = [*PARTS, "--consistent", "--country-column", "D"]
    first, second, third = spell(rows, *flags, header="First,Father,Family,From")
    assert first == [*second[1:], second[0]] == [third[2], *third[:2]]


def test_letters_that_make_another_name_are_not_folded(lines, tmp_path):
    glossary = write(tmp_path / "glossary", "يسرى,Yosra", "يسري,Yousry", "مصطفى,Moustapha")
    names = ["يسرى أحمد", "يسري أحمد", "مصطفى آل سعود", "مصطفي السعود"]
    found = [line.split(" ", 1) for line in lines(names, "--consistent", "--glossary", glossary)]
    assert [first for first, _ in found] == ["Yosra", "Yousry", "Moustapha", "Moustapha"]
    assert found[2][1] != found[3][1]


def test_vowel_marks_that_make_another_name_are_not_folded(lines, tmp_path):
    glossary = write(tmp_path / "glossary", "سُلَيْم حداد,Sulaym Haddad", "سَلِيم نصر,Salim Nasr")
    names = ["سُلَيْم حداد", "سَلِيم نصر", "خالد سُلَيْم", "خالد سَلِيم"]
    found = lines(names, "--consistent", "--glossary", glossary)
    assert [line.split()[1] for line in found[2:]] == ["Sulaym", "Salim"]


def test_what_does_not_recur_is_spelled_as_ever(lines):
    names = ["ليوناردو دي كابريو", "", "د. سارة علي", "Mahmoud Darwish", "12", "الملك فهد الثاني"]
    assert lines(names, "--consistent") == lines(names)


def test_titles_blessings_and_signs_stay(lines):
    names = ["الشيخ يوسف (حسين)", "يوسف حسين رحمه الله", "د/ حسين الشيخ", "يوسف Smith، حسين"]
    sheikh, blessed, doctor, mixed = lines(names, "--consistent", "--kind", "person")
    yusuf, husayn, _ = blessed.split(" ", 2)
    assert blessed.endswith("(may God have mercy on him)")
    assert (sheikh, mixed) == (f"Sheikh {yusuf} ({husayn})", f"{yusuf} Smith, {husayn}")
    assert doctor.startswith(f"Dr. {husayn} ")


def test_an_entry_for_a_whole_name_leads_its_words(lines, tmp_path):
    glossary = write(tmp_path / "glossary", f"{BROTHERS[0]},Muhammad Yousuf Husain Al-Shareef")
    found = lines(BROTHERS, "--consistent", "--glossary", glossary)
    assert {line.partition(" ")[2] for line in found} == {"Yousuf Husain Al-Shareef"}


def test_a_correction_leads_the_new_rows_and_nothing_is_overwritten(spell):
    flags = ["--column", "Name", "--consistent"]
    before = spell(BROTHERS, *flags, header="Name")
    header, *rows = spell.lines
    father = before[0][0].split()[1]
    rows[2] = rows[2].replace(father, "Yoossuph")
    *old, (new,) = spell([*rows, "خالد يوسف حسين الشريف,,"], *flags, header=header)
    assert old[:2] == before[:2]
    assert new.split()[1:] == old[2][0].split()[1:]
    assert f"{father} for Yoossuph" in spell.err


def test_every_format_has_the_consistent_spelling_first(lines):
    wanted = lines(BROTHERS, "--consistent")
    flags = ["--consistent", "--nbest", 3, "--format", "jsonl", "--explain"]
    for line, best in zip(lines(BROTHERS, *flags), wanted, strict=True):
        texts = [candidate["text"] for candidate in json.loads(line)["candidates"]]
        assert (texts[0], len(set(texts))) == (best, 3)
    assert lines(BROTHERS[::-1], "--consistent") == wanted[::-1]


def test_the_sheets_of_a_workbook_are_one_file(cli, tmp_path):
    sheets = {
        country: [["Name", "From"], [name, country]]
        for country, name in zip(["EG", "DZ", "SA"], BROTHERS, strict=True)
    }
    path = write_workbook(tmp_path / "a.xlsx", **sheets)
    flags = ["--column", "Name", "--country-column", "From", "--consistent", "--out", path]
    cli("transliterate", path, "--model", "fast", *flags)
    assert len({sheet["C2"].value.partition(" ")[2] for sheet in load(path.read_bytes())}) == 1
