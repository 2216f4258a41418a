"""In data and code only the Arabic changes, and each stretch of it stays in its place."""

import ast
import configparser
import csv
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oovtranslit.text.non_prose import find_pieces, reserved_signs
from tests.paths import lines_of

ENGLISH = {
    "لندن": "London",
    "تشرين الثاني/نوفمبر": "November",
    "البيت الأبيض": "The White House",
    "رفض جونسون التقرير.": "Johnson rejected the report.",
}
FRAMES = [
    *('  "title": "§",', '{"id":1,"a":"§","b":["§","§"],"§":null}', '"§": "§"', '"§",', '    "§"'),
    *("name=§", "app.title = §", "key = § ; §", "a=§&bb=§", "§=§", "set NAME=§", "#EXTINF:123,§"),
    *("title: § # §", "  - name: '§'", "x: {name: §, city: §}", "tags: [§, §]", "    §"),
    *("[00:15.00]§", "[00:15.00][01:02.50] §", "{100}{200}§|§", "00:15 §", "[ERROR] §"),
    r"Dialogue: 0,0:00:01.00,0:00:02.00,Default,§,0,0,0,,{\i1}§{\i0}\N§",
    *('msgid "§"', 'msgstr[0] "§\\n§"', '"§ "', '"hello" = "§";', "2024-01-01 12:00:00 INFO §"),
    *("1,§,§,25", '2,"§",§', "3;§;;x", "a|§|b", "5,http://a.org/x,§", "1, §, §", "x,§,5,3"),
    *('print("§")  # §', "\talert('§'); // §", "$a['x'] = '§';", "int x = 5; /* § */", '"""§"""'),
    *("VALUES (1,'§','§');", "SELECT 1 -- §", 'return f"§"', r"\item §", "'name' => '§',"),
]
PROSE = [
    "BBC قالت إن الاجتماع انتهى.",
    'قال الوزير: "انتهى الاجتماع في 10:30 مع UN".',
    'وقال لـ"رويترز": "انتهى الاجتماع"',
    'وقال: "انتهى الاجتماع"',
    "وقال: انتهى الاجتماع.",
    "قال الوزير,ثم غادر لندن.",
    "قتل 1,500 جندي في 2018, وقال الوزير ذلك",
    "1,500 جندي وصلوا إلى لندن",
    '"انتهى الاجتماع"، قال الوزير.',
    '" انتهى الاجتماع."',
    "10:30 بتوقيت لندن",
    "McDonald's تفتح في 'لندن'",
    "المعادلة x = 5 صحيحة، وكذلك f(a,b)",
    "[BBC](http://a.org) قالت (A/70/1) ذلك",
]


def filled(frame, texts):
    return re.sub("§", lambda _: next(texts), frame)


def test_each_field_is_translated_in_its_place(translate, decoder):
    def lines(texts):
        return [filled(f, iter((3 * texts)[at:])) for f in FRAMES for at in range(len(texts))]

    assert translate(lines([*ENGLISH]), *decoder) == lines([*ENGLISH.values()])


def test_a_run_translates_fields_as_the_filter_does(cli, run, out, config):
    lines = [frame.replace("§", "قال الوزير") for frame in FRAMES]
    run(lines)
    filtered = cli("translate", "--config", config, "--embedded", stdin="\n".join(lines))
    assert lines_of(out / "auto.txt") == filtered.lines


def test_an_arabic_key_stays_before_its_value(translate):
    lines = ["لندن: البيت الأبيض", "  لندن: رفض جونسون التقرير.", "لندن,باريس", "١,لندن"]
    wanted = ["London: The White House", "  London: Johnson rejected the report."]
    assert translate(lines) == [*wanted, "London,Paris", "1,London"]


def test_a_field_is_one_sentence_with_its_placeholders_and_quotes(translate):
    lines = ['"a": "زار جونسون {city} اليوم.",', r'x = "زار جونسون \"لندن\" اليوم."']
    assert translate(lines) == [
        '"a": "Johnson visited {city} today.",',
        r'x = "Johnson visited \"London\" today."',
    ]


def test_a_field_gets_no_full_stop_that_it_lacked(translate, make_system):
    config = make_system({"مرحبا": "hello ."})
    assert translate(["مرحبا", "1,مرحبا,2"], config=config) == ["Hello.", "1,Hello,2"]


def test_subtitles_keep_the_commas_of_their_last_field(translate):
    assert translate(["Dialogue: 0,A,,لندن، باريس", "0,A,,لندن، باريس"], "--moses-flags=-dl 0") == [
        "Dialogue: 0,A,,London, Paris",
        "0,A,,London; Paris",
    ]


@settings(max_examples=10)
@given(
    st.lists(
        st.lists(
            st.sampled_from(["قال", "الوزير", "أوكونور", "،", "؛", "«لندن»", "UK", "١٬٠٠٠"]),
            max_size=5,
        ).map(lambda words: " ".join(["لندن", *words, "باريس"])),
        min_size=2,
        max_size=3,
    )
)
def test_the_formats_own_parsers_read_the_translation(translate, texts):
    lines = [json.dumps({"k": texts}, ensure_ascii=False), f"x = {texts!r}"]
    lines += [",".join(["1", *texts, "2"]), ";".join(["1", *texts]), f"key = {texts[0]}"]
    as_json, code, commas, semicolons, ini = translate(lines)
    read = [
        json.loads(as_json)["k"],
        ast.literal_eval(code.removeprefix("x = ")),
        next(csv.reader([commas]))[1:-1],
        next(csv.reader([semicolons], delimiter=";"))[1:],
    ]
    for fields in read:
        assert [field.count("Paris") for field in fields] == [1] * len(texts)
    (parser := configparser.ConfigParser()).read_string(f"[s]\n{ini}")
    assert "London" in parser["s"]["key"]


def test_repair_adds_no_sign_that_ends_a_field(cli):
    text = "x = 'أوكونور'\n1,لندن، باريس,2\nYes, he met أوكونور، in London.\n"
    text += '"a": "Hi\\nلندن"\n'
    assert cli("repair", stdin=text).lines == [
        "x = 'O’Connor'",
        "1,London; Paris,2",
        "Yes, he met O'Connor, in London.",
        '"a": "Hi\\nLondon"',
    ]


@pytest.mark.parametrize("line", PROSE)
def test_prose_has_no_fields(line):
    assert not reserved_signs(line)


@pytest.mark.parametrize("filler", ['"', "'", '\\"', ",", "a=", "a: ", " ", "1,", "[", "ب,", "a"])
def test_a_long_line_of_syntax_is_read_to_its_end(filler):
    for line in (f"k={filler * 10_000} لندن x", f"k=لندن {filler * 10_000} x"):
        assert find_pieces(line)[-1].end == len(line)
