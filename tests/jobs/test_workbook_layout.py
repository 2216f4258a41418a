"""In a workbook, spellings stand beside their table, in sight, and stay with their rows."""

import io
import zipfile
from xml.etree import ElementTree

import pytest
import xlsxwriter

from tests.files.libreoffice import SOFFICE, sort_by_first_column
from tests.jobs.test_column import MODEL, load, parts
from tests.paths import write

SPELLINGS = {"محمد": "Mohammed", "سميث": "Smith", "بارك": "Park"}
HEADINGS = ["No", "Name", "Grade"]
TITLE = "Year 1's list"


def table(sheet, area="A3:C6", **options):
    sheet.add_table(area, {"columns": [{"header": own} for own in HEADINGS], **options})


def filtered(sheet):
    sheet.autofilter("A3:C6")


def notes_in(column, first="Notes"):
    return lambda sheet: sheet.write_column(f"{column}3", [first, "a note"])


def second_table(sheet):
    table(sheet, "A9:C11", data=[[4, "بارك", "A"], [5, "محمد", "B"]])


# What is done to a list in A3:C6, and where its spellings and probabilities belong.
LAYOUTS = {
    "plain": ([], "DE"),
    "filter": ([filtered], "DE"),
    "wide filter": ([lambda s: s.autofilter("A3:H6")], "DE"),
    "table": ([table], "DE"),
    "table without buttons": ([lambda s: table(s, autofilter=False)], "DE"),
    "table without a header": ([lambda s: table(s, "A4:C6", header_row=False)], "DE"),
    "two tables": ([table, second_table], "DE"),
    "named range": ([lambda s: s.book.define_name("Roster", "='Year 1''s list'!$A$3:$C$6")], "DE"),
    "title over the whole row": ([filtered, lambda s: s.merge_range("A1:XFD1", "List")], "DE"),
    "wide title": ([filtered, lambda s: s.merge_range("A1:F1", "List")], "DE"),
    "date and signature": ([lambda s: s.write("H1", "2020"), lambda s: s.write("E9", "Me")], "DE"),
    "hidden columns": (
        [filtered, lambda s: s.set_column("D:XFD", None, None, {"hidden": 1})],
        "DE",
    ),
    "narrow columns": ([lambda s: s.set_column("C:G", 0.5)], "DE"),
    "notes beside a filter": ([filtered, notes_in("D")], "EF"),
    "notes beside a table": ([table, notes_in("D")], "EF"),
    "notes without a heading": ([table, notes_in("D", first="")], "EF"),
    "a block far from a table": ([table, notes_in("G")], "DE"),
    "a block near a filter": ([filtered, notes_in("E")], "D"),
    "a block near a plain list": ([notes_in("E")], "DF"),
}


def workbook(*steps):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet(TITLE)
        sheet.book = book
        sheet.write_row("A3", HEADINGS)
        for number, name in enumerate(SPELLINGS, 1):
            sheet.write_row(2 + number, 0, [number, name, "A"])
        for step in steps:
            step(sheet)
    return content.getvalue()


def replaced(content, part, old, new):
    edited, own = io.BytesIO(), parts(content)
    assert old.encode() in own[part]
    own[part] = own[part].replace(old.encode(), new.encode())
    with zipfile.ZipFile(edited, "w") as archive:
        for name, xml in own.items():
            archive.writestr(name, xml)
    return edited.getvalue()


def as_saved(content):
    """LibreOffice writes a merged row as 1:1, which openpyxl cannot read."""
    part = "xl/worksheets/sheet1.xml"
    if b'ref="1:1"' in parts(content)[part]:
        content = replaced(content, part, 'ref="1:1"', 'ref="A1:B1"')
    return load(content).active


@pytest.fixture
def spell(cli, tmp_path):
    glossary = write(tmp_path / "glossary", *map("\t".join, SPELLINGS.items()))

    def spell_workbook(content, status=0):
        (path := tmp_path / "list.xlsx").write_bytes(content)
        flags = ["--model", MODEL, "--glossary", glossary, "--column", "Name", "--out", path]
        spell_workbook.err = cli("transliterate", path, *flags, status=status).err
        return path.read_bytes()

    return spell_workbook


def filled_cells(sheet):
    return {place: cell.value for place, cell in sheet._cells.items() if cell.value is not None}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_new_columns_are_beside_the_table_and_visible(spell, layout):
    steps, letters = LAYOUTS[layout]
    before = workbook(*steps)
    after = spell(before)
    sheet = load(after).active
    assert filled_cells(load(before).active).items() <= filled_cells(sheet).items()
    wanted = [["Name spelling", *SPELLINGS.values()], ["Name probability", 1, 1, 1]]
    for letter, cells in zip(letters, wanted, strict=False):
        assert [sheet[f"{letter}{row}"].value for row in range(3, 7)] == cells
        assert not sheet.column_dimensions[letter].hidden
        assert sheet.column_dimensions[letter].width > 20
    assert ("no room for the probabilities" in spell.err) == (len(letters) == 1)
    for own in sheet.tables.values():
        header = [cell.value for cell in sheet[own.ref][0]]
        assert len(own.column_names) == len(header)
        assert own.column_names == header or not own.headerRowCount
    assert parts(spell(after)) == parts(after)


@pytest.mark.skipif(not SOFFICE, reason="LibreOffice is not on PATH")
def test_sorting_in_libreoffice_keeps_each_spelling_with_its_name(spell, tmp_path):
    paths = [tmp_path / f"{number}.xlsx" for number in range(len(LAYOUTS))]
    for path, (steps, _) in zip(paths, LAYOUTS.values(), strict=True):
        path.write_bytes(spell(workbook(*steps)))
    saved = sort_by_first_column(paths, "A3", tmp_path)
    for path, (layout, (_, letters)) in zip(saved, LAYOUTS.items(), strict=True):
        sheet = as_saved(path.read_bytes())
        rows = [row for row in range(4, 12) if sheet[f"B{row}"].value in SPELLINGS]
        names = [sheet[f"B{row}"].value for row in rows]
        assert names[:3] != list(SPELLINGS), layout
        spellings = [sheet[f"{letters[0]}{row}"].value for row in rows]
        assert spellings == [SPELLINGS[name] for name in names], layout
        assert not sheet.column_dimensions[letters[0]].hidden, layout
        again = as_saved(spell(path.read_bytes()))
        assert filled_cells(again) == filled_cells(sheet), layout


def test_other_hidden_columns_stay_hidden(spell):
    rest = load(spell(workbook(*LAYOUTS["hidden columns"][0]))).active.column_dimensions["F"]
    assert (rest.hidden, rest.max) == (True, 16384)


def test_defined_names_are_widened_unless_that_would_change_a_result(spell):
    def define(sheet):
        sheet.print_area("A1:C6")
        sheet.repeat_columns("A:C")
        for name, cells in {"Roster": "$A:$C", "Summed": "$A$3:$C$6", "Left": "$A$3:$B$6"}.items():
            sheet.book.define_name(name, f"='Year 1''s list'!{cells}")
        other = sheet.book.add_worksheet("Other")
        other.write("A1", "=SUM(Summed)")
        other.autofilter("A3:C6")

    xml = parts(spell(workbook(filtered, define)))["xl/workbook.xml"]
    names = ElementTree.fromstring(xml).iterfind(".//{*}definedName")
    assert sorted((own.get("name"), own.text.rpartition("!")[2]) for own in names) == [
        ("Left", "$A$3:$B$6"),
        ("Roster", "$A:$E"),
        ("Summed", "$A$3:$C$6"),
        ("_xlnm.Print_Area", "$A$1:$E$6"),
        ("_xlnm.Print_Titles", "$A:$C"),
        ("_xlnm._FilterDatabase", "$A$3:$C$6"),
        ("_xlnm._FilterDatabase", "$A$3:$E$6"),
    ]


def test_the_last_sort_and_custom_views_are_widened(spell):
    ranges = (
        '<autoFilter ref="A3:{0}6"/><sortState ref="A4:{0}6"><sortCondition ref="B4:B6"/>'
        '</sortState><customSheetViews><customSheetView guid="{{1}}"><autoFilter ref="A3:{0}6"/>'
        "</customSheetView></customSheetViews>"
    )
    part = "xl/worksheets/sheet1.xml"
    before = replaced(workbook(filtered), part, '<autoFilter ref="A3:C6"/>', ranges.format("C"))
    assert ranges.format("E") in parts(spell(before))[part].decode()


def test_a_second_run_mends_the_filter_that_an_earlier_release_left(spell):
    after = spell(workbook(filtered))
    assert parts(spell(replaced(after, "xl/workbook.xml", "$E$6", "$C$6"))) == parts(after)


def test_text_that_is_merged_across_the_table_is_no_name(spell):
    sheet = load(spell(workbook(lambda own: own.merge_range("B8:H8", "والله ولي التوفيق")))).active
    assert (sheet["D3"].value, "row 8: not spelled" in spell.err) == ("Name spelling", True)


def test_cells_that_are_merged_in_the_rows_are_not_written_into(spell):
    sheet = load(spell(workbook(lambda own: own.merge_range("C5:E5", "absent")))).active
    assert (sheet["F3"].value, sheet["F5"].value) == ("Name spelling", "Smith")


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (lambda sheet: sheet.add_table("D3:E6"), "insert 2 empty column(s)"),
        (lambda sheet: sheet.write("D3", 2024), "cannot take in column D"),
    ],
    ids=["another table", "a number for a heading"],
)
def test_a_table_that_cannot_grow_is_refused(spell, step, message):
    before = workbook(table, step)
    assert spell(before, status=2) == before
    assert message in spell.err


def test_a_table_from_a_query_is_warned_of(spell):
    part = "xl/tables/table1.xml"
    before = replaced(workbook(table), part, "<table ", '<table tableType="queryTable" ')
    assert parts(spell(before))[part] == parts(before)[part]
    assert "convert it to a range" in spell.err


@pytest.mark.parametrize(
    "cell",
    [
        "<c t='inlineStr' r='B4' ><is><t>&#x645;&#1581;_x0645_د</t></is></c >",
        '<!-- <c r="Z4"/> --><c r="B4" t="str"><f>A1&gt;0</f><v><![CDATA[محمد]]></v></c>',
        '<c t="inlineStr" x="a>b"><is><r><t>مح</t></r><r><t/></r><r><t xml:space="preserve">مد</t>'
        "</r><rPh><t>x</t></rPh></is></c>",
    ],
    ids=range(3),
)
def test_any_way_to_write_a_cell_is_read(spell, cell):
    part = "xl/worksheets/sheet1.xml"
    before = replaced(workbook(), part, '<c r="B4" t="s"><v>3</v></c>', cell)
    assert '<c r="D4" t="inlineStr"><is><t>Mohammed<' in parts(spell(before))[part].decode()
