"""People's names inside sentences, on the real system: a toy table has no junk to resist."""

import re

import pytest

from tests.paths import lines_of, write
from tests.sentences import ENDED, SAID, decisions

PEOPLE = ["عبد الرحيم التميمي", "سمير الشعار", "لمياء المقدم", "علي محمد الحلي", "آلان تورنغ"]
PEOPLE += ["نور الدين الصايغ", "هدى عبد الله النجار", "لودفيغ فان دير ميلن", "ج. ك. رولينغ"]
FRAMES = ["قال {} إن الاجتماع انتهى.", "زار {} المدينة أمس.", "تحدثت الصحيفة مع {}."]


@pytest.fixture
def translate(cli, data, tmp_path):
    def translate_lines(lines, *flags):
        source = write(tmp_path / "source.ar", *lines)
        config = data / "mt/system/moses.ini"
        return cli("translate", source, "--config", config, "--embedded", *flags).lines

    return translate_lines


@pytest.fixture
def spell(transliterator):
    return lambda name: transliterator.transliterate(name, 1)[0].text


@pytest.mark.parametrize("frame", FRAMES)
def test_a_name_is_spelled_as_it_is_alone(translate, spell, frame):
    lines = translate([frame.format(name) for name in PEOPLE])
    assert [name for name, line in zip(PEOPLE, lines, strict=True) if spell(name) not in line] == []


def test_a_prefix_is_translated_and_a_first_letter_is_kept(translate, spell):
    both, letter, own = translate(
        ["حضر الوزير وسمير الشعار.", "أرسل رسالة لسمير الشعار.", "قال وليد الشعار ذلك."]
    )
    name = spell("سمير الشعار")
    assert f"and {name}" in both
    assert any(f"{preposition} {name}" in letter for preposition in ("to", "for", "of"))
    assert spell("وليد الشعار") in own
    assert "and" not in own.lower().split()


def test_a_name_ends_before_an_inflected_word(translate):
    born, widened = translate(["ولد في توبوليسك بسيبيريا عام 1834.", "وما زال أحمد يوسع نفوذه."])
    assert "in Siberia" in born
    assert re.search("expand|widen|broaden|exten", widened)


def test_a_common_word_is_not_split_into_a_prefix_and_a_rarer_name(translate):
    [line] = translate(["إعصار روزا يهدد فينيكس ولاس فيغاس وسولت لايك سيتي."])
    assert "Lake City" in line


@pytest.mark.parametrize(
    ("source", "wanted"),
    [
        ("وصل الوزير إلى رأس الخيمة أمس.", "Ras al-Khaimah"),
        ("اندلعت اشتباكات في خان يونس وبيت لحم.", "and Bethlehem"),
        ("جلس على رأس الطاولة.", "the table"),
        ("عقد الاجتماع برام الله.", "in Ramallah"),
        ("هل وصل أم أن القطار تأخر؟", " or "),
    ],
)
def test_a_town_named_by_ordinary_words_is_not_translated(translate, source, wanted):
    assert wanted in translate([source])[0]


def test_a_bare_surname_follows_its_full_mention(translate, spell, tmp_path):
    lines = ["زار سمير الشعار المدينة.", "وقال الشعار إن الزيارة انتهت.", "تغير لون الشعار الجديد."]
    surname = spell("سمير الشعار").split()[-1].lower()
    _, person, thing = translate(lines, "--docs", write(tmp_path / "docs", "a", "a", "a"))
    assert surname in person.lower()
    assert surname not in thing.lower()
    _, stranger, _ = translate(lines, "--docs", write(tmp_path / "docs", "a", "b", "b"))
    assert surname not in stranger.lower()


def test_a_surname_may_come_back_with_another_vowel(translate, spell, tmp_path):
    lines = [SAID.format("بيتر دورنيفسكي"), SAID.format("دورنافسكي")]
    _, bare = translate(lines, "--docs", write(tmp_path / "docs", "a", "a"))
    assert spell("بيتر دورنيفسكي").split()[-1] in bare


@pytest.mark.parametrize(
    ("sentence", "word"),
    [
        ("ليس لدينا أي أمل في الفوز.", "hope"),
        ("غادرت الطائرة صباح يوم الجمعة.", "morning"),
        ("كان المنزل جميلا والطقس جميل.", "beautiful"),
        ("قال المتحدث باسم الشركة إن الأسعار ارتفعت.", "spokes"),
        ("التقى وزير الخارجية في الولايات المتحدة.", "united states"),
    ],
)
def test_ordinary_words_stay_translated(translate, sentence, word):
    assert word in translate([sentence])[0].lower()


def test_a_name_ends_where_the_sentence_goes_on(translate, spell):
    (line,) = translate(["وصف المتحدث باسم الوزارة سمير الشعار القرار بأنه مهم."])
    assert spell("سمير الشعار") in line
    assert "ministry" in line.lower()
    assert "decision" in line.lower()


def test_letter_names_become_an_acronym(translate):
    bank, network, prefixed, words = translate(
        [
            "أعلن بنك إتش إس بي سي عن أرباحه.",
            "يعمل في سي إن إن منذ عام.",
            "قال الوزير لبي بي سي إن الاجتماع انتهى.",
            "يمكن أن يحدث ذلك في أي وقت أو في أي مكان.",
        ]
    )
    assert "HSBC" in bank.split()
    assert "CNN" in network.split()
    assert "BBC" in prefixed.split()
    assert not any(word.isupper() and len(word) > 1 for word in words.split())


def test_a_title_makes_a_name_of_a_known_word(translate, spell):
    assert spell("صباح") in translate(["قالت الدكتورة صباح إن العلاج نجح."])[0]


def test_a_whole_name_is_one_decision(run, out, spell, decoder):
    run([SAID.format("سمير الشعار")], *decoder)
    assert lines_of(out / "auto.txt") == [ENDED.format(spell("سمير الشعار"))]
    assert [(d["start"], d["end"], d["kind"]) for d in decisions(out)] == [(1, 3, "name")]


def test_the_glossary_spells_its_part_of_a_name(run, out, spell, tmp_path):
    run([SAID.format("سمير الشعار")], "--glossary", write(tmp_path / "glossary", "الشعار\tChaar"))
    assert lines_of(out / "auto.txt") == [ENDED.format(f"{spell('سمير')} Chaar")]


def test_a_town_of_several_words_is_not_translated_word_by_word(translate):
    lines = ["وقع الحادث في حفر الباطن أمس.", "وقع الحادث في الرياض وبرج بوعريريج."]
    first, second = translate(lines)
    assert "hafar al-batin" in first.lower()
    assert "Bordj Bou Arreridj" in second
    listed = ["اندلعت اشتباكات في بيت لحم."]
    assert "Bethlehem" in translate(listed)[0]
    assert "Bethlehem" not in translate(listed, "--no-places")[0]


def test_the_review_sheet_offers_other_spellings_of_a_whole_name(
    cli, data, tmp_path, transliterator
):
    name = "سمير الشعار"
    source = write(tmp_path / "source.ar", SAID.format(name))
    config = data / "mt/system/moses.ini"
    cli("run", "--source", source, "--config", config, "--embedded", "--out", tmp_path / "out")
    best, second = transliterator.transliterate(name, 2)
    (row,) = [line for line in lines_of(tmp_path / "out/review.csv") if best.text in line]
    assert row.split(",")[-1].startswith(second.text)


def test_a_country_after_a_surname_is_no_part_of_the_name(translate):
    (line,) = translate(["وسيزور أوباما كوريا الشمالية الشهر المقبل."])
    assert "North Korea" in line
