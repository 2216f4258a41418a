"""`repair --source`. The sentences are model-written."""

import csv
import os
import random

import pytest

from tests.jobs.test_conversation import running
from tests.paths import lines_of, write

GLOSSARY = {
    "سيمينوف": "Siminoff", "إيطاليا": "Italy", "مشهد": "Mashhad", "حلب": "Halab",
    "السيسي": "El-Sisi", "بن لادن": "bin Laden", "باراك أوباما": "Barack Obama",
    "محمد": "Muhammad", "أوفلين": "O'Flynn", "كينيدي": "Kennedy", "تركيا": "Türkiye",
    "سعيد": "Saeed", "بكر": "Bakr", "عبد الرحمن": "Abdulrahman", "العراق": "Iraq",
    "قطاع غزة": "Gaza Strip", "عمان": "Amman", "القاهرة": "Cairo", "ليجينز": "Liggins",
    "ماكدونالدز": "McDonald's", "سانت لويس": "St. Louis", "نهر الليطاني": "Litani River",
    "كيب تاون": "Cape Town", "آميس": "Ames", "سترو": "Straw", "جورجيا": "Giorgia", "كان": "Cannes",
    "غزة": "Gaza", "داروين": "Darwin", "دمشق": "Damascus", "ويلز": "Wales",
    "آنا": "Anna", "مرسيليا": "Marseille", "شارما": "Sharma",
}  # fmt: skip
SAID = "قال سيمينوف."
ENFORCED = [
    ("تحدث الوزير لسيمينوف.", "The minister spoke to Semenov.", "Semenov", "Siminoff"),
    ("وسيمينوف شركته كبيرة", "And “Semenov’s”  firm is\tbig ", "Semenov", "Siminoff"),
    ("قال سيمينوف إنه باق.", "Semenov said that Semenov stays.", "Semenov", "Siminoff"),
    ("استقالة سيمينوف", "SEMENOV RESIGNS", "SEMENOV", "SIMINOFF"),
    (SAID, "semenov said .", "semenov", "siminoff"),
    (SAID, r'{"text": "So.\nSemenov said."}', "Semenov", "Siminoff"),
    (SAID, "\x1b[1;32mSemenov\x1b[m said.", "Semenov", "Siminoff"),
    (SAID, '<a href="/Semenov">Semenov</a> said.', ">Semenov", ">Siminoff"),
    ("وصل الوفد إلى حلب.", "The delegation reached Aleppo.", "Aleppo", "Halab"),
    ("وصل الوفد إلى تركيا.", "The delegation reached Turkey.", "Turkey", "Türkiye"),
    ("التقى الوزير بالسيسي.", "The minister met al-Sissi.", "al-Sissi", "El-Sisi"),
    ("قتل بن لادن.", "They killed ben Ladin.", "ben Ladin", "bin Laden"),
    ("بن لادن مات.", "Bin Ladin died.", "Bin Ladin", "Bin Laden"),
    ("قال الرئيس باراك أوباما.", "President Barak Obamma said.", "Barak Obamma", "Barack Obama"),
    ("التقى محمود ومحمد.", "Mohamed and Mahmoud met.", "Mohamed", "Muhammad"),
    ("وصل عبد الرحمن.", "Then Abd al-Rahman came.", "Abd al-Rahman", "Abdulrahman"),
    ("زار قطاع غزة.", "He visited the Ghaza strip.", "Ghaza strip", "Gaza Strip"),
    ("سافر للقاهرة.", "He went to Al-Qahira.", "Al-Qahira", "Cairo"),
    ("قال السيد ليجينز ذلك.", "Mr. leggings said so.", "leggings", "Liggins"),
    ("أكل في ماكدونالدز.", "He ate at MacDonald's.", "MacDonald's", "McDonald's"),
    ("زار سانت لويس.", "He visited St. Lewis.", "Lewis", "Louis"),
    ("زار مدينة كان.", "He visited the city of Kan.", "Kan", "Cannes"),
    ("وصلت المرشدة آنا ثم أنهى السباق.", "The guide came, and Ana saw it end.", "Ana", "Anna"),
    ("سافر إلى مدينة مرسيليا.", "He went to Marseilles.", "Marseilles", "Marseille"),
    ("قال السيد سانجو شارما ذلك.", "Mr. Sanju Sherman said so.", "Sherman", "Sharma"),
    ("زار كيب تاون.", "He visited Kiptown.", "Kiptown", "Cape Town"),
    ("فازت في استفتاء آميس سترو.", "She won the Amestro poll.", "Amestro", "Ames Straw"),
    ("قالت جورجيا ميلوني ذلك.", "Georgia Meloni said so.", "Georgia", "Giorgia"),
]
LEFT_ALONE = [
    ("وصل رئيس وزراء إيطاليا.", "The Italian prime minister came."),
    ("قالت حكومة العراق.", "The Iraqi government said."),
    ("وصل آل كينيدي.", "The Kennedys came."),
    ("قال باراك أوباما.", "Obama said."),
    ("سافر إلى مشهد.", "He travelled to a scene."),
    ("وصل محمد ومحمود.", "Mahmoud came."),
    ("قال إنه سعيد.", "He said that he is happy."),
    ("وصل أبو بكر.", "Then Abubakr came."),
    ("زار سلطنة عمان.", "He visited the Sultanate of Oman."),
    ("كان يستطيع ذلك.", "Can he do it?"),
    ("انضم إلى تنظيم القاعدة في العراق.", "He joined AQI."),
    ("قال سكان غزة ذلك.", "The Gazans said so."),
    ("شرح نظرية داروين.", "He explained Darwinian theory."),
    ("زار أسواق دمشق.", "He saw the Damascene markets."),
    ("قالت حكومة ويلز.", "The Welsh government said."),
    (SAID, "See https://example.org/Semenov."),
    (SAID, ""),
]


@pytest.fixture
def glossary(tmp_path):
    return write(tmp_path / "names.tsv", *(f"{a}\t{e}" for a, e in GLOSSARY.items()))


@pytest.fixture
def repair(cli, tmp_path):
    def call(sources, lines, *flags, status=0):
        text = lines if isinstance(lines, str) else "".join(f"{line}\n" for line in lines)
        source = write(tmp_path / "source.ar", *sources)
        return cli("repair", "--source", source, "--threads", 1, *flags, stdin=text, status=status)

    return call


def test_the_glossary_is_enforced(repair, glossary):
    sources, lines, *_ = zip(*ENFORCED, strict=True)
    result = repair(sources, lines, "--glossary", glossary)
    assert result.lines == [line.replace(old, new) for _, line, old, new in ENFORCED]
    assert "warning" not in result.err


def test_a_name_that_is_not_there_is_reported_and_nothing_changes(repair, glossary):
    sources, lines = zip(*LEFT_ALONE, strict=True)
    result = repair(sources, lines, "--glossary", glossary)
    assert result.lines == list(lines)
    assert "line 5: found no spelling of the glossary's Mashhad (مشهد)" in result.err
    assert result.err.count("found no spelling") == len(lines)


def test_a_repeat_and_a_part_of_an_entry_are_mended(repair, glossary):
    sources = ["قال سيمينوف إنه باق.", "عبر نهر الليطاني."]
    lines = ["Semenov said that Seminov stays.", "He crossed the River Laytani."]
    result = repair(sources, lines, "--glossary", glossary)
    assert result.lines == ["Siminoff said that Siminoff stays.", "He crossed the River Litani."]
    assert "line 2: found no spelling of the glossary's Litani River" in result.err


def test_every_other_character_stays(repair, glossary):
    chance = random.Random(0)
    signs = [" ", "  ", "\t", "\u00a0", "“", "'s ", "،", "٣ ", "\x1b[0m ", "\u2028", "\x0c", "Ã© "]
    lines = [
        "".join([*chance.sample(signs, 3), " Semenov ", *chance.sample(signs, 3), end])
        for end in [*chance.choices(["\n", "\r\n"], k=40), ""]
    ]
    text = "\ufeff" + "".join(lines)
    result = repair([SAID] * len(lines), text, "--glossary", glossary)
    assert result.out == text.replace("Semenov", "Siminoff")


def test_arabic_words_are_still_mended_and_tokens_stay_tokens(repair, glossary):
    result = repair(
        ["قال سيمينوف لأوفلين"], ["سيمينوف told oflin ."], "--glossary", glossary, "--tokenized"
    )
    assert result.lines == ["siminoff told o&apos;flynn ."]


def test_a_garbled_name_is_respelled_and_a_sound_one_is_not(repair):
    sources = ["قال هنري كيسنجر ذلك.", "قال ستيفن هوكينغ ذلك.", "قالت سارة ذلك."]
    lines = ["Henry Kisenjer said so.", "Stephen Hawking said so.", "Sara said so."]
    assert repair(sources, lines).lines == ["Henry Kissinger said so.", *lines[1:]]


def test_a_house_style_and_an_acronym_are_left_alone(repair):
    lines = ["The OHCHR and the Arab League condemned Al-Qaida."] * 30
    sources = ["أدانت المفوضية والجامعة العربية تنظيم القاعدة."] * 30
    assert repair(sources, lines).lines == lines


def test_fair_spellings_of_arab_names_are_left_alone(repair):
    names = {"أسامة": "Usama", "القذافي": "Qadhafi", "سعيد": "Sa'id", "عبد الرحمن": "Abdurrahman"}
    lines = [f"Mr. {name} said so." for name in names.values()]
    assert repair([f"قال السيد {name} ذلك." for name in names], lines).lines == lines


def test_a_name_has_one_spelling_in_its_document(repair, tmp_path):
    lines = ["Gaddafi spoke.", "Qaddafi spoke.", "Gaddafi spoke.", "Qaddafi spoke."]
    sources = ["تحدث القذافي."] * 4
    assert repair(sources, lines).lines == lines
    mended = repair(sources, lines, "--docs", write(tmp_path / "docs", *"aaab")).lines
    assert mended == [lines[0]] * 3 + [lines[3]]


def test_a_document_follows_the_glossary_and_keeps_two_people_apart(repair, glossary, tmp_path):
    sources = ["قال باراك أوباما.", "غادر أوباما.", "قالت ميشيل أوباما.", "قال ميشيل بلاتيني."]
    lines = ["Barack Obama said.", "Obamma left.", "Michelle Obama said.", "Michel Platini said."]
    docs = write(tmp_path / "docs", *"aaaa")
    mended = repair(sources, lines, "--docs", docs, "--glossary", glossary).lines
    assert mended == [lines[0], "Obama left.", *lines[2:]]


def test_a_reviewer_gets_the_doubtful_names_first_and_the_sheet_feeds_back(repair, out):
    sources = ["قال هنري كيسنجر ذلك.", "قال السيد بافوتشيك ذلك."]
    lines = ["Henry Kissinger said so.", "Mr. Bavotchik's men said so."]
    first, second = repair(sources, lines, "--mark-doubtful", "--review", out).lines
    assert first == lines[0]
    assert second.startswith("Mr. ⟦")
    assert second.endswith("⟧'s men said so.")
    repair(sources, lines, "--review", out)
    assert "⟦" not in repair(sources, lines, "--mark-doubtful", "--doubtful-below", 0).out
    assert sorted(os.listdir(out)) == ["review.csv", "review.html"]

    header, worst, *others = csv.reader(lines_of(out / "review.csv"))
    assert (worst[0], worst[4]) == ("بافوتشيك", "2")
    assert {row[1] for row in others} == {"Henry", "Kissinger"}
    corrected = [",".join(header), ",".join([worst[0], "Pawoczik", *worst[2:]])]
    sheet = write(out / "review.csv", *corrected)
    for _ in range(2):
        again = repair(sources, lines, "--glossary", sheet, "--review", out, "--mark-doubtful")
        assert again.lines[1] == "Mr. Pawoczik's men said so."
        assert lines_of(sheet) == corrected
    assert "بافوتشيك" not in (out / "review-new.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("count", [0, 1, 3])
def test_another_number_of_lines_is_an_error_and_loses_none(cli, repair, tmp_path, count):
    lines = ["One.", "Two."]
    piped = repair([SAID] * count, lines, status=2)
    assert piped.lines == lines
    assert f"standard input has 2 lines, but {tmp_path / 'source.ar'} has {count};" in piped.error
    file = write(tmp_path / "text.en", *lines)
    early = cli("repair", file, "--source", tmp_path / "source.ar", status=2)
    assert not early.out
    assert "text.en has 2 lines" in early.error


def test_too_few_documents_lose_no_line(repair, tmp_path):
    lines = ["One.", "Two.", "Three."]
    result = repair([SAID] * 3, lines, "--docs", write(tmp_path / "docs", "a"), status=2)
    assert result.lines == lines
    assert "docs has 1" in result.error


def test_wrong_usage(cli, repair, out):
    assert "give --source" in cli("repair", "--review", out, status=2).error
    assert "as a file" in cli("repair", "--source", "-", status=2).error
    assert "a folder" in repair([], [], "--review", write(out), status=2).error
    assert "Arabic" in repair(["Semenov said."], [SAID]).err


def test_segments_are_matched_by_their_ids(repair, glossary):
    def test_set(kind, *documents):
        rows = (f'<doc docid="{name}"><seg id="1">{text}</seg></doc>' for name, text in documents)
        return [f'<{kind} setid="s" sysid="x">', *rows, f"</{kind}>"]

    source = test_set("srcset", ("a", SAID), ("b", "قال أوفلين."))
    output = test_set("tstset", ("b", "O&apos;Flin said &amp; left."), ("a", "Semenov said."))
    text = "\r\n".join(output)
    mended = text.replace("Semenov", "Siminoff").replace("O&apos;Flin", "O'Flynn")
    assert repair(source, text, "--glossary", glossary).out == mended
    assert "lacks document b" in repair(test_set("srcset", ("a", SAID)), text, status=2).error


def test_a_line_is_answered_when_it_comes(glossary, tmp_path):
    source = write(tmp_path / "source.ar", SAID, "", SAID)
    with running("repair", "--source", source, "--glossary", glossary) as partner:
        assert partner.ask("Semenov said.") == "Siminoff said."
        assert partner.ask("") == ""
        assert partner.ask("So Simonov said.") == "So Siminoff said."
