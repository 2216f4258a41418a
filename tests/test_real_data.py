"""Checks on the benchmark data. Quality floors use dev data; experiments/ reports the test sets."""

import json

import pytest

from oovtranslit.decoders.moses.answers import parse_nbest_line
from oovtranslit.text.arabic import tokenize
from oovtranslit.text.english import tokenize_english
from tests.paths import lines_of, write

SAMPLE = 200


@pytest.fixture
def mt(data):
    return data / "mt"


@pytest.mark.parametrize("part", ["dev", "test"])
def test_tokenising_reproduces_the_systems_tokens(mt, part):
    arabic = [
        " ".join(token.text for token in tokenize(line)) for line in lines_of(mt / f"{part}.ar")
    ]
    assert arabic == lines_of(mt / f"{part}.tok.ar")
    english = [tokenize_english(line) for line in lines_of(mt / f"{part}.en")]
    assert english == [line.split() for line in lines_of(mt / f"{part}.tok.en")]


@pytest.mark.parametrize(
    ("source", "recorded", "mode"),
    [
        ("test.tok.ar", "test.1best", "pass-through"),
        ("moses-output/test.markup.input", "test.markup.1best", "exclusive"),
    ],
)
def test_the_search_is_as_good_as_moses(cli, mt, tmp_path, source, recorded, mode):
    sample = write(tmp_path / "sample", *lines_of(mt / source)[:SAMPLE])
    flags = [
        "-i",
        sample,
        "-xml-input",
        mode,
        "-n-best-list",
        "-",
        1,
        "-output-unknowns",
        tmp_path / "unknowns",
    ]
    ours = cli("decode", "-f", mt / "system/moses.ini", *flags).lines
    theirs = lines_of(mt / "moses-output" / recorded)[:SAMPLE]
    pairs = [
        (parse_nbest_line(a)[1], parse_nbest_line(b)[1]) for a, b in zip(ours, theirs, strict=True)
    ]
    assert sum(a.score > b.score - 0.01 for a, b in pairs) >= 0.95 * SAMPLE
    same = [(a, b) for a, b in pairs if a.words == b.words and abs(a.score - b.score) < 0.002]
    agreeing = [
        all(a.features[n] == pytest.approx(v, abs=0.01) for n, v in b.features.items())
        for a, b in same
    ]
    assert len(same) > SAMPLE / 2
    assert sum(agreeing) >= 0.98 * len(same)  # two derivations of one text can tie
    if mode == "pass-through":
        assert (
            lines_of(tmp_path / "unknowns") == lines_of(mt / "moses-output/test.unknowns")[:SAMPLE]
        )


def test_the_main_job_on_dev_data(cli, mt, out):
    files = [
        "--source",
        mt / "dev.ar",
        "--reference",
        mt / "dev.en",
        "--names",
        mt / "dev.names.tsv",
    ]
    methods = [f"--method={name}" for name in ("markup", "auto")]
    cli("run", "--config", mt / "system/moses.ini", "--embedded", *files, *methods, "--out", out)
    report = json.loads((out / "report.json").read_bytes())["methods"]
    bleu = {name: entry["scores"]["all"]["bleu"]["score"] for name, entry in report.items()}
    assert bleu["baseline"] + 0.4 < bleu["markup"] < bleu["auto"]
    assert report["markup"]["names"]["exact"] > 55
    assert all(
        line.isascii() or not any("ء" <= c <= "ي" for c in line)
        for line in lines_of(out / "auto.txt")
    )


def test_the_bundled_models_on_dev_names(cli, data):
    flags = ["--model", "default", "--model", "fast", "--format", "json"]
    default, fast = json.loads(cli("evaluate", data / "names/news/dev.tsv", *flags).out)[
        "systems"
    ].values()
    assert default["top1"] > 62
    assert default["top20"] > 88
    assert fast["top1"] > 57
