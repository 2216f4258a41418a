"""Damaged Arabic is mended where that is certain, and named otherwise. Clean text stays as it is.

The damage comes from python-bidi, arabic-reshaper and Python's codecs. The text is model-written.
"""

import gzip
import logging
import re
import select
import subprocess
import sys
import unicodedata

import pytest
from arabic_reshaper import reshape
from bidi import get_display as display_without_mirroring
from bidi.algorithm import get_display
from hypothesis import given, settings
from hypothesis import strategies as st

from experiments.benchmarks.bad_input.damaged_text import (
    DAMAGES,
    listed_names,
    misread,
    read_each_alone,
    swap_lam_alef,
)
from oovtranslit import Transliterator
from oovtranslit.files.pairs import read_pairs
from oovtranslit.files.reading import read_lines
from tests.paths import DEMO, ROOT, lines_of, write

SENTENCES = [
    "قال الأمين العام للأمم المتحدة إن الاجتماع انتهى في جنيف.",
    "ارتفعت الأسعار بنسبة 3.5% خلال الفترة (2019-2021) إلى 1,250 دولارا.",
    "ذكرت شبكة BBC News أن الإصدار [Windows 10] يصل الساعة 10:30، فهل تأخر؟",
]


@pytest.fixture
def read(tmp_path, caplog):
    """Gives the lines that are read, the notices and the warnings."""

    def read_file(*lines):
        caplog.clear()
        with caplog.at_level(logging.INFO, "oovtranslit"):
            found = list(read_lines(write(tmp_path / "text", *lines)))
        messages = [
            (r.levelname, r.getMessage()) for r in caplog.records if "text, line" in r.getMessage()
        ]
        notices, warnings = (
            [text for own, text in messages if own == level] for level in ("INFO", "WARNING")
        )
        return [unicodedata.normalize("NFKC", line) for line in found], notices, warnings

    return read_file


MORE_DAMAGES = {
    "brackets as typed": display_without_mirroring,
    "visual order in a left-to-right paragraph": lambda text: get_display(text[:-1]) + text[-1],
    "visual order after NFKC": lambda t: unicodedata.normalize("NFKC", get_display(reshape(t))),
    "1252, then 1256": lambda text: misread(text, "cp1252", "cp1256").replace("ï؟½", "?"),
    "1256, then 1252": lambda text: misread(text, "cp1256", "latin-1"),
    "question marks for lost bytes": lambda t: misread(t, "cp1252").replace("\ufffd", "?"),
    "no soft hyphens": lambda text: misread(text, "latin-1").replace("\xad", ""),
    "Mac Roman": lambda text: misread(text, "mac_roman"),
    "the Windows console": lambda text: misread(text, "cp437"),
    "ISO 8859-6": lambda text: text.encode("iso8859-6").decode("latin-1"),
    "colours around mojibake": lambda text: f"\x1b[1;32m{misread(text, 'latin-1')}\x1b[0m",
}


@pytest.mark.parametrize("damage", DAMAGES | MORE_DAMAGES)
@pytest.mark.parametrize("sentence", SENTENCES, ids=range(3))
def test_a_damaged_sentence_is_mended_with_a_notice(read, damage, sentence):
    lines, notices, warnings = read("", (DAMAGES | MORE_DAMAGES)[damage](sentence))
    assert lines == ["", sentence]
    assert "text, line 2: mended" in notices[0]
    assert not warnings


@pytest.mark.parametrize(
    ("damaged", "wanted", "cause"),
    [
        ("\ufeaa\ufee4\ufea4\ufee3", "محمد", "visual order"),
        ("دمحم", "محمد", "visual order"),
        ("ةمطاف", "فاطمة", "visual order"),
        (get_display(reshape("كافانو")), "كافانو", "visual order"),
        ("دَّمَحُم", "مُحَمَّد", "visual order"),
        ("دمَّحَمُ", "مُحَمَّد", "visual order"),
        ("قال الوزير \ufeaa\ufee4\ufea4\ufee3 ذلك", "قال الوزير محمد ذلك", "visual order"),
        ("He met ةمطاف تنب دمحأ in 2019.", "He met أحمد بنت فاطمة in 2019.", "visual order"),
        ("زار الوزير London عام 2019"[::-1], "زار الوزير London عام 2019", "visual order"),
        ("7\tةرهاقلا\tCairo", "7\tالقاهرة\tCairo", "visual order"),
        (
            '<seg id="12">.&quot;ةرهاقلا&quot; ىلإ لصو</seg>',
            '<seg id="12">وصل إلى &quot;القاهرة&quot;.</seg>',
            "visual order",
        ),
        ("األمم المتحدة", "الأمم المتحدة", "lam and alef"),
        ("لا تعمل األمم المتحدة", "لا تعمل الأمم المتحدة", "lam and alef"),
        ("عالء الدين", "علاء الدين", "lam and alef"),
        ("ال يوجد إال رئيس", "لا يوجد إلا رئيس", "lam and alef"),
        ("اإلمام عبد هللا", "الإمام عبد الله", "lam and alef"),
        ("ãÍãÏ", "محمد", "Windows-1256 that was once read as Windows-1252"),
        (misread("في", "cp1256"), "في", "UTF-8 that was once read as Windows-1256"),
        (misread("محمد Müller", "cp1252"), "محمد Müller", "read as Windows-1252"),
        (f"قال {misread('عمر', 'cp1256')} ذلك،", "قال عمر ذلك،", "read as Windows-1256"),
        ("Ù?Ø\xadÙ?Ø¯", "محمد", "Latin-1"),
        (misread("عام ٢٠٢٠", "cp1252").replace("\xa0", " "), "عام ٢٠٢٠", "Windows-1252"),
        ("ï»¿" + misread("عمر", "cp1252"), "عمر", "Windows-1252"),
    ],
)
def test_names_and_parts_of_lines(read, damaged, wanted, cause):
    lines, (notice,), warnings = read(damaged)
    assert (lines, warnings) == ([unicodedata.normalize("NFKC", wanted)], [])
    assert cause in notice


@pytest.mark.parametrize(
    ("text", "cause", "remedy"),
    [
        ("يلع", "visual order", "logical order"),
        ("ريبك", "visual order", "logical order"),  # Rybak, or "big" backwards
        ("قال الوزير إن ةمطاف وصلت إلى المدينة", "visual order", "logical order"),
        ("إسالم", "lam and alef", "correct the word"),
        ("MÃ¼ller", "Windows-1252", "UTF-8"),
        ("????? ????", "wrong encoding", "original file"),
        ("\ufffd\ufffd\ufffd", "wrong encoding", "original file"),
    ],
)
def test_what_is_not_certain_is_left_and_named(read, text, cause, remedy):
    lines, notices, (warning,) = read("", text)
    assert (lines, notices) == (["", unicodedata.normalize("NFKC", text)], [])
    assert all(part in warning for part in ("text, line 2:", cause, remedy))


def test_a_word_with_two_readings_is_named_though_its_line_is_mended(read):
    lines, _, (warning,) = read(swap_lam_alef("زار صلاح الأمم المتحدة"))
    assert lines == ["زار صالح الأمم المتحدة"]
    assert '"صالح"' in warning


def test_letters_that_cannot_be_restored_are_marked_and_named(read):
    damaged = re.sub("[\x80-\x9f]", "?", misread("أعرب عن قلقهم", "latin-1"))
    (line,), _, (warning,) = read(damaged)
    assert line.startswith("أعرب ع")
    assert line.endswith(" " + "\ufffd" * 5)
    assert "Latin-1" in warning


def test_a_damaged_file_vouches_for_its_short_names_and_gets_few_messages(read):
    names = ["خالد", "علي", "يوسف", "محمد", "فاطمة", "أحمد", "مصطفى", "حسن", "عمر", "محمود"]
    lines, notices, warnings = read(*(name[::-1] for name in names))
    assert (lines, warnings) == (names, [])
    assert len(notices) == 2
    assert "line 10: the last of 10 places" in notices[1]
    *first, last = read(*(f"MÃ¼ller {n}" for n in range(50)))[2]
    assert (len(first), "the last of 50" in last) == (5, True)


@pytest.mark.parametrize("odd", ["دكأت", "دمحم", "عالء"])
@pytest.mark.parametrize("at", [0, 3, 6])
def test_one_odd_row_in_a_clean_file_is_at_most_warned_of(read, odd, at):
    names = ["القاهرة", "صلاح الدين", "الإسكندرية", "دار السلام", "المنصورة", "كفر الشيخ"]
    names.insert(at, odd)
    lines, notices, warnings = read(*names)
    assert (lines, notices) == (names, [])
    assert len(warnings) <= 1


def test_a_reversed_sentence_in_a_clean_file_is_still_mended(read):
    sentences = [*SENTENCES * 20, SENTENCES[0]]
    assert read(*sentences[:-1], get_display(sentences[-1]))[0] == sentences


def test_a_gazetteer_is_read_as_it_is(data):
    path = data / "whole-names/arab-places/train.tsv"
    assert list(read_lines(path)) == lines_of(path)
    assert "دكأت" in {pair.source for pair in read_pairs(path)}


CLEAN = [
    # Rare names that are words when read backwards, or with their alef and lam swapped.
    *["نيب", "كالم", "بالد", "سالم", "صالح", "ال سعود", "مرة ثالثة"],
    "علي ال تركي",
    *["قال االرجل ذلك", "فقط، حفظ، «الخط»", "ط، ظ، ع", reshape("محمد رسول الله"), "لقد صلى ﷺ"],
    *["او در خانه را باز کرد", "سوئز", "رچ گیآ", "ہئیہے", "هەڵەبجە"],
    *["Ça a été créé à l’été, « déjà »", "ØSTFOLD, Ø og Å", "NÃO É", "Þú ert þá", "Привет"],
    *["Ïðèâåò ìèð", "What???", "50 × 3 ÷ 2 ± ½"],
]


def test_clean_text_is_left_alone(read):
    for text in CLEAN:
        assert read(text) == ([unicodedata.normalize("NFKC", text)], [], []), text


def test_clean_lines_between_damaged_ones_are_left_alone(read):
    for damage in DAMAGES.values():
        mixed = [line for text in CLEAN for line in (damage(SENTENCES[0]), SENTENCES[1], text)]
        assert read(*mixed)[0][2::3] == [unicodedata.normalize("NFKC", text) for text in CLEAN]


@settings(max_examples=300)
@given(st.text("الأمةىحدهُ ﺪﻤﺤﻣﻻ.()<>b\t1ØÙÃÂ§„?\ufffd\x81طظپãÍÏ", max_size=20))
def test_any_text_gives_one_line_that_can_be_written(text):
    (outcome,) = read_each_alone([text])
    assert b"\n" not in outcome.text.encode()


def test_clean_text_loads_no_word_list():
    code = (
        "import sys; from oovtranslit.files.reading import read_lines;"
        "[list(read_lines(path)) for path in sys.argv[1:]]; print(*sys.modules)"
    )
    command = [sys.executable, "-c", code, DEMO / "train.ar", DEMO / "train.en", "-"]
    names = "محمد\nبريت كافانو\nجون سميث\n"
    modules = subprocess.check_output(command, cwd=ROOT, input=names, text=True).split()
    assert "oovtranslit.files.damage.words" in modules
    assert not {"wordfreq", "numpy", "oovtranslit.files.cache"} & set(modules)


def test_a_stream_is_mended_before_it_ends():
    code = (
        "from oovtranslit.files.reading import read_lines\n"
        "for line in read_lines('-'): print(ascii(line), flush=True)"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, **pipes) as child:
        for damaged in ("دمحم", "ãÍãÏ"):
            child.stdin.write(f"{damaged}\n".encode())
            assert select.select([child.stdout], [], [], 120)[0]
            assert child.stdout.readline().decode().strip() == ascii("محمد")


@pytest.mark.parametrize("command", ["transliterate", "repair", "translate", "markup"])
def test_every_filter_mends_its_input(cli, config, command):
    flags = ["--config", config, "--embedded"] if command in ("translate", "markup") else []
    clean = ["وصل هندرسون إلى القاهرة", "الأمم المتحدة", "محمد"]
    damaged = [get_display(clean[0]), swap_lam_alef(clean[1]), misread(clean[2], "cp1256")]
    wanted, found = (
        cli(command, *flags, "--model", "fast", stdin="\n".join(own)) for own in (clean, damaged)
    )
    assert found.out == wanted.out
    assert (wanted.err.count("mended"), found.err.count(": mended")) == (0, 3)


def test_a_run_mends_its_source_and_warns_once(run, out):
    err = run([get_display("وصل الوزير إلى القاهرة."), "يلع"], "--method", "drop").err
    assert lines_of(out / "inputs/source.txt") == ["وصل الوزير إلى القاهرة.", "يلع"]
    assert "source.ar, line 1: mended" in err
    assert err.count("looks like") == 1
    assert "source.ar, line 2" in err


def test_python_callers_get_their_names_mended(caplog):
    names = Transliterator("fast")
    assert names.transliterate("\ufeaa\ufee4\ufea4\ufee3") == names.transliterate("محمد")
    damaged, clean = ["ةمطاف", "ãÍãÏ"], ["فاطمة", "محمد"]
    assert list(names.transliterate_many(damaged)) == list(names.transliterate_many(clean))
    names.transliterate("يلع")
    assert caplog.text.count("looks like Arabic in visual order") == 1
    assert Transliterator("fast", mend=False).transliterate("ةمطاف") != names.transliterate("ةمطاف")


def test_real_clean_text_is_never_changed(data):
    train = data / "mt/train.ar.gz"
    with gzip.open(train, "rt", encoding="utf-8", newline="\n") as lines:
        assert list(read_lines(train)) == [line.removesuffix("\n") for line in lines]

    names = list(dict.fromkeys(listed_names(data, ["train", "dev"])))
    assert [outcome.text for outcome in read_each_alone(names)] == names
