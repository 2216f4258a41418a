"""`transliterate --column` adds to a sheet, and changes nothing that was in it."""

import csv
import datetime
import io
import re
import subprocess
import zipfile

import openpyxl
import pytest
import xlsxwriter

from oovtranslit import Transliterator
from oovtranslit.files.pairs import read_pairs
from oovtranslit.files.sheets.labels import is_label
from oovtranslit.transliterators.many_names import map_names
from tests.files.workbooks import write_workbook
from tests.paths import COMMAND, FIXTURES, ROOT, write

MODEL = FIXTURES / "formats/model-1/fast.model"


@pytest.fixture
def spell(cli, tmp_path):
    """Gives the new file's bytes. The glossary makes the spellings known, with probability 1."""
    pairs = ["محمد\tMohammed", "سميث\tSmith, Jr.", "دفورجاك\tDvořák", "بارك\t\u2060=Park()"]
    glossary = write(tmp_path / "glossary", *pairs)

    def spell_column(content, *flags, column="name", status=0):
        path, out = tmp_path / "sheet", tmp_path / "out"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        common = ["--model", MODEL, "--glossary", glossary, "--column", column, "--out", out]
        result = cli("transliterate", path, *common, *flags, status=status)
        spell_column.err = result.err
        return out.read_bytes() if status == 0 else result.error

    return spell_column


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            'id,name,note\n007,محمد,"a\nb"\n\n008,,=1+1\n 1/2/03 ,"سميث"',
            "id,name,note,name spelling,name probability\n"
            '007,محمد,"a\nb",Mohammed,1.0000\n\n008,,=1+1,,\n 1/2/03 ,"سميث",,"Smith, Jr.",1.0000',
        ),
        (
            "Name\r\nStaff list;\r\n# a comment\r\nName;Pay\r\nمحمد;1,50\r\n12;2\r\n",
            "Name\r\nStaff list;\r\n# a comment\r\nName;Pay;Name spelling;Name probability\r\n"
            "محمد;1,50;Mohammed;1,0000\r\n12;2;;\r\n",
        ),
        (
            '"name","n"\r"محمد","1"\r',
            '"name","n","name spelling","name probability"\r"محمد","1","Mohammed","1.0000"\r',
        ),
        (
            'name\tsize\nسميث\t5" disk\tmore\n',
            "name\tsize\t\tname spelling\tname probability\n"
            'سميث\t5" disk\tmore\tSmith, Jr.\t1.0000\n',
        ),
        ("name\nدمحم\n", "name,name spelling,name probability\nدمحم,Mohammed,1.0000\n"),
        ("name\n", "name,name spelling,name probability\n"),
    ],
    ids=range(6),
)
def test_text_keeps_its_every_byte(spell, before, after):
    assert spell(before).decode() == after
    assert spell(after).decode() == after


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be"), ("", "cp1256")],
)
def test_the_encoding_and_its_mark_stay(spell, mark, encoding):
    czech = "Dvorak" if encoding == "cp1256" else "Dvořák"
    before = f"{mark}الاسم,رقم\r\nمحمد,01\r\nدفورجاك,02\r\n"
    after = (
        f"{mark}الاسم,رقم,الاسم spelling,الاسم probability\r\n"
        f"محمد,01,Mohammed,1.0000\r\nدفورجاك,02,{czech},1.0000\r\n"
    )
    assert spell(before.encode(encoding), column="الإسم") == after.encode(encoding)


def test_a_code_page_without_the_letters_is_named(spell):
    content = "name,note\nMohammed,é\n".encode("cp1252")
    assert "line 2: cp1252 has no letters" in spell(content, "--encoding", "cp1252", status=2)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1256"])
def test_nothing_that_is_added_runs_as_a_formula(spell, encoding):
    names = ["بارك", "+محمد", "-محمد", "@محمد", "محمد;=محمد", "=محمد!"]
    content = "\n".join(["=name,n", *(f"{name},1" for name in names)]).encode(encoding)
    text = spell(content, "--nbest", 2, column="=name").decode(encoding)
    added = [cell for row in csv.reader(io.StringIO(text)) for cell in row[2:] if cell]
    assert len(added) >= 4 + 2 * len(names)
    assert not [cell for cell in added if re.search(r"(^|;)\s*[-=+@]", cell)]


def test_the_spellings_are_those_of_the_python_call(cli, tmp_path, monkeypatch):
    names, calls = ["هندرسون", "ستوكهولم", "هندرسون"], []
    monkeypatch.setattr(
        "oovtranslit.jobs.roster.spelling.map_names", lambda *a: calls.append(a[2]) or map_names(*a)
    )
    flags = ["--model", MODEL, "--column", "name", "--nbest", 2]
    header, *rows = csv.reader(
        cli("transliterate", *flags, stdin="\n".join(["name", *names])).lines
    )
    assert header[3:] == ["name spelling 2", "name probability 2"]
    assert calls == [names[:2]]
    for name, *added in rows:
        wanted = Transliterator(MODEL).transliterate(name, 2)
        assert added == [cell for text, p in wanted for cell in (text, f"{p:.4f}")]


def test_a_second_run_keeps_corrections_and_fills_new_rows(spell):
    header = "name,name spelling,name probability,mine\n"
    found = spell(f"{header}محمد,Muhammad,0.2,x\nمحمد,,,y\n").decode()
    assert found == f"{header}محمد,Muhammad,0.2,x\nمحمد,Mohammed,1.0000,y\n"
    assert "Kept the 1 spelling" in spell.err


def test_the_result_loads_as_a_glossary(spell, tmp_path):
    spell("id,name,note\n1,محمد,a friend\n2,بارك,\n")
    assert read_pairs(tmp_path / "out") == [("محمد", "Mohammed"), ("بارك", "=Park()")]


def test_lines_go_to_a_file_too(cli, tmp_path):
    printed = cli("transliterate", "--model", MODEL, stdin="هندرسون\n\n").out
    cli("transliterate", "--model", MODEL, "--out", tmp_path / "out", stdin="هندرسون\n\n")
    assert (tmp_path / "out").read_text(encoding="utf-8") == printed


def test_each_row_has_its_own_direction_and_country(cli):
    name = "جمال الحربي"
    sheet = f"name,country\n{name},مصر\n{name},EGY\n{name},France\n{name},\nLondon,\n"
    flags = ["--model", "fast", "--column", "name", "--country-column", "Country"]
    result = cli("transliterate", *flags, stdin=sheet)
    egyptian, plain = (Transliterator("fast", country=c).transliterate(name)[0] for c in ("EG", ""))
    assert egyptian.text != plain.text
    wanted = [egyptian.text, egyptian.text, plain.text, plain.text, "لندن"]
    assert [row[2] for row in csv.reader(result.lines[1:])] == wanted
    assert "'France'" in result.err


def test_debris_is_named_and_gets_no_spelling(spell):
    assert spell("name\n#N/A\n?????\n").decode().endswith("\n#N/A,,\n?????,,\n")
    assert "line 2: not spelled" in spell.err
    assert "line 3: not spelled" in spell.err


def test_a_column_by_its_place_needs_no_header(spell):
    assert spell("1,محمد\n", column="B").decode() == "1,محمد,Mohammed,1.0000\n"
    assert spell("x,y\n1,محمد\n", column="2").decode().startswith("x,y,y spelling,y probability\n")


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (
            "Staff\nid,full_name\n1,محمد\n",
            [],
            "no column is called 'name'; give one of 'id', 'full_",
        ),
        ("name,name\nمحمد,محمد\n", [], "columns 1 and 2 are both called 'name'"),
        ("", [], "the sheet is empty"),
        ("name\nمحمد\n", ["--sheet", "One"], "no workbook"),
        ("name\nمحمد\n", ["--format", "tsv"], "its own format"),
        ("name\nمحمد\n", ["--out", "a.xlsx"], "keeps its format"),
        ("name\nمحمد\n" + "ب" * 1001, [], "line 3: a word of 1001 letters"),
    ],
    ids=range(7),
)
def test_what_cannot_be_done_is_named(spell, tmp_path, content, flags, message):
    assert message in spell(content, *flags, status=2)
    assert not (tmp_path / "out").exists()


def rich_workbook():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        staff = book.add_worksheet("Staff")
        bold, date = book.add_format({"bold": True}), book.add_format({"num_format": "yyyy-mm-dd"})
        staff.merge_range("A1:D1", "Staff list", bold)
        headings = [{"header": own, "header_format": bold} for own in ("id", "Name", "born", "x")]
        staff.add_table("A3:D7", {"columns": headings})
        staff.write_column("A4", ["007", "008", "009", "010"])
        staff.write_rich_string("B4", "مح", bold, "مد")
        staff.write_formula("B5", "=Other!A1", None, "سميث")
        staff.write("B7", "بارك")
        staff.write_datetime("C4", datetime.date(1990, 1, 2), date)
        staff.write_formula("D4", "=6*7", None, 42)
        staff.write_blank("F4", None, date)
        staff.write_comment("A4", "a comment")
        staff.set_column("B:B", 30)
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Staff!$D$4:$D$7"})
        staff.insert_chart("J9", chart)
        book.add_worksheet("Other").write("A1", "سميث")
        guests = book.add_worksheet("Guests")
        guests.write_column("A1", ["name", "محمد"])
        guests.autofilter("A1:A2")
    return content.getvalue()


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def load(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def test_a_workbook_keeps_its_cells_styles_formulas_and_other_parts(spell):
    before = rich_workbook()
    after = spell(before)
    old, new = parts(before), parts(after)
    assert list(old) == list(new)
    changed = {name.rpartition("/")[2] for name in old if old[name] != new[name]}
    assert changed == {"sheet1.xml", "sheet3.xml", "table1.xml", "workbook.xml"}
    for data_only in (False, True):
        then, now = (load(own, data_only=data_only)["Staff"] for own in (before, after))
        for cell in (cell for row in then["A1:D7"] for cell in row):
            same = now[cell.coordinate]
            assert (same.value, same.style_id) == (cell.value, cell.style_id)
    assert now["D4"].value == 42
    assert [[cell.value for cell in row] for row in now["E3:F7"]] == [
        ["Name spelling", "Name probability"],
        *(["Mohammed", 1], ["Smith, Jr.", 1], [None, None], ["\u2060=Park()", 1]),
    ]
    assert now["E3"].font.bold
    (table,) = now.tables.values()
    assert (table.ref, table.autoFilter.ref) == ("A3:F7", "A3:F7")
    assert table.column_names[4:] == ["Name spelling", "Name probability"]
    guests = load(after)["Guests"]
    assert (guests["B2"].value, guests.auto_filter.ref) == ("Mohammed", "A1:C2")
    assert load(after, read_only=True)["Guests"].max_column == 3
    assert parts(spell(after)) == new


def test_one_sheet_can_be_chosen(spell):
    book = load(spell(rich_workbook(), "--sheet", "guests"))
    assert (book["Staff"]["E3"].value, book["Guests"]["B1"].value) == (None, "name spelling")
    assert "give one of 'Staff', 'Other'" in spell(rich_workbook(), "--sheet", "x", status=2)


def test_xml_with_prefixes_and_without_references(spell):
    cell = '<x:c t="inlineStr"><x:is><x:t>{}</x:t></x:is></x:c>'
    rows = "".join(f"<x:row><x:c/>{cell.format(text)}</x:row>" for text in ("name", "محمد"))
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    sheet = f'<x:worksheet xmlns:x="{space}"><x:sheetData>{rows}</x:sheetData></x:worksheet>'
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, own in (parts(rich_workbook()) | {"xl/worksheets/sheet3.xml": sheet}).items():
            archive.writestr(name, own)
    found = load(spell(content.getvalue(), "--sheet", "Guests"))["Guests"]
    assert [cell.value for cell in found[2]] == [None, "محمد", "Mohammed", 1]


def test_a_workbook_goes_through_a_pipe_or_is_replaced(cli, tmp_path):
    path = write_workbook(tmp_path / "a.xlsx", Names=[["name"], ["هندرسون"]])
    flags = ["transliterate", "--model", MODEL, "--column", "name"]
    piped = subprocess.check_output([*COMMAND, *flags], input=path.read_bytes(), cwd=ROOT)
    cli(*flags, path, "--out", path)
    assert piped == path.read_bytes()
    assert (
        load(piped)["Names"]["B2"].value == Transliterator(MODEL).transliterate("هندرسون")[0].text
    )


def added(content, count=2):
    """The first of the last `count` cells of each row."""
    return [row[-count] for row in csv.reader(io.StringIO(content.decode())) if len(row) > count]


@pytest.mark.parametrize("column", ["B", "b", "2"])
@pytest.mark.parametrize(
    "header", ["No,Name,Grade", "م,الطالب,التقدير", "List,2020\nNo,Name,Grade", "Nr,Wer,Was"]
)
def test_a_grade_or_a_rows_number_is_no_heading(spell, header, column):
    heading = header.split(",")[-2]
    found = spell(f"{header}\n1,محمد,A\n2,دفورجاك,B\n", column=column)
    assert added(found) == [f"{heading} spelling", "Mohammed", "Dvořák"]


@pytest.mark.parametrize("column", ["B", "2"])
@pytest.mark.parametrize("first", ["2,محمد,B", "2,أسماء,B", "2,أسماء محمد,غائب", "2,John Smith,B"])
def test_the_first_name_of_a_list_is_no_heading(spell, first, column):
    found = added(spell(f"{first}\n3,دفورجاك,A\n4,محمد,A\n", column=column))
    assert found[1:] == ["Dvořák", "Mohammed"]
    assert "spelling" not in found[0]


@pytest.mark.parametrize(
    ("content", "column", "heading"),
    [
        ("B,A\nمحمد,دفورجاك", "B", "B"),
        ("1,0\nمحمد,7\n", "1", "1"),
        ("No,Name,A,B\n1,محمد,9,8", "B", "Name"),
        ("Name:,Ms Amal,Class:,3B\nNo,Name,Grade\n1,محمد,A", "name", "Name"),
        ("Name,Ms Amal\nNo,Name,Grade,Age\n1,محمد,A,9", "name", "Name"),
        ("وزارة التعليم,جدة\nالمترشح,المدينة\nمحمد,جدة\nمحمد,مكة", "المترشح", "المترشح"),
        ("المترشح,المدينة\nمحمد علي,جدة\nمحمد سعد,مكة", "1", "المترشح"),
    ],
    ids=range(7),
)
def test_the_heading_that_is_meant(spell, content, column, heading):
    cells = added(spell(content, column=column))
    assert cells[cells.index(f"{heading} spelling") + 1].startswith("Mohammed")


@pytest.mark.parametrize("column", ["دفورجاك", "good", "X"])
def test_a_cell_is_not_taken_for_a_column(spell, column):
    content = "No,Name,Grade\n1,محمد,X\n2,دفورجاك,good\n3,محمد,bad\n"
    assert "no column is called" in spell(content, column=column, status=2)


def test_a_grade_does_not_stand_in_for_a_missing_column(spell):
    assert "no column is called" in spell("Name,Grade\nمحمد,C\nمحمد,B\n", column="C", status=2)


def test_columns_with_one_heading_get_their_own_results(spell):
    first = spell("م,الاسم,م,الاسم\n1,محمد,2,دفورجاك\n", column="B")
    both = spell(first, column="D")
    header, row = csv.reader(both.decode().splitlines())
    assert (header[4::2], row[4::2]) == (
        ["الاسم spelling", "الاسم (2) spelling"],
        ["Mohammed", "Dvořák"],
    )
    assert spell(both, column="D") == spell(both, column="B") == both


NO_NAMES = [
    *["لا يوجد", "لايوجد", "لا ينطبق", "لا أعرف", "غير معروف", "غير مسجل", "لم يحدد بعد", "بدون"],
    *["بدون اسم", "مجهول", "شاغر", "قيد الانتظار", "نفس السابق", "لا شيء", "ليس له", "كما سبق"],
    *["الإجمالي", "الاجمالى", "المجموع الكلي", "إجمالي عدد الطلاب: 25", "عدد الناجحين 3"],
    *["الاسم الأول", "اسم الأب", "اللقب", "أسماء الطالبات", "الاسم رباعي", "الصف الثالث", "صفحة 2"],
    *["Total", "Grand Total", "Unknown", "Not available", "TBD", "None", "First Name", "Grade 5"],
    *["Same as above", "توقيع المدير", "ملاحظة: يراجع", "ali@example.org", "EMP-0042", "nan"],
]
NAMES = [
    *["أسماء", "أسماء طلبة", "باسم", "لا باز", "بلا تار", "أمل", "الطالب", "بيان", "كامل", "العام"],
    *["اعتماد", "جميل السيد", "أم كلثوم", "Page", "No Kum-sok", "James Last", "Nan", "أحمد 2"],
]


def test_cells_that_are_no_names_stay_empty(cli):
    cells = [*NO_NAMES, "A", *NAMES]
    sheet = "\n".join(["No,Name", *(f"{at},{cell}" for at, cell in enumerate(cells)), ""])
    result = cli("transliterate", "--model", "fast", "--column", "Name", stdin=sheet)
    assert [row[1] for row in csv.reader(result.lines[1:]) if row[2]] == NAMES
    assert "line 2: not spelled, since 'لا يوجد' seems to be no name" in result.err
    assert f"{len(NO_NAMES)} such cells in all" in result.err


def test_rows_of_totals_and_sections_stay_empty(spell):
    rows = [",قسم المحاسبة", "1,محمد", ",الموارد البشرية", "2,محمد", "3,محمد", ",سعيد النجار"]
    content = "\n".join(["No,Name", *rows, "4,محمد", "المجموع,خمسة أشخاص"])
    assert [bool(cell) for cell in added(spell(content))[1:]] == [0, 1, 0, 1, 1, 1, 1, 0]


def test_the_glossary_makes_a_label_a_name(cli, tmp_path):
    flags = ["--model", MODEL, "--column", "1", "--glossary", write(tmp_path / "g", "شاغر,Shaghir")]
    assert cli("transliterate", *flags, stdin="name\nشاغر\n").lines[1] == "شاغر,Shaghir,1.0000"


def test_real_people_are_seldom_taken_for_labels(data):
    people = {pair.source for pair in read_pairs(data / "whole-names/arab-people/dev.tsv")}
    assert sum(map(is_label, people)) <= len(people) / 1000


@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_row_that_starts_like_a_comment_keeps_its_quotes(spell, delimiter):
    rows = [
        ["id", "note", "name"],
        ["# 2", f"c{delimiter} d", "محمد"],
        ["# 3", 'a\n"b"', "دفورجاك"],
    ]
    content = io.StringIO()
    csv.writer(content, delimiter=delimiter).writerows([*rows, ["# 4", "", ""], ["5", "", "محمد"]])
    comment = f'# a stray{delimiter}"quote\r\n'
    found = spell(content.getvalue() + comment).decode()
    assert found.endswith(comment)
    read = list(csv.reader(io.StringIO(found.removesuffix(comment)), delimiter=delimiter))
    assert [row[:3] for row in read[:3]] == rows
    assert [row[3] for row in read[1:]] == ["Mohammed", "Dvořák", "", "Mohammed"]
