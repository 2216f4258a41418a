"""Whole names with the bundled models. The right values are the names' usual English forms."""

import itertools
import json
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oovtranslit import InputError, Transliterator
from oovtranslit.transliterators.names.origin import Word
from oovtranslit.transliterators.transliterator import speller_for
from tests.paths import lines_of, write
from tests.sentences import SAID

MOHAMMED = "M[ou]hamm?[ae]d"


def best(transliterator, name):
    return transliterator.transliterate(name)[0].text


@pytest.mark.parametrize(
    ("name", "spelling"),
    [
        # A name beats an English word.
        ("سيف الدين", "S[ae][iy]f.*[dD]ine?"),
        ("عبد الفتاح السيسي", "Abd[eu]l ?[Ff]attah (al|El)-Sisi"),
        ("نايف", "Nayef"),
        ("فادي", "Fadi"),
        ("مرسي", "Morsi"),
        ("الفشن", "al-Fashn"),
        # The words are spelled together.
        ("نيو يورك", "New York"),
        ("نيويورك", "New York"),
        ("جو بايدن", "Joe Biden"),
        ("ستيفن سبيلبرغ", "Steven Spielberg"),
        ("ستيفن هوكينغ", "Stephen Hawking"),
        ("جان بول سارتر", "Jean-Paul Sartre"),
        ("نجيب محفوظ", "Naguib Mahfouz"),
        # Particles.
        ("لودفيغ فان بيتهوفن", "Ludwig van Beethoven"),
        ("شارل دي غول", "Charles de Gaulle"),
        ("ليوناردو دي كابريو", "Leonardo DiCaprio"),
        ("روبرت دي نيرو", "Robert De Niro"),
        ("تميم بن حمد آل ثاني", "Tamim bin Hamad Al Thani"),
        ("آل غور", "Al Gore"),
        # Letters by their names.
        ("بي بي سي", "BBC"),
        ("إتش إس بي سي", "HSBC"),
        ("اف بي اي", "FBI"),
        ("جون إف كينيدي", r"John F\. Kennedy"),
        ("جورج دبليو بوش", r"George W\. Bush"),
        ("ج. ك. رولينغ", r"J\. K\. Rowling"),
        ("تي إس إليوت", r"T\. S\. Eliot"),
        # Titles and regnal numbers.
        ("آية الله خامنئي", "Ayatollah Khamenei"),
        ("د. محمد علي", rf"Dr\. {MOHAMMED} Ali"),
        ("الملك محمد الخامس", f"King {MOHAMMED} V"),
        ("لويس الرابع عشر", "Louis XIV"),
        ("إليزابيث الثانية", "Elizabeth II"),
        # Places, but not a person who is called like one.
        ("بيت لحم", "Bethlehem"),
        ("القاهرة", "Cairo"),
        ("دمشق", "Damascus"),
        ("الصومال", "Somalia"),
        ("مصر", "Egypt"),
        ("السعودية", "Saudi Arabia"),
        ("محافظة حلب", "Aleppo Governorate"),
        ("رشيد", "Ra[sc]hid"),
        # "And", but not a و of the name's own.
        ("محمد وأحمد", f"{MOHAMMED} and Ahm[ae]d"),
        ("محمد و أحمد", f"{MOHAMMED} and Ahm[ae]d"),
        ("خالد ووليد", "Khal[ei]d and Wal(i|ee)d"),
        ("ترينيداد وتوباغو", "Trinidad and Tobago"),
        ("مصر والسودان", "Egypt and Sudan"),
        ("جورج واشنطن", "George Washington"),
        # Compounds.
        ("محمد العزيز", f"{MOHAMMED} al-Aziz"),
        ("حسن نصر الله", "Hassan Nasrallah"),
        ("نعمة الله", r"N\w+t[au]llah"),
        ("عصمة الدين", r"\w+mat al-Din"),
        ("نور الدين", "Nour al-Din|Noureddine"),
        ("سيف الدين", "Sa[iy]f al-Din"),
        # A foreign name's article is Arabic grammar. An Arab name keeps its own.
        ("الواشنطن بوست", "Washington Post"),
        ("الكرملين", "Kremlin"),
        ("الهندي", "al-Hindi"),
        ("نيويورك بوست", "New York Post"),
        # Other letters and signs.
        ("هەڵەبجە", "Halabja"),
        ("محمد ﷺ", f"{MOHAMMED} ﷺ"),
    ],
)
def test_arabic_to_english(transliterator, name, spelling):
    assert re.fullmatch(spelling, best(transliterator, name))


@pytest.mark.parametrize(
    ("name", "spelling"),
    [
        ("Abdul Aziz", "عبد العزيز"),
        ("Abd al-Rahman", "عبد الرحمن"),
        ("Al Jazeera", "الجزيرة"),
        ("Mohamed El Baradei", "محمد البرادعي"),
        ("Nouri Al Maliki", "نوري المالكي"),
        ("Al Gore", "آل غور"),
        ("Salah al-Din", "صلاح الدين"),
        ("Nasrallah", "نصر الله"),
        ("ʿAlī", "علي"),
        ("BBC", "بي بي سي"),
        ("CIA", "سي آي إيه"),
        ("NATO", "ناتو"),
        ("ALI", "علي"),
        ("John F. Kennedy", "جون إف كينيدي"),
        ("Dr. Ahmed and Fatima", "د. أحمد وفاطمة"),
        ("Louis XIV", "لويس الرابع عشر"),
        ("Elizabeth II", "إليزابيث الثانية"),
        ("Egypt", "مصر"),
        ("Cairo", "القاهرة"),
        ("Winn Parish", "مقاطعة وين"),
        ("John Parish", "جون باريش"),
    ],
)
def test_english_to_arabic(transliterator, name, spelling):
    assert best(transliterator, name) == spelling


@pytest.mark.parametrize("text", ["10³", "2½", "㎡ №", "👨‍👩‍👧", "한국 사람"])
def test_what_is_no_name_stays_as_typed(transliterator, text):
    assert best(transliterator, f"لندن {text}") == f"London {text}"


# Each part, with a pattern that any spelling of it must fit.
PARTS = {
    "خالد": r"[KJ]h?\w*[dt]e?",
    "سمير": r"\w*m\w*r\w*",
    "عبد الكريم": r"Abd[\w -]*[KkCQ]\w*r\w*m\w*",
    "عبد الرحيم": r"Abd[\w -]*[Rr]\w*m\w*",
    "العزيز": r"(?:(?i:[ae]l)-?|L)?[\w']*(?i:z)\w*",
    "نور الدين": r"N\w*r[\w -]*[Dd][eiy]+ne?",
    "أبو زيد": r"(?:Ab|B)\w* ?[Zz]\w*[dt]e?",
    "وإبراهيم": r"and \w*[Bb]\w*r\w*m\w*",
}


@given(st.lists(st.sampled_from(list(PARTS)), min_size=1, max_size=4))
@settings(max_examples=60)
def test_no_word_is_lost_or_invented(transliterator, parts):
    name = " ".join(parts)
    spelled = best(transliterator, name)
    assert re.fullmatch("[ -]".join(PARTS[part] for part in parts), spelled)
    for candidate in transliterator.transliterate(name, 20):
        assert candidate.text.lower().count("abd") == name.count("عبد"), candidate.text


@given(
    st.sampled_from(["Abdul ", "Abdel-", "Abd al-"]), st.text("bdfhkmrsaiu", min_size=3, max_size=7)
)
@settings(max_examples=40)
def test_any_abdul_keeps_his_particle(transliterator, lead, stem):
    for candidate in transliterator.transliterate(f"Omar {lead}{stem.title()}", 5):
        assert candidate.text.split()[1].startswith("عبد")


def test_the_search_finds_what_brute_force_finds(transliterator):
    """With a beam that holds every path, nothing is pruned."""
    origin = speller_for(transliterator).grammar.names.origins["arab person"]
    parts = [Word("محمد"), Word("صالح"), Word("الشريف")]
    columns = [[origin.columns.of_part(part.text, 1)] for part in parts]
    count = np.prod([len(column.texts) for (column,) in columns])
    every = origin.name_search.best_paths(columns, count)
    assert {tuple(text for text, _ in steps) for steps in every.steps} == set(
        itertools.product(*(column.texts for (column,) in columns))
    )
    pruned, _ = origin.search(parts, 1)
    assert pruned.steps[:3] == [every.steps[at] for at in np.argsort(-every.scores)[:3]]


def test_a_country_has_its_habits(cli):
    def spell(name, *flags):
        return cli("transliterate", *flags, stdin=name).out.strip()

    assert spell("محمد الشناوي", "--country", "EG").startswith("Mohamed El")
    assert spell("جمال", "--country", "egypt") == "Gamal"
    assert spell("جمال", "--country", "DZ") == "Djamel"
    assert spell("يوسف بن منصور", "--country", "TN") == "Youssef Ben Mansour"
    assert " bin " in spell("يوسف بن منصور", "--country", "Saudi Arabia")
    assert spell("جو بايدن", "--country", "EG") == "Joe Biden"
    assert "one of AE, BH" in cli("transliterate", "--country", "FR", status=2).error
    with pytest.raises(InputError, match="only the bundled models"):
        Transliterator("command:cat", country="EG")


def test_places_can_be_spelled_by_their_letters(cli):
    lines = cli("transliterate", "--no-places", stdin="دمشق\nEgypt\nواشنطن\nباريس\n").lines
    assert lines[2:] == ["Washington", "Paris"]
    assert lines[0].startswith("Dim")
    assert lines[1] != "مصر"


def test_a_run_takes_the_country_and_never_serves_another_ones_result(run, out):
    for country, spelling in (("EG", "Gamal"), ("DZ", "Djamel")):
        run([SAID.format("جمال")], "--country", country, "--method", "replace")
        assert lines_of(out / "replace.txt")[0].startswith(f"{spelling} said")


def test_a_glossary_word_stays_inside_its_name():
    own = Transliterator(glossary={"خالد": "kHALED"})
    assert best(own, "خالد بن سلطان") == "kHALED bin Sultan"


def test_evaluate_scores_whole_names_from_a_list_with_countries(cli, tmp_path):
    test = write(tmp_path / "test", "بشار الأسد\tBashar Al Assad\tSY", "جو بايدن\tJoe Bíden\tUS")

    def top_1(*flags):
        out = cli("evaluate", test, "--format", "json", *flags).out
        return json.loads(out)["systems"]["default"]["top1"]

    assert (top_1(), top_1("--fold-accents"), top_1("--whole-names")) == (0, 50, 100)
