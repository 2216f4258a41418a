"""The English is that of news agencies, for names that are made of ordinary words."""

import unicodedata

import pytest

from oovtranslit.text.vowelled import vowelled_name

NAMES = {
    "أَنْصار الشَرِيعَة": "Ansar al-Sharia",
    "هَيْئَة تَحْرِير الشام": "Hayat Tahrir al-Sham",
    "جَبْهَة النُصْرَة": "Jabhat al-Nusra",
    "الحَرَمَيْنِ": "al-Haramayn",
    "أَنْصار اللّٰه": "Ansar Allah",
    "الحَياة": "al-Hayat",
    "صَوْت الأَحْرار": "Sawt al-Ahrar",
    "أُمّ قَصْر": "Umm Qasr",
    "الاِتِّحاد": "al-Ittihad",
    "الدَعْوَة": "al-Dawa",
    "العَرَبِيّ": "al-Arabi",
    "الشَرْقِيَّة": "al-Sharqiya",
    "المُرابِطُونَ": "al-Murabitun",
    "الأَقْصَى": "al-Aqsa",
}


@pytest.mark.parametrize(("arabic", "english"), NAMES.items())
def test_a_name_has_the_vowels_of_its_marks(arabic, english):
    assert vowelled_name(arabic.split()) == english


def test_a_shadda_may_stand_before_or_after_its_vowel():
    after = unicodedata.normalize("NFC", "الاِتِّحاد")
    before = after.replace("\u0650\u0651", "\u0651\u0650")
    assert before != after
    assert vowelled_name([before]) == vowelled_name([after]) == "al-Ittihad"
