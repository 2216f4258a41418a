import sys
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from oovtranslit.oov.decisions import Decision, Option, Reason, Span
from oovtranslit.oov.encode.markup import Marker, rescale
from oovtranslit.oov.sentence import Sentence
from oovtranslit.smt.decoder_input import TEXT, parse_input
from oovtranslit.text.arabic import normalize, split_tokens, tokenize
from oovtranslit.text.escaping import escape, unescape

AWKWARD = st.text(
    st.sampled_from([*"&|<>[]'\"; ampltgqu#1249محأَـ\u200f\u2028"]) | st.characters(codec="utf-8")
)


def texts(line):
    return [token.text for token in tokenize(line)]


@pytest.mark.parametrize(
    ("typed", "tokens"),
    [
        ("\ufee3\ufea4\ufee4\ufeaa", "محمد"),
        ("س\ufefcم", "سلام"),
        ("مُحَمَّد محـــمد", "محمد محمد"),
        ("م\ufe77ح\ufe76مد", "محمد"),
        ("\u200fمح\u200cمد\u200f", "محمد"),
        ("\u06a9ر\u06ccم", "كريم"),
        ("ا\u200c\u0654حمد إلى مؤتمر", "احمد الي موتمر"),
        ("٢٠٢٤ ۲۰۲۴ 3.5 12:30", "2024 2024 3.5 12:30"),
        ("الـBBC وiPhone كوفيد19", "ال bbc و iphone كوفيد 19"),
        ("«نعم»، هل؟", "&quot; نعم &quot; , هل ?"),
        ("3 < 5 a|b [x] & <ne>", "3 &lt; 5 a &#124; b &#91; x &#93; &amp; &lt; ne &gt;"),
        ("أ\u2028ب", "ا ب"),
    ],
)
def test_tokens(typed, tokens):
    assert texts(typed) == tokens.split()


def test_no_format_character_or_arabic_mark_parts_a_word():
    for character in map(chr, range(sys.maxunicode + 1)):
        category = unicodedata.category(character)
        is_mark = category == "Mn" and "ARABIC" in unicodedata.name(character, "")
        if category == "Cf" or is_mark:
            assert texts(f"مح{character}مد") == ["محمد"], hex(ord(character))
        elif category == "Nd":
            assert texts(character) == [str(int(character))]


def test_a_token_remembers_its_raw_form():
    assert [token.raw for token in tokenize("إِيفان، BBC")] == ["إِيفان", "،", "BBC"]


def test_own_tokens_are_not_escaped_twice():
    assert [t.text for t in split_tokens("&amp; &apos;s a|b أ")] == [
        "&amp;",
        "&apos;s",
        "a&#124;b",
        "أ",
    ]


def test_normalisation_agrees_with_camel_tools():
    camel = pytest.importorskip("camel_tools.utils.normalize")
    dediac = pytest.importorskip("camel_tools.utils.dediac").dediac_ar
    # Left out: ؤ and ئ, which only we flatten, and tatweel, which only we remove.
    letters = [*range(0x621, 0x63B), *range(0x641, 0x653), 0x670, 0x671, *range(0xFE8D, 0xFEFD)]
    for word in (f"ب{chr(code)}ب" for code in letters if chr(code) not in "ؤئ"):
        theirs = camel.normalize_alef_ar(dediac(camel.normalize_unicode(word)))
        assert normalize(word) == camel.normalize_alef_maksura_ar(theirs)


@given(AWKWARD)
def test_escaping_agrees_with_sacremoses_and_is_undone(text):
    from sacremoses import MosesTokenizer

    assert escape(text) == MosesTokenizer.escape_xml(MosesTokenizer, text)
    assert unescape(escape(text)) == text


@given(AWKWARD, AWKWARD)
def test_any_text_survives_markup(line, spelling):
    sentence = Sentence(1, tokenize(f"هوتون {line}"))
    decision = Decision(Span(sentence, 0, 1, Reason.UNKNOWN), [Option(f"x{spelling}", 0.0, "name")])
    columns, (option,) = parse_input(
        Marker(1, 0.1, cased=True).mark_up(sentence, [decision]), TEXT, markup=True
    )
    assert [arc.word for (arc,) in columns] == [token.text for token in sentence.tokens]
    assert unescape(option.text).split() == f"x{spelling}".split()


def test_rescaling_gives_the_example_of_the_thesis():
    scores = [log10 * 2.302585093 for log10 in (-40, -42, -50)]
    assert rescale(scores, alpha=0.2, top_probability=0.1) == pytest.approx(
        [0.1, 0.0398, 0.001], rel=1e-3
    )
