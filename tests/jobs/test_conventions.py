"""Dates, units, money, list letters and blessings get their English, and look-alikes do not."""

import pytest
from babel import Locale
from hypothesis import given, settings
from hypothesis import strategies as st

from oovtranslit.text.arabic import clean
from oovtranslit.text.conventions.finding import find_conventions
from tests.paths import lines_of, write
from tests.sentences import decisions

SETTLED = {
    "تشرين الثاني/نوفمبر": "November",
    "نوفمبر تشرين الثاني": "November",
    "كانون اﻷول/ ديسمبر ١٩٩٩": "December 1999",
    "5 آب (أغسطس) من عام 2014": "5 August 2014",
    "في 15 و16 حزيران/يونيه": "on 15 and 16 June",
    "في الثالث والعشرين من مارس": "on 23 March",
    "جانفي وفيفري": "January and February",
    "نيسان وأيار": "April and May",
    "شهر جوان": "June",
    "12 ذي القعدة": "12 Dhu al-Qadah",
    "3 صفر 1430 هـ": "3 Safar 1430 AH",
    "27 رجب": "27 Rajab",
    "9 جمادى الاخره": "9 Jumada al-Akhirah",
    "29 كيهك": "29 Kiahk",
    "500 ق.م": "500 BC",
    "1953م": "1953 AD",
    "15 كم": "15 km",
    "٥٠٠ ملغ": "500 mg",
    "80 كلم/ساعة": "80 km/h",
    "300 م²": "300 m²",
    "4 سم3": "4 cm³",
    "65 م": "65 m",
    "25°م": "25°C",
    "250 ر.س": "250 SAR",
    "40 د.إ": "40 AED",
    "40 د.أ": "40 JOD",
    "ج.م 75": "EGP 75",
    "37,8 كغم": "37.8 kg",
    "56،2٪": "56.2%",
    "000 90": "90,000",
    "٣٢٢ ٧٢٤ ٥": "5,724,322",
    "000 5 - 000 8": "5,000 - 8,000",
    "000 2 كلغ": "2,000 kg",
    "في الساعة 30/15": "at 3.30 p.m.",
    "في الساعة 00/10 صباحا": "at 10 a.m.",
    "9:30 م": "9:30 p.m.",
    "الدورة الحادية والستين": "the sixty-first session",
    "دورتها الأربعين": "its fortieth session",
    "الجلسة الثالثة عشرة": "the thirteenth meeting",
    "(و)": "(f)",
    "(ب ب)": "(bb)",
}
LABELS = {
    **{"هـ- ": "(e) ", "(أ) ": "(a) ", "ج) ": "(c) ", "(ص) ": "(r) ", "باء - ": "B. "},
    **{"ثالثاً- ": "III. ", "'4` ": "(iv) "},
}
LOOK_ALIKES = [
    *("كم عدد الجنود؟", "في 2010 كم شخصا مات؟", "قال رجب طيب أردوغان", "سجل رمضان صبحي هدفا"),
    *("اشترى سيارة نيسان 2020", "أعلنت نيسان أرباحها", "يرغب في أب", "فتح باب عام 2010"),
    *("مارس الجيش ضغوطا", "قالت تيريزا ماي", "الاهتمام الذي يوليه", "فاز 3 صفر", "اشترى 10 طوبة"),
    *("د. أحمد", "ج. ك. رولينغ", "في عام 2010 د. م. أحمد", "القرار 479 د.ع (21)", "أحمد و علي"),
    *("هاتف 055 123 456", "قابلية التعويض 202 42", "الخسائر 145-148 42 صفحة", "21 000 شخص"),
    *("الفقرتان 3,4 من", "القانون 46/12", "رحمة الله خان", "ألقى عليه السلام", "وكالة (أ ف ب)"),
    *("ألف شخص", "800 ألف دولار"),
]


def test_each_has_its_english_in_a_sentence(translate, decoder):
    lines = translate([f"زار جونسون لندن {arabic} اليوم." for arabic in SETTLED], *decoder)
    for english, line in zip(SETTLED.values(), lines, strict=True):
        rest = line.replace(english, "", 1).lower().replace(".", " ").split()
        assert sorted(rest) == ["johnson", "london", "today", "visited"], line


def test_a_label_stays_before_its_sentence(translate):
    lines = translate([f"{label}رفض جونسون التقرير." for label in LABELS])
    assert lines == [f"{label}Johnson rejected the report." for label in LABELS.values()]


@pytest.mark.parametrize(
    ("arabic", "english"),
    [
        ("رحمه الله", "may God have mercy on him"),
        ("حفظها الله", "may God protect her"),
        ("(رحمه الله)", "may God have mercy on him"),
        ("ﷺ", "peace be upon him"),
        ("(ص)", "peace be upon him"),
    ],
)
def test_a_blessing_follows_its_name(translate, arabic, english):
    (line,) = translate([f"قال هندرسون {arabic} إن الاجتماع انتهى."])
    assert f"Henderson ({english})" in line


@pytest.mark.parametrize("line", LOOK_ALIKES)
def test_a_look_alike_is_left_alone(line):
    assert find_conventions(clean(line)) == []


@pytest.mark.parametrize("region", ["EG", "SY", "IQ", "DZ", "TN", "MA", "MR"])
def test_every_month_of_a_region(translate, region):
    arabic, english = (own.months["format"]["wide"] for own in (Locale("ar", region), Locale("en")))
    lines = translate([f"9 {arabic[number]} 2011" for number in range(1, 13)])
    assert lines == [f"9 {english[number]} 2011" for number in range(1, 13)]


@settings(max_examples=50)
@given(st.integers(1000, 10**12))
def test_digit_groups_keep_their_value(number):
    typed = " ".join(reversed(f"{number:,}".split(",")))
    assert [own.english for own in find_conventions(f"وصل {typed} جندي")] == [f"{number:,}"]


def test_links_and_the_glossary_win(translate, tmp_path):
    glossary = write(tmp_path / "glossary.csv", "تموز,Tammuz")
    lines = translate(["زار جونسون تموز.", "زار جونسون #5_جانفي."], "--glossary", glossary)
    assert lines == ["Johnson visited Tammuz.", "Johnson visited #5_جانفي."]


def test_only_auto_settles_them(run, out):
    run(["رفض جونسون التقرير في 5 جانفي."], "--method", "auto", "--method", "drop")
    assert "january" in lines_of(out / "auto.tok")[0]
    assert "january" not in lines_of(out / "drop.tok")[0] + lines_of(out / "baseline.tok")[0]


def test_the_record_has_the_words_as_typed(run, out):
    run(["رفض جونسون التقرير في 5 جانفي."])
    (own,) = (own for own in decisions(out) if own["kind"] == "convention")
    assert (own["start"], own["end"], own["word"], own["unknown"]) == (3, 6, "في 5 جانفي", True)
    assert (own["choice"]["text"], own["choice"]["probability"]) == ("on 5 January", 1)


def test_tokenised_text(translate):
    (line,) = translate(["زار جونسون لندن 5 تشرين الثاني / نوفمبر 2014 ."], "--tokenized")
    assert "5 November 2014" in line


def test_repair_mends_those_that_a_system_left(cli):
    lines = {
        "It is 15 كم away, and costs 250 ر.س.": "It is 15 km away, and costs 250 SAR.",
        "On 12 ذي القعدة 1430 هـ he left.": "On 12 Dhu al-Qadah 1430 AH he left.",
        "In تشرين الثاني/نوفمبر, 000 90 came.": "In November, 000 90 came.",
    }
    assert cli("repair", stdin="".join(f"{line}\n" for line in lines)).lines == [*lines.values()]
