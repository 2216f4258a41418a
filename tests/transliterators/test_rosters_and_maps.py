"""Names as rosters and maps have them. The inputs are model-written."""

import re
from functools import cache

import pytest

from oovtranslit import InputError, Transliterator

speller = cache(Transliterator)


def best(name, **choices):
    return speller(**choices).transliterate(name)[0].text


@pytest.mark.parametrize(
    ("name", "spelling"),
    [
        ("د/ سارة علي", r"Dr\. Sarah? Ali"),
        ("د / سارة علي", r"Dr\. Sarah? Ali"),
        ("د سارة علي", r"Dr\. Sarah? Ali"),
        ("أ.د/ خالد علي", r"Prof\. Dr\. Khal[ei]d Ali"),
        ("م/خالد علي", r"Eng\. Khal[ei]d Ali"),
        ("الدكتور: خالد علي", r"Dr\. Khal[ei]d Ali"),
        ("السيد/ خالد", r"Mr\. Khal[ei]d"),
        ("خالد/ علي", r"Khal[ei]d/ Ali"),
        ("أحمد علي رحمه الله", r"Ahm[ae]d Ali \(may God have mercy on him\)"),
        ("مريم علي (حفظها الله)", r"M\w+m Ali \(may God protect her\)"),
        ("أحمد رحمة الله", r"Ahm[ae]d Rahmat[au]llah"),
    ],
)
def test_titles_and_blessings_are_no_names(name, spelling):
    assert re.fullmatch(spelling, best(name))


def test_among_people_al_sayyid_is_a_name_unless_it_is_plainly_a_title():
    name = "السيد محمود السيد علي"
    assert best(name).startswith("Mr. ")
    assert re.match(r"(?i)[ae]l-?sa\w+d ", best(name, kind="person"))
    for titled in ("السيد/ محمود علي", "السيد الدكتور محمود علي", "السيد جون سميث"):
        assert best(titled, kind="person").startswith("Mr. ")
    assert "Mrs" not in best("السيدة رقية", kind="place")


def test_among_people_there_are_no_towns():
    assert best("حلب") == best("حلب", kind="place") == "Aleppo"
    assert re.fullmatch(r"H\w+b", best("حلب", kind="person"))
    assert best("Cairo", kind="person") != "القاهرة"


@pytest.mark.parametrize(
    ("article", "written"), [("al-", "al-"), ("Al-", "Al-"), ("El", "El "), ("el ", "el ")]
)
def test_an_article_follows_the_house_style(article, written):
    for name in ("الهندي", "محمد العزيز"):
        assert re.search(f"(^| ){written}[A-Z]", best(name, article=article))
    assert best("تميم آل ثاني", article=article).endswith(" Al Thani")
    assert re.fullmatch("[EI]l[iy]as", best("الياس", article=article))


def test_a_glossary_keeps_its_own_article():
    own = Transliterator(glossary={"الشريف": "El-Sherif"}, article="Al")
    assert own.transliterate("الشريف الهندي")[0].text == "El-Sherif Al Hindi"


@pytest.mark.parametrize(
    "choices", [{"kind": "town"}, {"kind": 3}, {"article": "the"}, {"article": ""}]
)
def test_a_wrong_choice_names_the_right_ones(choices):
    with pytest.raises(InputError, match=r"unknown .*; give "):
        Transliterator(**choices)


@pytest.mark.parametrize(
    ("name", "spelling"),
    [
        ("Mohd Salem", "محمد سالم"),
        ("Md. Karim", "محمد كريم"),
        ("Shamsul Haq", "شمس الحق"),
        ("Nurul Islam", "نور الإسلام"),
        ("Habibur Rahman", "حبيب الرحمن"),
        ("Mansur Rashid", "منصور رشيد"),
        ("Rasul Ahmed", "رسول أحمد"),
    ],
)
def test_south_asian_forms_are_read(name, spelling):
    assert best(name) == spelling
