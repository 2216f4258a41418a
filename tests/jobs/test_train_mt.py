import gzip

import pytest

from tests.paths import DEMO, NAMES, lines_of, write


def test_wrong_corpora_are_refused(cli, tmp_path, config):
    def error(source, target, out=tmp_path / "system"):
        return cli("train-mt", "--source", source, "--target", target, "--out", out, status=2).error

    assert "has 360 lines" in error(DEMO / "train.ar", DEMO / "test.en")
    assert "not empty" in error(DEMO / "train.ar", DEMO / "train.en", config.parent)
    assert not list(tmp_path.iterdir())


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    """The demo's text, and a sentence for each name of the list."""
    folder = tmp_path_factory.mktemp("corpus")
    pairs = [line.split("\t") for line in lines_of(NAMES)[46:]]
    arabic = [f"قال {name} إن الوضع مستقر." for name, _ in pairs]
    english = [f"{name.title()} said that the situation is stable." for _, name in pairs]
    source = write(folder / "ar", *lines_of(DEMO / "train.ar"), *arabic)
    return [
        "--source",
        source,
        "--target",
        write(folder / "en", *lines_of(DEMO / "train.en"), *english),
    ]


def test_a_classed_system_knows_the_label(cli, corpus, tmp_path, decoder):
    cli("train-mt", *corpus, "--name-class", "--out", tmp_path / "system")
    table = gzip.decompress((tmp_path / "system/phrase-table.gz").read_bytes()).decode()
    assert table.startswith("$name ||| $name |||")
    assert "richard" not in table
    assert "\nسميث ||| smith |||" in table
    source = write(tmp_path / "source", "قال هندرسون إن الوضع مستقر.")
    flags = [
        "--config",
        tmp_path / "system/moses.ini",
        "--source",
        source,
        "--out",
        tmp_path / "out",
    ]
    assert "warning" not in cli("run", *flags, *decoder, "--method", "confusion").err
    assert lines_of(tmp_path / "out/confusion.txt") == [
        "Henderson said that the situation is stable."
    ]


def test_mining_finds_the_names_without_seeds(cli, corpus):
    mined = {tuple(line.split("\t")[:2]) for line in cli("mine", *corpus).lines}
    names = {tuple(line.split("\t")) for line in lines_of(NAMES)[46:]}
    assert len(mined & names) > 0.6 * len(names)
    assert not {english for _, english in mined} & {"said", "minister", "report", "yesterday"}
