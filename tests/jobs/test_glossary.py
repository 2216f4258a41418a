"""The glossary always wins: in each command, behind any prefix, however its letters are typed."""

import itertools
import random

import pytest

from tests.paths import write
from tests.sentences import SAID

# No model would give these spellings.
ENTRIES = {
    "محمد": "Muhammadx",
    "فاطمة": "Fatimahx",
    "يسرى": "Yosrax",
    "يسري": "Yousryx",
    "إبراهيم": "Ibrahimx",
    "مصطفى": "Mustafax",
    "ريم": "Reemx",
    "القاهرة": "Cairox",
    "السيسي": "Sisix",
    "عبدالرحمن": "Abdurrahmanx",
    "نجيب محفوظ": "Naguibx Mahfouzx",
    "أسامة بن زيد": "Usamahx ibn Zaydx",
    "كافانو": "Kavanaughx",
}
PREFIXES = ["", "و", "ف", "ل", "ب", "ك", "ول", "وب"]
# Each would be another word or name.
NO_PREFIX = {"كريم"}


def ways_to_type(name):
    ways = {name, name.replace("عبدال", "عبد ال"), f"{name[:2]}\u064e{name[2:]}"}
    if name[:3] != "يسر":
        ways.add(name.translate(str.maketrans("أإةى", "ااهي")))
    return sorted(ways)


def with_prefix(prefix, name):
    return prefix + (name[1:] if prefix.endswith("ل") and name.startswith("ال") else name)


def mentions():
    """Each entry, typed in each way after each prefix, and alone or inside a longer name."""
    rng = random.Random(0)
    for (name, spelling), prefix in itertools.product(ENTRIES.items(), PREFIXES):
        for typed in ways_to_type(name):
            word = with_prefix(prefix, typed)
            frames = ["{}", "{} الشناوي", "أحمد {}" if prefix in ("", "و") else "{} حسين"]
            if word.replace("\u064e", "") not in NO_PREFIX:
                yield rng.choice(frames).format(word), spelling


@pytest.fixture(scope="module")
def glossary(tmp_path_factory):
    rows = (f"{name},{spelling}" for name, spelling in ENTRIES.items())
    return write(tmp_path_factory.mktemp("glossary") / "names.csv", *rows)


@pytest.fixture(params=["transliterate", "translate", "repair"])
def spell(request, cli, config, glossary):
    frame, flags = {
        "transliterate": ("{}", []),
        "translate": (SAID, ["--config", config, "--embedded"]),
        "repair": ("He met {} today.", []),
    }[request.param]

    def spell_all(names):
        text = "".join(f"{frame.format(name)}\n" for name in names)
        return cli(request.param, "--glossary", glossary, *flags, stdin=text).lines

    return spell_all


def test_an_entry_wins_wherever_it_stands(spell):
    names, spellings = zip(*mentions(), strict=True)
    lines = zip(names, spellings, spell(names), strict=True)
    assert [(name, line) for name, spelling, line in lines if spelling not in line] == []


def test_and_is_kept(spell):
    (line,) = spell(["فاطمه ومحمد"])
    assert "Fatimahx and Muhammadx" in line


def test_a_name_that_only_ends_like_an_entry_is_left_alone(spell):
    assert "Reemx" not in " ".join(spell(["كريم", "كريم حسين", "مريم"]))


def test_a_preposition_is_not_the_entry_that_folds_like_it(cli, make_system, tmp_path):
    flags = ["--glossary", write(tmp_path / "names.csv", "علي,Alix")]
    system = ["--config", make_system({"علي": "on"}), "--embedded"]
    text = "قال الوزير على الاجتماع\nقال علي\n"
    preposition, name = cli("translate", *system, *flags, stdin=text).lines
    assert "Alix" not in preposition
    assert "Alix" in name
    assert cli("transliterate", *flags, stdin="على").lines == ["Alix"]
