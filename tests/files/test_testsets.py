import gzip
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oovtranslit import InputError
from oovtranslit.files.news_xml import read_news_xml
from oovtranslit.files.testsets.source import open_source
from oovtranslit.files.testsets.structure import Side
from oovtranslit.files.testsets.translations import Order, open_translations
from tests.marked_up import ARABIC, ENGLISH, in_documents, mteval_xml, nist_set, wmt_xml
from tests.paths import write

SOURCE, FIRST = in_documents(ARABIC), in_documents(ENGLISH)
OTHER = [line.upper() for line in ENGLISH]
SECOND = in_documents(OTHER)
SGML = nist_set("srcset", {"": SOURCE})
BOTH = [list(row) for row in zip(ENGLISH, OTHER, strict=True)]


@pytest.fixture
def lines(tmp_path):
    return lambda text: list(open_source(write(tmp_path / "source", text)).lines)


@pytest.fixture
def rows(tmp_path):
    def read(text, source=SGML, side=Side.REFERENCE, pick=""):
        opened = open_source(write(tmp_path / "source", source))
        order = Order(opened.name, len(list(opened.lines)), opened.keys)
        path = write(tmp_path / "given", text)
        return list(open_translations(f"{path}{pick}", None, side, order).rows)

    return read


AS_REALLY_WRITTEN = {
    "unquoted": SGML.replace('"', ""),
    "single quotes": SGML.replace('"', "'").replace("=", " = "),
    "upper case": SGML.upper(),
    "one line": SGML.replace("\n", ""),
    "segments over lines": SGML.replace(" ", "\n  ").replace("</seg>", "\n</seg>"),
    "no end tags": SGML.replace("</seg>", ""),
    "no IDs": SGML.replace("<seg id=", "<seg n="),
    "headlines": SGML.replace("p>", "hl>"),
    "no set": "\n".join(SGML.split("\n")[1:-1]),
    "a prologue": f'\n<!DOCTYPE srcset SYSTEM "mt.dtd">\n<!-- <seg id=9>x</seg> -->\n{SGML}',
    "IWSLT": mteval_xml("srcset", {"": SOURCE}).replace("<p>", "<url>a?b&c</url><p>"),
    "mteval XML": mteval_xml("srcset", {"": SOURCE}),
    "numbered letters": mteval_xml("srcset", {"": SOURCE})
    .encode("ascii", "xmlcharrefreplace")
    .decode(),
    "WMT": wmt_xml(SOURCE, {"A": FIRST}, {"mine": SECOND}),
    "WMT, supplemental": wmt_xml(SOURCE).replace(
        "</doc>", '<supplemental type="x"><p><seg id="1">x</seg></p></supplemental></doc>'
    ),
    "WMT, into Arabic": wmt_xml(FIRST, {"A": SOURCE}),
    "the Arabic reference of a set into Arabic": nist_set("refset", {"ref": SOURCE}),
}


@pytest.mark.parametrize("form", AS_REALLY_WRITTEN)
def test_each_form_gives_the_segments_and_their_documents(tmp_path, caplog, form):
    source = open_source(write(tmp_path / "source", AS_REALLY_WRITTEN[form]))
    assert list(source.lines) == ARABIC
    assert [name.lower() for name in source.documents] == ["afp_1"] * 2 + ["xin/2"] * 4
    assert "WARNING" not in caplog.text


def test_compression_and_a_declared_encoding(tmp_path):
    text = mteval_xml("refset", {"A": {"d": ["Café"]}}).replace("UTF-8", "ISO-8859-1")
    (tmp_path / "set.gz").write_bytes(gzip.compress(text.encode("latin-1")))
    assert list(open_source(tmp_path / "set.gz").lines) == ["Café"]


@pytest.mark.parametrize(
    ("typed", "in_sgml", "in_xml"),
    [
        ("AT&T & 3 < 5 > 4", "AT&T & 3 < 5 > 4", None),
        (
            "&amp;lt; &quot;&apos;&#65;&#x42;&eacute; &what; ?a&copy=1",
            "&lt; \"'ABé &what; ?a&copy=1",
            None,
        ),
        ("a&#10;b\tc", "a b c", None),
        ("<![CDATA[a </seg> &amp;]]>", "a </seg> &amp;", None),
        ("use <p> or <b>this</b>", "use <p> or <b>this</b>", "use or this"),
        ("", "", None),
    ],
)
def test_a_segments_text(lines, typed, in_sgml, in_xml):
    text = {"": {"d": [typed, "next"]}}
    assert lines(nist_set("srcset", text)) == [in_sgml, "next"]
    assert lines(mteval_xml("srcset", text)) == [in_xml or in_sgml, "next"]


@pytest.mark.parametrize(
    "text",
    [
        "<i>أين الوزير؟</i>\n<b>هنا</b>",
        '<seg id="1">قال</seg>\nسطر عادي',
        'قال\n<seg id="1">قال</seg>',
        '<srcset> هو الجذر\n<seg id="1">قال</seg>',
        '<doc id="12" title="x">\nمقالة\n</doc>',
        '<?xml version="1.0"?>\n<xliff><seg id="1">قال</seg></xliff>',
        "<!-- تعليق -->\nقال\tهو",
    ],
)
def test_text_that_merely_holds_tags_stays_plain(lines, text):
    assert lines(text) == text.split("\n")


def backwards(text):
    return dict(reversed(text.items()))


TWO_REFERENCES = {
    "one set": nist_set("refset", {"A": backwards(FIRST), "B": SECOND}),
    "two sets": nist_set("refset", {"ref": FIRST}) + nist_set("refset", {"ref": SECOND}),
    "with the source": SGML + nist_set("refset", {"A": FIRST, "B": SECOND}),
    "padded IDs": nist_set("refset", {"A": FIRST, "B": SECOND}).replace('g id="', 'g id="00'),
    "shared out": nist_set(
        "refset",
        {"A": {"AFP_1": ENGLISH[:2]}, "B": {"xin/2": ENGLISH[2:]}, "C": SECOND | {"more": ["x"]}},
    ),
    "mteval XML": mteval_xml("refset", {"A": FIRST, "B": backwards(SECOND)}),
    "WMT": wmt_xml(backwards(SOURCE), {"A": FIRST, "B": SECOND}, {"mine": SOURCE}),
    "columns": "\n".join(map("\t".join, BOTH)),
    "columns after IDs and the source": "\n".join(
        "\t".join([f"d{at}", ARABIC[at], *row, ""]) for at, row in enumerate(BOTH)
    ),
}


@pytest.mark.parametrize("form", TWO_REFERENCES)
def test_references_come_in_the_sources_order(rows, form):
    assert rows(TWO_REFERENCES[form]) == BOTH


def test_segments_are_matched_by_id_and_not_by_place(rows):
    first, second = (f'<seg id="{at + 1}">{ENGLISH[at]}</seg>' for at in range(2))
    text = nist_set("refset", {"A": FIRST}).replace(f"{first}\n{second}", f"{second}\n{first}")
    assert rows(text) == [[line] for line in ENGLISH]


def test_a_side_or_a_name_picks_the_text(rows):
    text = wmt_xml(SOURCE, {"A": FIRST, "B": {"xin/2": OTHER[2:]}}, {"mine": SECOND})
    assert rows(text) == [[line, None] for line in ENGLISH[:2]] + BOTH[2:]
    assert rows(text, pick="#A") == [[line] for line in ENGLISH]
    assert rows(text, side=Side.OUTPUT) == [[line] for line in OTHER]
    assert rows(TWO_REFERENCES["columns"], pick="#2") == [[line] for line in OTHER]
    assert rows(wmt_xml(FIRST, {"A": SOURCE})) == [[line] for line in ENGLISH]


def test_a_plain_source_may_be_the_whole_set_or_what_has_references(rows):
    text = wmt_xml(SOURCE, {"A": {"xin/2": ENGLISH[2:]}})
    translated = [[line] for line in ENGLISH[2:]]
    assert rows(text, "\n".join(ARABIC)) == [[None], [None], *translated]
    assert rows(text, "\n".join(ARABIC[2:])) == translated


@pytest.mark.parametrize(
    ("typed", "wanted"),
    [
        ('"a ""b"""\ta b\nc d\tc e', [['a "b"', "a b"], ["c d", "c e"]]),
        ('"a b"\t"a c"\n"c d"\t"c e"', [["a b", "a c"], ["c d", "c e"]]),
        ('"a b"\t"a c"\nc d\tc e', [['"a b"', '"a c"'], ["c d", "c e"]]),
    ],
)
def test_a_spreadsheets_quoting_is_undone_and_a_speakers_is_not(rows, typed, wanted):
    assert rows(typed, "\n".join(ARABIC[:2])) == wanted


@pytest.mark.parametrize(
    "changed",
    [
        [ENGLISH[0].replace(" ", "\t", 1), *ENGLISH[1:]],
        [f"{line}\t" for line in ENGLISH],
        [f"\t{line}" for line in ENGLISH],
        [line.replace(" ", "\t") for line in ENGLISH],
        ["The minister said\tthat it ended."],
    ],
)
def test_stray_tabs_make_no_columns(rows, changed):
    assert rows("\n".join(changed), "\n".join(ARABIC[: len(changed)])) == [[c] for c in changed]


REFERENCE = nist_set("refset", {"A": FIRST})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            nist_set("refset", {"A": FIRST | {"AFP_1": ENGLISH[:1]}}),
            "lacks document AFP_1, segment 2",
        ),
        (REFERENCE.replace('id="4"', 'id="7"'), "has document xin/2, segment 7"),
        (REFERENCE.replace('id="4"', 'id="3"'), "line 13: document xin/2 has segment 3 twice"),
        (nist_set("refset", {"A": {"else": ENGLISH}}), "has no document of"),
        (REFERENCE[: REFERENCE.index("Nakamura")], "line 12: this segment never ends"),
        (REFERENCE[: REFERENCE.index('<seg id="4"')], "line 8: this document never ends"),
        (REFERENCE.replace(' docid="xin/2"', ""), "line 8: a document without an ID"),
        (wmt_xml(SOURCE, systems={"mine": FIRST}), "holds no reference"),
        ("\n".join(["a b\ta c"] * 5 + ["a\tb\tc"]), "line 6: 3 columns"),
    ],
)
def test_faults_are_named(rows, text, message):
    with pytest.raises(InputError, match=message):
        rows(text)


def test_text_outside_segments_is_not_lost_silently(lines, caplog):
    assert lines(SGML.replace("<p>", "<p>\nعنوان", 1)) == ARABIC
    assert "line 4: text outside any <seg>" in caplog.text


def read_with_doctype(reader, lines, doctype):
    if reader == "test set":
        text = mteval_xml("srcset", {"": {"d": ["&e;"]}})
        return lines(text.replace("<mteval>", f"<!DOCTYPE mteval {doctype}>\n<mteval>"))
    name = "<Name><SourceName>س</SourceName><TargetName>&e;</TargetName></Name>"
    return read_news_xml("names", [f"<!DOCTYPE c {doctype}>", f"<c>{name}</c>"])["س"]


@pytest.mark.parametrize("reader", ["test set", "NEWS"])
def test_entities_read_no_other_file_and_cannot_blow_up(lines, tmp_path, reader):
    secret = write(tmp_path / "secret", "secret").as_uri()
    declarations = write(tmp_path / "dtd", '<!ENTITY e "secret">').as_uri()
    for subset in (
        f'<!ENTITY e SYSTEM "{secret}">',
        f'<!ENTITY % p SYSTEM "{declarations}"> %p;',
        '<!ENTITY a "ha"><!ENTITY e "&a;&a;">',
        '<!ENTITY a "ha"><!ENTITY e "&#38;a;&#38;a;">',
        f'<!ENTITY e "{"a" * 1000}">',
    ):
        with pytest.raises(InputError, match="the entity"):
            read_with_doctype(reader, lines, f"[{subset}]")
    assert read_with_doctype(reader, lines, '[<!ENTITY e "Caf&#233;">]') == ["Café"]
    if reader == "NEWS":
        with pytest.raises(InputError, match="never read"):
            read_with_doctype(reader, lines, f'SYSTEM "{declarations}"')
    else:
        assert read_with_doctype(reader, lines, f'SYSTEM "{declarations}"') == ["&e;"]


PIECES = ["a", "&", "<", ">", '"', "&amp;", "</seg>", "<doc>", "]]>", "<!--", "é", "a b"]


@pytest.mark.parametrize("form", ["unquoted", "mteval XML", "WMT"])
@settings(max_examples=20)
@given(texts=st.lists(st.lists(st.sampled_from(PIECES)).map("".join), min_size=6, max_size=6))
def test_any_translation_is_written_so_that_it_reads_back(tmp_path_factory, form, texts):
    folder = tmp_path_factory.mktemp("set")
    source = open_source(write(folder / "source", AS_REALLY_WRITTEN[form]))
    written = write(folder / "output", *source.in_own_format(texts, "mine"))
    found = open_translations(written, None, Side.OUTPUT, Order(source.name, 6, source.keys))
    assert (found.labels, list(found.rows)) == (["mine"], [[text] for text in texts])
    if form != "unquoted":
        segments = ElementTree.parse(written).findall(".//hyp//seg" if form == "WMT" else ".//seg")
        assert [segment.text or "" for segment in segments] == texts
