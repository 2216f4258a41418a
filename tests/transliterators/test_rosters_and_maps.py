"""Names as rosters and maps have them. The inputs are model-written."""

import random
import re
from functools import cache

import pytest

from oovtranslit import InputError, Transliterator
from oovtranslit.transliterators.names.countries import COUNTRIES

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
    assert re.fullmatch(r"H\w+[bp]", best("حلب", kind="person"))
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
        ("Mansur Riyad", "منصور رياض"),
        ("Rasul Ahmed", "رسول أحمد"),
    ],
)
def test_south_asian_forms_are_read(name, spelling):
    assert best(name) == spelling


@pytest.mark.parametrize(
    ("name", "spelling"),
    [
        # A given name, and not the foreign word or the town that sounds like it.
        ("ريم", "R(ee|i)m"),
        ("جود", "Jou?de?"),
        ("يونس", "Y(ou|u)n[ei]s"),
        ("سنا", "Sana"),
        ("لين", "L(ee|i|y)n+"),
        ("هند", "H[ie]nd"),
        ("رنا", "Rana"),
        # Nor does a village become an English word.
        ("باوزي", "Ba(w|ou)a?z[ie]"),
        ("ابوتشت", "Abo?u ?T.?[sc]h.?t"),
        ("الجرنوس", "(al|El)-[JG].rno?us+"),
        # Small towns, with the t of a ة before a noun.
        ("معرة النعمان", "Maarr?at al-Numan"),
        ("بيت لاهيا", "B(ay|ei)t Lah[iy]+a"),
        ("خربة السلام", r"Kh\w+t (al|El)-Salam"),
        # No part is invented or changed.
        ("إسماعيل ولد الشيخ أحمد", r"Ismai?l Ould (\w\w-)?[CS]h\w+kh Ahmed"),
        ("محمد شيخ", r"M\w+d [CS]h\w+kh?"),
        ("فاطمة بنت عمار", r"Fat\w+ [Bb][ei]nt Am+ar"),
        # Typed vowels and a dotless yeh count.
        ("يسرى أحمد", r"Y\w+ra Ahm[ae]d"),
        ("يسري أحمد", r"Y\w+r[iy] Ahm[ae]d"),
        ("فتحى على", r"Fat?h[iy] Al[iy]"),
        ("جُبَيْر", "Jo?u?b[ae][iy]r"),
        ("سُلَيْم", "So?u?l[ae][iy]m"),
        ("سَلِيم", "S[ae]l(i|ee)m"),
        # The people of today, and a place that is typed as one word.
        ("كيليان مبابي", "Kylian Mbappe"),
        ("محمد صلاح", "Mohamed Salah"),
        ("كير ستارمر", "Keir Starmer"),
        ("ابن رشد", "Ibn Rushd"),
        ("نيوجيرسي", "New Jersey"),
        ("نيوهامبشاير", "New Hampshire"),
    ],
)
def test_a_name_keeps_to_its_letters(name, spelling):
    assert re.fullmatch(spelling, best(name))


def test_an_arabic_word_is_preferred_to_a_string_that_sounds_alike():
    assert best("Al-Qaeda") == "القاعدة"


def test_a_village_is_spelled_as_its_country_spells():
    east, west = (best("الشواشة", kind="place", country=code) for code in ("YE", "DZ"))
    assert re.fullmatch(r"al-Sh\w+shah?", east)
    assert re.fullmatch(r"(El-|al-)?Ch\w+cha", west)


# Each part, with a pattern that every spelling of it must fit.
PARTS = {
    "شيخ": r"(?!be?n)[^b]+",
    "يوسف": r"[^b]+",
    "خليفة": r"[^b]+",
    "بنت عمار": r"b\w*n\w*t ?[^b]+",
    "بن سالم": r"i?b[aei]?n+e?(?!t)[ -]?[^b]+",
    "ولد أحمد": r"\w*l\w*d[ -][^b]+",
    "أبو سعيد": r"\w*b[^b]+",
}


@pytest.mark.parametrize("country", COUNTRIES)
def test_no_part_of_a_word_is_lost_or_invented(country):
    chance = random.Random(country)
    transliterator = Transliterator(country=country)
    for _ in range(4):
        parts = chance.sample(list(PARTS), chance.randint(1, 3))
        pattern = "[ -]".join([r"m[\w']+", *map(PARTS.get, parts)])
        for candidate in transliterator.transliterate(" ".join(["محمد", *parts]), 10):
            assert re.fullmatch(pattern, candidate.text.lower()), (parts, candidate.text)
