import json
import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oovtranslit import InputError, Transliterator, train
from oovtranslit.text.arabic import has_arabic
from tests.paths import NAMES, ROOT, lines_of, write

ARABIC_LETTERS = [c for c in map(chr, range(0x621, 0x8CA)) if has_arabic(c) and c not in "ـۥۦ"]


def best(transliterator, name):
    return transliterator.transliterate(name)[0].text


@pytest.mark.parametrize(
    ("name", "spelling"),
    [
        ("واشنطن", "Washington"),
        ("وليد", "Walid"),
        ("ماكلين", "McLean"),
        ("أوكونور", "O'Connor"),
        ("جون سميث", "John Smith"),
        ("ڤيينا", "Vienna"),
        ("پاريس", "Paris"),
        ("گوگل", "Google"),
        ("ألبرت", "Albert"),
        ("أبولو", "Apollo"),
        ("الزرقاوي", "al-Zarqawi"),
        ("أبو بكر", "Abu Bakr"),
        ("آل ثاني", "Al Thani"),
        ("فاطمة", "Fatima"),
        ("الـBBC", "al-BBC"),
        ("كوفيد١٩", "Covid19"),
        ("۲۰۲۴", "2024"),
        ("Washington", "واشنطن"),
        ("Abu Bakr", "أبو بكر"),
    ],
)
def test_well_known_spellings(transliterator, name, spelling):
    assert transliterator.transliterate(name, 2)[0].text == spelling


def test_a_name_of_several_countries_has_the_gulfs_spelling_near_the_top(transliterator):
    assert "Khalid bin Sultan" in [c.text for c in transliterator.transliterate("خالد بن سلطان", 2)]


@pytest.mark.parametrize(
    "forms",
    [
        ("محمد", "مُحَمَّد", "محـــمد", "\ufee3\ufea4\ufee4\ufeaa", "\u200fمح\u200cمد"),
        ("كريم", "\u06a9ر\u06ccم"),
        ("عبد الرحمن", "عبدالرحمن"),
        ("أبو بكر", "أبوبكر"),
        ("آل ثاني", "آلثاني"),
        ("Abdul Rahman", "Abdulrahman"),
    ],
)
def test_forms_of_one_name(transliterator, forms):
    assert len({best(transliterator, form) for form in forms}) == 1


def test_short_vowels_and_foreign_letters_steer(transliterator):
    assert best(transliterator, "حَسَن")[1] == "a"
    assert best(transliterator, "حُسْن")[1] in "ou"
    assert best(transliterator, "بيل")[0] == "B"
    assert best(transliterator, "پيل")[0] == "P"


def test_silent_letters_are_found_in_the_word_list(transliterator):
    assert "Gloucestershire" in [c.text for c in transliterator.transliterate("غلوسترشاير", 5)]


@given(st.text(st.sampled_from(ARABIC_LETTERS), min_size=1, max_size=12))
def test_every_arabic_word_gets_latin_spellings(transliterator, word):
    texts, probabilities = zip(*transliterator.transliterate(word, 5), strict=True)
    assert all(text and not has_arabic(text) for text in texts)
    assert len(set(texts)) == len(texts)
    assert list(probabilities) == sorted(probabilities, reverse=True)
    assert 0 < sum(probabilities) <= 1.0001


@given(
    st.lists(
        st.text(st.characters(codec="utf-8", exclude_characters="\0\r\n\x06\ufeff"), max_size=9),
        max_size=5,
    )
)
@settings(max_examples=25)
def test_as_many_lines_come_out_as_go_in(cli, lines):
    text = "".join(f"{line}\n" for line in ["محمد", *lines])
    assert len(cli("repair", "--model", "fast", stdin=text).lines) == len(lines) + 1


def test_a_long_list_starts_like_a_short_one(transliterator):
    assert transliterator.transliterate("كافانو", 20)[:3] == transliterator.transliterate(
        "كافانو", 3
    )
    assert len(transliterator.transliterate("كافانو", 300)) == 300
    with pytest.raises(InputError, match="1 to 1000"):
        transliterator.transliterate("كافانو", 0)


def test_threads_change_nothing(transliterator):
    names = [word for line in lines_of(NAMES) for word in line.split("\t")]
    alone = [transliterator.transliterate(name, 5) for name in names]
    assert list(transliterator.transliterate_many(names, 5, threads=3)) == alone
    fresh = Transliterator()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda name: fresh.transliterate(name, 5), names)) == alone


def test_the_glossary_wins_in_both_directions():
    own = Transliterator("fast", glossary={"عبد الله": "ʿAbd Allāh", "أحمد": "aHmEd"})
    assert own.transliterate("احمد", 5) == [("aHmEd", 1.0)]
    assert best(own, "جون عبدالله سميث") == "John ʿAbd Allāh Smith"
    assert best(own, "Ahmed") == "أحمد"


def test_a_lexicon_adds_words_that_no_list_has(transliterator, tmp_path):
    lexicon = write(tmp_path / "text", "We met Mr Zoumbrakkis in town.")
    assert best(transliterator, "زومبراكيس") != "Zoumbrakkis"
    assert best(Transliterator(lexicon=lexicon), "زومبراكيس") == "Zoumbrakkis"


def test_output_formats(cli):
    def lines(*flags):
        return cli("transliterate", "--nbest", 2, *flags, stdin="لندن\n\n").lines

    text, rows = lines(), [row.split("\t") for row in lines("--format", "tsv")]
    entry, empty = map(json.loads, lines("--format", "jsonl"))
    assert [row[:2] for row in rows] == [["لندن", "1"], ["لندن", "2"]]
    assert text == [f"London\t{rows[1][2]}", ""]
    assert entry["candidates"] == [{"text": row[2], "probability": float(row[3])} for row in rows]
    assert empty == {"source": "", "candidates": []}


def test_an_explanation_spells_the_name_and_orders_the_candidates(cli):
    out = cli("transliterate", "--explain", "--format", "jsonl", "--nbest", 2, stdin="بيتر").out
    totals = []
    for candidate in json.loads(out)["candidates"]:
        (word,) = candidate["words"]
        source, target = map("".join, zip(*word["alignment"], strict=True))
        assert (source, target) == ("بيتر", candidate["text"].lower())
        totals.append(sum(word["features"].values()))
    assert totals[0] > totals[1]
    assert cli("transliterate", "--explain", stdin="جون الزرقاوي").out.count("letters:") == 2


def test_training_learns_the_list_in_either_direction(tmp_path):
    train([NAMES], tmp_path / "forward")
    train([NAMES], tmp_path / "back", reverse=True)
    assert best(Transliterator(tmp_path / "forward"), "مارتينا") == "Martina"
    assert best(Transliterator(tmp_path / "back"), "Martina") == "مارتينا"


def test_the_network_learns_and_resumes(tmp_path, monkeypatch):
    pytest.importorskip("torch")
    pytest.importorskip("onnx")
    from oovtranslit.files.pairs import read_pairs
    from oovtranslit.native.letters.bindings import Network, usable_kernels
    from oovtranslit.transliterators.joint.neural_training import train_scorer

    monkeypatch.setenv("OOVTRANSLIT_CACHE", str(tmp_path))
    pairs = read_pairs(NAMES)[:40]
    scorer = train_scorer(pairs, 40)
    assert isinstance(scorer.network, Network) == bool(usable_kernels())
    scores = scorer.score("محمود", ["mahmoud", "karim", "suleiman"])
    assert scores.argmax(0).tolist() == [0, 0]
    monkeypatch.setattr("oovtranslit.transliterators.joint.neural_training._train_epoch", None)
    assert (
        train_scorer(pairs, 40).score("محمود", ["mahmoud", "karim", "suleiman"]) == scores
    ).all()


def test_training_does_not_depend_on_the_private_probe_of_torch(monkeypatch):
    torch = pytest.importorskip("torch")
    from oovtranslit.transliterators.joint.neural_training import has_fast_bfloat16

    for is_supported in (False, True):
        monkeypatch.setattr(torch.cpu, "_is_avx512_bf16_supported", lambda own=is_supported: own)
        assert has_fast_bfloat16() == is_supported
    monkeypatch.delattr(torch.cpu, "_is_avx512_bf16_supported")
    assert not has_fast_bfloat16()


def test_spelling_a_name_does_not_import_scipy():
    code = "import sys, oovtranslit; oovtranslit.Transliterator().transliterate('علي')"
    code += "; print(*sys.modules)"
    result = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert "numpy" in result.stdout.split()
    assert "scipy" not in result.stdout.split()


def test_an_outside_command_is_started_once_and_drives_a_run(cli, run, out, tmp_path):
    script = write(
        tmp_path / "my system.py",
        f"import sys; print('x', file=open({str(tmp_path / 'starts')!r}, 'a'))",
        "for name in sys.stdin.read().split(): print(name, 1, 'w' * len(name), -2.5, sep='\\t')",
    )
    model = f"command:{sys.executable} '{script}'"
    assert cli("transliterate", "--model", model, stdin="علي\nمحمد علي\n").lines == [
        "Www",
        "Wwww Www",
    ]
    assert lines_of(tmp_path / "starts") == ["x"]
    run(["قال هوتون إن الاجتماع انتهى."], "--model", model, "--method", "markup")
    assert lines_of(out / "markup.txt") == ["Wwwww said that the meeting ended."]
    assert (
        "must print source"
        in cli("transliterate", "--model", "command:cat", stdin="علي", status=1).error
    )


@pytest.mark.parametrize("value", [None, float("nan"), 7, b"Ali", ["علي"]])
def test_what_is_no_text_is_refused(transliterator, value):
    with pytest.raises(InputError, match=r"the name is .*, not text"):
        transliterator.transliterate(value)
    with pytest.raises(InputError, match=r"name 2 is .*, not text"):
        list(transliterator.transliterate_many(["علي", value]))
    with pytest.raises(InputError, match=r"spelling of علي is .*, not text"):
        Transliterator(glossary={"علي": value})


@pytest.mark.parametrize("names", ["محمد", b"Ali", None])
def test_one_name_is_not_taken_for_a_list_of_letters(transliterator, names):
    with pytest.raises(InputError, match="give a list of names"):
        transliterator.transliterate_many(names)


def test_it_can_be_sent_to_a_process_pool():
    own = Transliterator("fast", glossary={"هندرسون": "Hendersson"}, country="EG")
    names = ["جمال", "هندرسون"]
    expected = [own.transliterate(name) for name in names]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(own.transliterate, names)) == expected
