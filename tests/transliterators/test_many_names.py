"""The command line on several cores, with enough names for it to start its helpers."""

import json
import os
import random
import subprocess
import sys

import pytest

from oovtranslit import Transliterator
from oovtranslit.files.pairs import read_pairs
from oovtranslit.limits import LONGEST_WORD
from tests.paths import FIXTURES, ROOT, lines_of, write

FLAGS = ("--nbest", 3, "--format", "tsv")


@pytest.fixture(scope="module")
def names():
    rng, pairs = random.Random(0), read_pairs(FIXTURES / "names.tsv")
    sides = [[pair.source for pair in pairs]] * 3 + [[pair.target for pair in pairs]]
    return [" ".join(rng.sample(rng.choice(sides), rng.randint(1, 2))) for _ in range(200)]


def test_an_answer_depends_neither_on_the_cores_nor_on_the_other_names(cli, names):
    alone = cli("transliterate", *FLAGS, "--threads", 1, stdin="\n".join(names)).lines
    assert cli("transliterate", *FLAGS, "--threads", 3, stdin="\n".join(names)).lines == alone
    backwards = cli("transliterate", *FLAGS, stdin="\n".join(names[::-1])).lines
    assert sorted(backwards) == sorted(alone)


def test_names_in_stages_get_the_answers_that_they_get_alone(transliterator, names):
    # The last needs more answers than there are rounds.
    some = [*names[:70], "", "محمد وأحمد", "، ".join(n for n in names[70:90] if not n.isascii())]
    together = list(transliterator.transliterate_many(some, 20))
    fresh = Transliterator()
    assert together == [fresh.transliterate(name, 20) for name in some]


def test_the_names_before_a_faulty_one_get_their_answers(cli, names):
    text = "\n".join([*names[:170], "ب" * (LONGEST_WORD + 1), *names[170:]])
    result = cli("transliterate", "--model", "fast", "--threads", 2, stdin=text, status=2)
    assert len(result.lines) == 170
    assert "line 171" in result.error


def test_evaluate_gives_the_same_on_any_number_of_cores(cli, names, tmp_path):
    english = dict(read_pairs(FIXTURES / "names.tsv"))
    arabic = {name: [*map(english.get, name.split())] for name in names if not name.isascii()}
    test = write(tmp_path / "test", *(f"{name}\t{' '.join(own)}" for name, own in arabic.items()))
    flags = ["--model", "fast", "--format", "json"]
    one, two = (json.loads(cli("evaluate", test, *flags, "--threads", n).out) for n in (1, 2))
    assert one == two
    assert one["names"] > 100, "fewer would start no helper"
    assert one["systems"]["fast"]["top20"] > 50


@pytest.mark.parametrize("first", [1, 300])
def test_no_worker_loads_a_direction_for_itself(cli, monkeypatch, tmp_path, first):
    load, loads = Transliterator._load_speller, tmp_path / "loads"

    def noted(self, script):
        with loads.open("a") as stream:
            print(os.getpid(), script, file=stream)
        return load(self, script)

    monkeypatch.setattr(Transliterator, "_load_speller", noted)
    source = write(tmp_path / "names", *["لندن"] * first, *["London", "باريس"] * 200)
    cli("transliterate", source, "--model", "fast", "--threads", 3)
    assert lines_of(loads) == [f"{os.getpid()} arabic", f"{os.getpid()} latin"]


def test_a_program_can_converse_through_pipes():
    command = [sys.executable, "-m", "oovtranslit", "transliterate", "--threads", "2"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=ROOT, **pipes) as child:
        for _ in range(60):
            for arabic, english in (("لندن", "London"), ("باريس", "Paris")):
                print(arabic, file=child.stdin, flush=True)
                assert child.stdout.readline() == f"{english}\n"
        child.stdin.close()
    assert child.returncode == 0
