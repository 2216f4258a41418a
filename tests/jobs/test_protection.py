"""What is not Arabic prose comes out as typed, through a table that is full of junk."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oovtranslit.methods.names import METHODS, ORACLES
from tests.paths import lines_of, write

PIECES = [
    *("https://example.org/news?a=1&b=2#x", "https://ar.example.org/wiki/لندن_(مدينة)"),
    *("www.example.org/٢٠", "example.org/الوزير", "info@example.org", "بريد@مثال.مصر"),
    *("report.pdf", "التقرير_2.pdf", "C:\\Users\\x\\", "/usr/share/التقرير", "--force", ".NET"),
    *("@uk_news", "@الوزير", "#يوم_المرأة", "#UK", "UK", "McDonald's", "iPhone 15", "U.S."),
    *("%1$s", "%s", "%(name)s", "{0}", "{الاسم}", "{{ user.name }}", "${x}", "`قال x`", "&amp;"),
    *("00:00:01,000 --> 00:00:04,500", "1/2/2019", "+44 20 7946", "2-1", "$19", "19%"),
    *("10³", "2½", "㎡ №", "H₂O", "x < 2", "f(x)=(a+b)/2", "a|b", "[x]", "main()", "C++"),
    *("😀", "👨\u200d👩\u200d👧", "👍🏽", "❤️", "🇪🇬", "1️⃣", "안녕 하세요", "नमस्ते", "Ｘ", "<img/>"),
    "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f",
]
WORDS = ["قال", "الوزير", "في", "يوم", "التقرير", "رفض", "هندرسون", "لندن"]
SUBTITLES = {
    "WEBVTT - a film": None,
    "": None,
    "NOTE  checked by UK": None,
    "2": None,
    "00:00:01,000 --> 00:00:04,500": None,
    "00:19.000 --> 00:21.000 align:start position:19%": None,
    "<i>رفض جونسون التقرير.</i>": "<i>Johnson rejected the report.</i>",
    "- رفض جونسون التقرير.": "- Johnson rejected the report.",
    "\u202b{\\an8}<v أحمد>لندن": "{\\an8}<v أحمد>London",
    '<font color="#f00">لندن': '<font color="#f00">London',
    "باريس</font>": "Paris</font>",
    "♪ <c.x>لندن</c> ♪": "♪ <c.x>London</c> ♪",
    "[لندن]": "[London]",
}


def test_each_piece_is_as_typed_in_a_sentence_and_alone(translate, decoder):
    lines = [*(f"زار جونسون {piece} اليوم." for piece in PIECES), *PIECES]
    wanted = [*(f"Johnson visited {piece} today." for piece in PIECES), *PIECES]
    assert translate(lines, *decoder) == wanted


@settings(max_examples=15)
@given(
    st.lists(st.lists(st.sampled_from(PIECES + 5 * WORDS), max_size=9), min_size=10, max_size=20)
)
def test_any_mix_keeps_its_pieces_in_order(translate, lines):
    for items, output in zip(lines, translate(map(" ".join, lines)), strict=True):
        pieces = [item for item in items if item in PIECES]
        assert re.search(".*".join(map(re.escape, pieces)), output), items
        assert not re.search("chart|pilot|strategy", output, re.IGNORECASE)


@settings(max_examples=15)
@given(
    st.permutations(["قال", "الوزير", "رفض", "التقرير", "اليوم"]),
    st.integers(0, 5),
    st.integers(0, 5),
)
def test_paired_tags_hold_their_own_words_and_no_others(translate, words, start, end):
    line = " ".join([*words[:start], "<b>لندن <i>باريس</i></b>", *words[start:]])
    (output,) = translate([line if end else f"<u>{line}</u>"])
    assert re.search("<b>(London <i>Paris</i>|<i>Paris</i> London)</b>", output)
    assert end or re.fullmatch("<u>.*</u>", output)


def test_tags_move_with_their_words(translate, decoder):
    lines = ['رفض <a href="/x" title="قال > x">جونسون</a> التقرير.', "زار جونسون [لندن](a.org/b)."]
    first, second = translate(lines, *decoder)
    assert '<a href="/x" title="قال > x">Johnson</a>' in first
    assert "(London)" in translate(["قال (لندن) الوزير"], *decoder)[0]
    assert second == "Johnson visited [London](a.org/b)."


def test_a_subtitle_file_goes_through_as_it_is(translate, decoder):
    assert translate(SUBTITLES, *decoder) == [own or line for line, own in SUBTITLES.items()]


def test_cells_and_blocks_are_translated_apart(translate):
    lines = ["7\tلندن\t\tباريس", "<li>لندن</li><li>باريس<br>مدريد</li>", "لندن. #x 😀"]
    assert translate(lines) == [
        "7\tLondon\t\tParis",
        "<li>London</li><li>Paris<br>Madrid</li>",
        "London. #x 😀",
    ]


def test_a_mended_word_keeps_the_spaces_around_it(translate):
    assert translate(["لنددددن\t7", "<b>لنددددن</b> اليوم"], "--moses-flags=-dl 0") == [
        "London\t7",
        "<b>London</b> today",
    ]


def test_colour_codes_are_ignored(translate):
    coloured = "\x1b[1;32mرفض\x1b[0m جون\x1b[Kسون التقرير.\x1b(B\x1b[m"
    assert translate([coloured]) == ["Johnson rejected the report."]


def test_the_users_own_tokens_are_protected_too(translate):
    assert translate(["زار جونسون uk اليوم ."], "--tokenized") == ["Johnson visited UK today."]


def test_markup_for_the_users_moses_protects_under_auto(cli, junk_system):
    marked = cli("markup", "--config", junk_system, "--method", "auto", stdin="قال UK\n").out
    decoded = cli("decode", "-f", junk_system, "-xml-input", "inclusive", stdin=marked).out
    assert sorted(decoded.split()) == ["said", "uk"]


def test_repair_leaves_the_arabic_in_links_and_the_like_alone(cli):
    pieces = [*PIECES, '<a title="لندن">', "<v أحمد>"]
    text = "".join(f"See {piece} or هندرسون، ٢.\n" for piece in pieces)
    assert cli("repair", stdin=text).lines == [f"See {piece} or Henderson, 2." for piece in pieces]


def test_a_name_keeps_its_symbols(transliterator):
    assert transliterator.transliterate("هندرسون 10³ 2½ ㎡ №")[0].text == "Henderson 10³ 2½ ㎡ №"


NUMBERS = {
    "قال 2019": "2019", "قال ٢٠١٩": "2019", "قال 19": "19", "قال 1": "1", "قال في 2020": "2020",
    "قال يوم 15": "15", "قال الوزير 5": "5", "قال 10³": "10³", "قال 2½": "2½", "قال 2 ㎡": "2 ㎡",
}  # fmt: skip


def test_no_method_changes_a_number_but_the_others_keep_the_decoders_words(
    cli, junk_system, decoder, tmp_path, out
):
    methods = [method for method in METHODS if method not in ORACLES]
    source = write(tmp_path / "source", *NUMBERS, "قال 7", "قال UK")
    flags = [flag for method in methods for flag in ("--method", method)]
    cli("run", "--config", junk_system, "--source", source, "--out", out, *decoder, *flags)
    for method in methods:
        *lines, seven, _ = lines_of(out / f"{method}.txt")
        for line, number in zip(lines, NUMBERS.values(), strict=True):
            assert sorted(re.findall(r"[\d³½㎡]+", line)) == sorted(number.split()), method
            assert not re.search("covid|million", line, re.IGNORECASE)
        assert "seven" in seven.lower()
    assert lines_of(out / "baseline.txt")[-1] == "Chart said"
    assert "2018" in lines_of(out / "baseline.tok")[0]
    assert "2019" in lines_of(out / "auto.tok")[0]


@pytest.mark.parametrize("filler", ["a", "a.", "<a ", "[", "*", "{", "@", "1 ", "(", "a/", "`"])
def test_a_long_line_of_near_misses_loses_none(cli, junk_system, filler):
    line = "لندن " + filler * 10_000
    flags = ["--config", junk_system, "--embedded", "--skip-long"]
    (output,) = cli("translate", *flags, stdin=line).lines
    assert output.count(filler.strip()) == 10_000


def test_a_time_gets_no_minutes_from_the_table(translate):
    assert "2:30 GMT" in translate(["قال الوزير 2:30 بتوقيت"])[0]
