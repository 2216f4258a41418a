import csv
import json
import random

import pytest

from tests.marked_up import ARABIC, ENGLISH, in_documents, nist_set
from tests.paths import CONFIGS, DEMO, lines_of, write

ROWS = random.Random(0).sample(range(360), 120)
SOURCE, REFERENCE = ([lines_of(DEMO / f"train.{end}")[row] for row in ROWS] for end in ("ar", "en"))


def garbled(share):
    rng = random.Random(1)
    return [" ".join("other" if rng.random() < share else w for w in s.split()) for s in REFERENCE]


OLD, NEW = garbled(0.4), garbled(0.2)


def without_line(lines, number):
    return [*lines[: number - 1], *lines[number:], "The end."]


def with_lines(lines, number, count):
    return [*lines[: number - 1], *["An added line."] * count, *lines[number - 1 : -count]]


def warnings_in(folder):
    return json.loads((folder / "report.json").read_bytes())["warnings"]


@pytest.fixture
def report(cli, out, tmp_path):
    """Returns the warnings, and keeps what was printed."""

    def make(source=SOURCE, reference=REFERENCE, old=OLD, new=NEW, flags=()):
        texts = {"source": source, "reference": reference, "old": old, "new": new}
        paths = {name: write(tmp_path / name, *lines) for name, lines in texts.items()}
        files = ["--source", paths["source"], "--reference", paths["reference"], "--out", out]
        make.printed = cli(
            "report", *files, "--output", paths["old"], "--output", paths["new"], *flags
        )
        return [
            (found["kind"], found["file"].rpartition("/")[2], found["line"])
            for found in warnings_in(out)
        ]

    return make


def test_a_sound_experiment_has_no_warning(report):
    assert report() == []
    assert ", significant)" in report.printed.out
    assert "warning" not in report.printed.err


def test_a_warning_heads_every_form_and_no_verdict_is_significant(report, out):
    assert report(reference=without_line(REFERENCE, 100)) == [("slip", "reference", 100)]
    words = "its line 100 translates line 101"
    assert report.printed.err.count(words) == 1
    assert "do not match line by line" in report.printed.out
    forms = {
        end: (out / f"report.{end}").read_text("utf-8") for end in ("html", "md", "tex", "json")
    }
    for text in (*forms.values(), report.printed.out):
        assert "significant" not in text
    for text in forms.values():
        assert words in text[: text.index("BLEU")]
    assert all(words in row["warnings"] for row in csv.DictReader(lines_of(out / "report.csv")))


SLIPS = {
    "added to the reference": ({"reference": with_lines(REFERENCE, 31, 7)}, ["reference"], 31),
    "a heading": ({"reference": with_lines(REFERENCE, 1, 1)}, ["reference"], 1),
    "twice": ({"reference": without_line(without_line(REFERENCE, 40), 20)}, ["reference"], 20),
    "the baseline": ({"old": without_line(OLD, 50)}, ["old"], 50),
    "another output": ({"new": with_lines(NEW, 50, 2)}, ["new"], 50),
    "the source": ({"source": without_line(SOURCE, 50)}, ["reference", "old", "new"], 50),
    "shuffled": ({"reference": random.Random(2).sample(REFERENCE, 120)}, ["reference"], 1),
}


@pytest.mark.parametrize("case", SLIPS)
def test_a_slip_names_its_file_and_line(report, case):
    changes, files, line = SLIPS[case]
    assert report(**changes) == [("slip", file, pytest.approx(line, abs=2)) for file in files]


SMALL = {"source": ARABIC, "reference": ENGLISH, "old": [f"{s} x" for s in ENGLISH]}
SMALL["new"] = SMALL["old"]
LEFTOVERS = [line.replace("said", "قال") for line in ENGLISH]
TOKENS = [line.replace(".", " .") for line in ENGLISH]
OTHERS = {
    "source and reference": ({"source": ENGLISH, "reference": ARABIC}, "swapped", "source"),
    "the source twice": ({"reference": ARABIC}, "swapped", "reference"),
    "the source as output": ({"new": ARABIC}, "swapped", "new"),
    "the reference as output": ({"new": ENGLISH}, "swapped", "new"),
    "MT as reference": ({"reference": LEFTOVERS}, "swapped", "reference"),
    "marked as output": (
        {"reference": [nist_set("tstset", {"x": in_documents(ENGLISH)})]},
        "swapped",
        "reference",
    ),
    "tokenised": ({"reference": TOKENS}, "tokenization", "reference"),
    "escaped": ({"reference": [f"&quot;{s}&quot;" for s in ENGLISH]}, "tokenization", "reference"),
    "subwords": ({"new": [s.replace("Th", "Th@@ ") for s in ENGLISH]}, "tokenization", "new"),
    "a segmented source": ({"source": [f"و+ {s}" for s in ARABIC]}, "tokenization", "source"),
}


@pytest.mark.parametrize("case", OTHERS)
def test_other_mistakes_name_their_file(report, case):
    changes, kind, file = OTHERS[case]
    assert report(**SMALL | changes) == [(kind, file, None)]


def test_announced_tokens_are_no_mistake(report):
    assert report(**SMALL | {"reference": TOKENS}, flags=["--tokenized"]) == []


def test_an_empty_reference_counts_only_for_a_real_sentence(report):
    source, reference = ["", *ARABIC[1:]], ["", ENGLISH[1], " ", *ENGLISH[3:]]
    found = report(**SMALL | {"source": source, "reference": reference})
    assert found == [("empty_reference", "reference", 3)]


def test_mt_without_arabic_is_told_from_a_translator_by_its_commas(report):
    recast = [f"So, as it is, {line}" if at % 2 else line for at, line in enumerate(REFERENCE)]
    assert report(reference=recast) == []
    assert report(reference=NEW, new=recast) == [("swapped", "new", None)]


def test_a_run_warns_before_it_decodes_and_only_once(run, out, tmp_path):
    reference = write(tmp_path / "reference", *with_lines(REFERENCE, 1, 1))
    log = run(SOURCE, "--reference", reference, "--method=drop").err
    assert log.count("slips against") == 1
    assert log.index("slips against") < log.index("Decoding with")
    assert [found["line"] for found in warnings_in(out)] == [1]


def test_train_mt_warns_of_a_slip(cli, tmp_path):
    files = ["--source", write(tmp_path / "ar", *SOURCE), "--out", tmp_path / "system"]
    files += ["--target", write(tmp_path / "en", *without_line(REFERENCE, 20))]
    assert "slips against" in cli("train-mt", *files).err


NOUNS = ["وزير", "سفير", "كتاب", "قلم", "باب", "بيت", "شعب", "جيش", "نفط", "بحر", "جبل", "سوق"]
PLAIN = ["في", "من", "عن", *(f"ال{noun}" for noun in NOUNS)]
CLITICS = [f"وال{noun}" for noun in NOUNS]
HAMZAS = ["إلى", "على", "أن", "أو", "حتى"]
BARE = ["الي", "علي", "ان", "او", "حتي"]
SENTENCES = [f"في ال{noun} من وال{noun} عن ال{noun}." for noun in NOUNS]
SYSTEMS = {
    "matching": (PLAIN + CLITICS + BARE, [], None),
    "raw text as tokens": (PLAIN + CLITICS, ["--tokenized"], "leave out --tokenized"),
    "segmented": ([*PLAIN, "و+"], [], "clitics split off"),
    "with hamzas": (PLAIN + CLITICS + BARE + HAMZAS, [], "keeps the hamzas"),
    "Buckwalter": (["fy", "mn", "En"], [], "--buckwalter system"),
}


@pytest.mark.parametrize("case", SYSTEMS)
def test_a_system_that_was_tokenised_otherwise(cli, out, tmp_path, case):
    words, flags, wanted = SYSTEMS[case]
    write(tmp_path / "table", *(f"{word} ||| the ||| 1 1 1 1 ||| 0-0" for word in sorted(words)))
    ini = (CONFIGS / "plain.ini").read_text("utf-8").replace("toy/phrase-table", "table")
    config = write(tmp_path / "moses.ini", ini.replace("path=toy", f"path={CONFIGS}/toy"))
    flags = [*flags, "--config", config, "--embedded"]
    source, reference = write(tmp_path / "ar", *SENTENCES), write(tmp_path / "en", *["It is."] * 12)
    files = ["--source", source, "--reference", reference, "--out", out]
    logs = [cli("run", *flags, *files, "--method=drop").err, cli("markup", source, *flags).err]
    config.unlink()  # a report needs no system
    logs.append(cli("report", out).err)
    assert [log.count("warning:") for log in logs] == [int(bool(wanted))] * 3
    if wanted:
        assert all(wanted in text for text in [*logs, warnings_in(out)[0]["text"]])
