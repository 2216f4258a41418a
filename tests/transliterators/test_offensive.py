import pytest

from oovtranslit import Transliterator
from tests.paths import write


@pytest.mark.parametrize(
    ("name", "word", "rank"), [("نوجرو", "Negro", 1), ("نيجر", "Nigger", 10), ("شيت", "Shit", 10)]
)
def test_an_offensive_word_is_no_likely_spelling(transliterator, name, word, rank):
    assert word not in [spelling.text for spelling in transliterator.transliterate(name, rank)]


def test_a_real_name_and_a_glossary_still_win(transliterator, tmp_path):
    assert transliterator.transliterate("ريو نيغرو")[0].text == "Rio Negro"
    glossary = write(tmp_path / "glossary", "نوجرو\tNegro")
    assert Transliterator(glossary=glossary).transliterate("خوان نوجرو")[0].text.endswith(" Negro")
