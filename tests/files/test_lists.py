"""Lists as people keep them: columns in any order, workbooks, and the debris of spreadsheets."""

import csv
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from oovtranslit import InputError
from oovtranslit.evaluation.names.answers import file_answers
from oovtranslit.files.lexicon import read_lexicon
from oovtranslit.files.name_list import ListedName, read_gold_names, read_tags
from oovtranslit.files.pairs import read_pairs
from oovtranslit.files.sheets.delimited import DelimitedFile
from tests.files.workbooks import write_workbook
from tests.paths import FIXTURES, write

PAIRS = [("كافانو", "Kavanaugh"), ("صفاقس", "Sfax"), ("عبد الرحمن", "Abdul Rahman")]


def rows(pattern):
    return [pattern.format(a=a, e=e, n=n) for n, (a, e) in enumerate(PAIRS, 1)]


def refusal(read, *arguments):
    with pytest.raises(InputError) as error:
        read(*arguments)
    return str(error.value)


@pytest.mark.parametrize(
    ("headings", "pattern"),
    [
        (["name_ar,name_en,note"], "{a},{e},a judge"),
        (["note,arabic,english"], "check this,{a},{e}"),
        (["source,English name,id,Arabic name"], "Wikipedia,{e},Q{n},{a}"),
        (["city_ar;nameFr;nameEn;nameAr"], "تونس;Autre;{e};{a}"),
        (["م,ملاحظات,الاسم بالإنجليزية,الاسم بالعربية"], "{n},قاض,{e},{a}"),
        (["اسم الموظف,Employee name,Notes in English"], "{a},{e},#N/A"),
        (["#\tarabic\tenglish\tcomment"], "{n}\t{a}\t{e}\tfine"),
        ([",arabic,english"], "{n},{a},{e}"),
        (["Column1,Column2"], "{a},{e}"),
        (["Staff of the embassy,,", ",,", "Person,Spelling,Note"], "{a},{e},"),
        (["sep=|", "arabic|english"], "{a}|{e}"),
        (["arabic;english;note"], '{a};{e};"one, two\nthree, ""four""\n\n# five"'),
        (["note\tarabic\tenglish"], '"one\ttwo"\t{a}\t{e}'),
        (["قائمة الأسماء"], "{a},{e}"),
        ([], "from the desk,{a},قيد المراجعة,{e}"),
        (["arabic,one,two"], "{a},Other,{e}"),
        (["# mine"], "{n},EG,{e},https://example.org/{n},{a},0.5"),
        ([], "\x1b[1;32m{a}\x1b[0m;{e}"),
    ],
)
def test_columns_are_found_by_script_and_header(tmp_path, headings, pattern):
    assert read_pairs(write(tmp_path / "list", *headings, *rows(pattern))) == PAIRS


def test_rows_that_a_list_may_have(tmp_path):
    lines = ["no,arabic,english", '1,"عبد\nالرحمن","Abdul\r\nRahman"', "2,,", "no,arabic,english"]
    lines += ["3,Nan,نان", "4,نان,nan", "5,BBC,BBC", '6,سميث,"Smith, Jr."', "7,لماذا؟,Why?"]
    assert [target for _, target in read_pairs(write(tmp_path / "list", *lines))] == [
        *("Abdul Rahman", "Nan", "nan", "BBC", "Smith, Jr.", "Why?")
    ]
    for first in [("اللغة العربية", "Arabic language"), ("قمة 2020", "G20")]:
        assert read_pairs(write(tmp_path / "list", ",".join(first))) == [first]
    path = write(tmp_path / "list", "arabic,french,english", "الأمم المتحدة,Nations unies,UN")
    assert read_pairs(path) == [("الأمم المتحدة", "UN")]


def test_columns_that_cannot_be_told_apart_are_refused(tmp_path):
    path = write(tmp_path / "list", "arabic,one,two", *rows("{a},{e},{e}"))
    assert "'one' and 'two'" in refusal(read_pairs, path)
    assert "add a header" in refusal(read_pairs, write(path, *rows("{a},{e},{e}")))


FAULTY_ROWS = [
    *["محمد", "Mohammed", "محمد علي", "محمد,a,b", "محمد,", ",Mohammed", 'محمد,"a', "محمد Mohammed"],
    *["محمد,محمد العربي", "Mohammed,Muhammad", "محمد;Mohammed"],
    *["?????,Sfax", "??? ???,Abu Ali", "مولر,M?ller", "\ufffd\ufffd,Ali"],
    *(f"كافانو,{debris}" for debris in ("#N/A", "#REF!", "#NAME?", "#DIV/0!", "#SPILL!", "####")),
    *(f"كافانو,{debris}" for debris in ("#NV", "#WERT!", "#¡VALOR!", "#Н/Д", "#ЗНАЧ!", "Err:502")),
    *(f"كافانو,{debris}" for debris in ("0", "-", "NULL", "nan", "FALSE", "1-Mar", "2026-03-01")),
    *["#N/A,Kavanaugh", "#NAME?,#NAME?", "#القيمة!,Kavanaugh", "كافانو,=B2&C2"],
]


@pytest.mark.parametrize("row", FAULTY_ROWS, ids=range(len(FAULTY_ROWS)))
def test_a_faulty_row_is_never_skipped(tmp_path, row):
    for header in ([], ["arabic,english"]):
        for at in range(len(PAIRS) + 1):
            lines = rows("{a},{e}")
            lines.insert(at, row)
            path = write(tmp_path / "list", *header, *lines)
            assert f"list, line {len(header) + at + 1}:" in refusal(read_pairs, path)


def test_faults_that_span_rows_are_named_where_they_start(tmp_path):
    path = tmp_path / "list"
    assert "line 1: '?????' is text whose" in refusal(read_pairs, write(path, *rows("?????,{e}")))
    assert "line 1: '#N/A'" in refusal(read_pairs, write(path, *rows("{n},{a},#N/A")))
    assert "line 2: a quote" in refusal(
        read_pairs, write(path, "علي,Ali", 'عمر,"Omar', 'حسن,Hasan"')
    )
    write(path, "arabic,english,note", *rows("{a},#N/A,look it up"))
    assert "line 2: '#N/A'" in refusal(read_pairs, path)
    write(path, "arabic,english,note", 'علي,Ali,"one\ntwo"', "عمر,#N/A,")
    assert "line 4 (row 3):" in refusal(read_pairs, path)


def test_damaged_cells_are_mended_and_keep_their_columns(tmp_path):
    path = write(tmp_path / "list", "ةمطاف,Fatima", "األمم المتحدة,United Nations")
    assert read_pairs(path) == [("فاطمة", "Fatima"), ("الأمم المتحدة", "United Nations")]
    text = "\n".join(["\ufeffالاسم,English", *rows("{a},{e}"), "مولر,Müller"])
    for code_page in ("latin-1", "cp1256"):
        write(path, text.encode().decode(code_page))
        assert read_pairs(path) == [*PAIRS, ("مولر", "Müller")]


def test_a_workbook_gives_the_pairs_of_all_its_visible_sheets(tmp_path, caplog):
    path = write_workbook(
        tmp_path / "list.xlsx",
        About=[["Made by the desk"]],
        People=[["Our names"], [], ["Note", "English", "Arabic"], [1.5, *PAIRS[0][::-1]]],
        Places=[[None, *pair] for pair in PAIRS[1:]],
        Old=[["كافانو", "Cavano"]],
    )
    book = openpyxl.load_workbook(path)
    book["Old"].sheet_state = "hidden"
    book.save(path)
    assert read_pairs(path) == PAIRS
    assert "sheet 'About' has no name pairs" in caplog.text


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("#N/A", "error value"), ("=A1", "formula without its value"), (True, "empty cell")],
)
def test_a_workbooks_debris_is_named_by_sheet_and_row(tmp_path, cell, cause):
    path = write_workbook(tmp_path / "list.xlsx", People=[PAIRS[0], [], ["صفاقس", cell]])
    message = refusal(read_pairs, path)
    assert "list.xlsx, sheet 'People', row 3:" in message
    assert cause in message


def test_other_documents_get_a_remedy(cli, tmp_path):
    def zipped(name, text):
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            archive.writestr(name, text)
        return content.getvalue()

    workbook = write_workbook(tmp_path / "list", Names=PAIRS).read_bytes()
    assert "--column" in cli("transliterate", tmp_path / "list", status=2).error
    for content, cause in [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), "an old Office file (.xls"),
        (zipped("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ".ods"),
        (zipped("word/document.xml", "<a/>"), "not an .xlsx workbook"),
        (workbook[:-200], "damaged"),
    ]:
        (tmp_path / "list").write_bytes(content)
        message = refusal(read_pairs, tmp_path / "list")
        assert cause in message
        assert "save it as .xlsx or as CSV" in message


def test_released_review_sheets_open_also_after_a_spreadsheet_has_saved_them(tmp_path):
    for name in ("review-1-corrected.csv", "run-1/review.csv"):
        with (FIXTURES / "formats" / name).open(encoding="utf-8-sig") as stream:
            table = list(csv.reader(stream))
        wanted = [tuple(row[:2]) for row in table[1:]]
        assert read_pairs(FIXTURES / "formats" / name) == wanted
        turned = [row[::-1] for row in table]
        assert read_pairs(write_workbook(tmp_path / "review.xlsx", review=turned)) == wanted


def test_gold_names_tags_and_results_in_any_order(tmp_path):
    gold = [ListedName(3, "وكافانو", "و", "Kavanaugh"), ListedName(4, "صفاقس", "", "Sfax")]
    table = [
        ["id", "name", "note", "prefix", "token", "line"],
        [17, "Kavanaugh", "قاض", "و", "وكافانو", 3],
        [18, "Sfax", "a city", None, "صفاقس", 4],
    ]
    assert read_gold_names(write_workbook(tmp_path / "gold.xlsx", Names=table)) == gold
    path = write(tmp_path / "list", "Kavanaugh,و,وكافانو,3", "Sfax,,صفاقس,4")
    assert read_gold_names(path) == gold
    write(path, "probability;note;word;line", "0,5;sure;صفاقس;1.000")
    assert read_tags(path) == [ListedName(1000, "صفاقس", probability=0.5)]
    write(path, "score,candidate,rank,source", "0.1,Safaqis,2,صفاقس", "0.9,Sfax,1,صفاقس")
    assert file_answers(path, ["صفاقس"], None).candidates == {"صفاقس": ["Sfax", "Safaqis"]}
    write(path, "صفاقس\t1\t#NAME?")
    assert "line 1: '#NAME?'" in refusal(file_answers, path, ["صفاقس"], None)


@pytest.mark.parametrize(
    "row",
    ["صفاقس", "Sfax", "1\tصفاقس\t\t#N/A", "1\t?????\t\tSfax", "#REF!\tصفاقس\t\tSfax", "1\tصفاقس"],
)
def test_a_faulty_first_row_of_gold_names_is_refused(tmp_path, row):
    path = write(tmp_path / "gold", row, "2\tلندن\t\tLondon")
    assert "gold, line 1:" in refusal(read_gold_names, path)


def test_a_lexicon_may_be_a_sheet_or_any_text(tmp_path):
    table = [["name", "note"], ["Kavanaugh", "judge"], ["Sfax", "#N/A"]]
    assert read_lexicon(write_workbook(tmp_path / "a.xlsx", Words=table)) == ["Kavanaugh", "Sfax"]
    prose = ['"Who, Kavanaugh??? #1', "#metoo"]
    assert read_lexicon(write(tmp_path / "a.txt", *prose)) == prose
    assert "line 2: '#REF!'" in refusal(read_lexicon, write(tmp_path / "a.txt", "Sfax", "#REF!"))


@given(
    st.lists(st.lists(st.text('aب ",;\t\n'), min_size=3, max_size=3), max_size=5),
    st.sampled_from(",;"),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_cells_are_read_as_pythons_csv_wrote_them(table, delimiter, end, quoting):
    text = io.StringIO(newline="\n")
    text.write(f"sep={delimiter}{end}")
    csv.writer(text, delimiter=delimiter, lineterminator=end, quoting=quoting).writerows(table)
    text.seek(0)
    file = DelimitedFile("table", list(text), "utf-8")
    assert [row.cells for row in file.sheets[0].rows] == table
    assert file.with_additions({}) == text.getvalue().encode()
