"""A quotation keeps its marks and its words, whatever the phrase table does with them."""

import pytest

from tests.jobs.conftest import WORDS

ENTRIES = {
    **WORDS,
    "الصور": "&quot; the photos",
    "&quot; الشمال": "the north",
    "الجنوب &quot;": "the south",
    "مدينة": "city",
    "صرخ": "shouted",
}


@pytest.fixture(scope="module")
def careless_system(make_system):
    return make_system(ENTRIES)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("الصور", "The photos"),
        ('صرخ "الشمال"', 'Shouted "the north"'),
        ('صرخ "الجنوب"', 'Shouted "the south"'),
        ('صرخ" مدينة".', 'Shouted "city".'),
    ],
)
def test_quotes_are_neither_invented_nor_lost(translate, careless_system, source, expected):
    [line] = translate([source], config=careless_system)
    assert line.lower() == expected.lower()


@pytest.mark.parametrize("mark", ["``", "“", "&apos;"])
def test_a_system_may_write_its_quotes_in_its_own_way(translate, make_system, mark):
    config = make_system(WORDS | {"&quot;": mark})
    [line] = translate(['"اليونان"'], "--tokens", config=config)
    assert line.split() == [mark, "greece", mark]


def test_no_word_crosses_a_quote(translate, make_system):
    config = make_system(WORDS)
    ini = config.read_text(encoding="utf-8")
    # This system is rewarded for every jump.
    eager = ini.replace("Distortion0= ", "Distortion0= -9")
    assert eager != ini
    config.write_text(eager, encoding="utf-8")
    [line] = translate(['اليونان نيويورك "الكاميرا الهاتف" اوباما'], config=config)
    parts = [set(part.lower().split()) for part in line.split('"')]
    assert parts == [{"greece", "new", "york"}, {"camera", "iphone"}, {"obama"}]
