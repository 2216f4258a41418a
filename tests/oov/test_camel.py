import sys

import pytest

from tests.paths import DEMO, FIXTURES, lines_of, write


@pytest.fixture(autouse=True)
def offline(tmp_path, monkeypatch):
    """Without a catalogue, importing camel-tools' analyser would download one."""
    write(tmp_path / "catalogue.json", '{"version": "0", "packages": {}, "components": {}}')
    monkeypatch.setenv("CAMELTOOLS_DATA", str(tmp_path))
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")


@pytest.fixture(scope="module")
def to_buckwalter():
    return pytest.importorskip("camel_tools.utils.charmap").CharMapper.builtin_mapper("ar2bw")


def test_buckwalter_input_where_brackets_and_bars_are_letters(run, out, to_buckwalter):
    lines = ["قال أوهاغان إن الاجتماع انتهى.", "وصل آدامز إلى باريس."]
    run(lines)
    wanted = lines_of(out / "auto.txt")
    assert set("<>|") < set(to_buckwalter(" ".join(lines)))
    run(map(to_buckwalter, lines), "--buckwalter", "input")
    assert lines_of(out / "auto.txt") == wanted


def test_a_system_trained_on_buckwalter(cli, tmp_path, out, to_buckwalter, decoder):
    corpus = ["--source", DEMO / "train.ar", "--target", DEMO / "train.en"]
    cli("train-mt", *corpus, "--buckwalter", "system", "--out", tmp_path / "system")
    config = tmp_path / "system/moses.ini"
    assert "london" in cli("decode", "-f", config, stdin="lndn").out
    line = "قال هندرسون إن الاجتماع انتهى."
    for side, text in (("system", line), ("both", to_buckwalter(line))):
        source = write(tmp_path / "source", text)
        cli(
            "run",
            "--config",
            config,
            "--source",
            source,
            "--buckwalter",
            side,
            "--out",
            out,
            *decoder,
        )
        assert lines_of(out / "baseline.tok")[0].startswith("hndrswn said")
        assert lines_of(out / "baseline.txt")[0].startswith("هندرسون said")
        assert lines_of(out / "auto.txt") == ["Henderson said that the meeting ended."]


def test_the_analyser_knows_broken_plurals(run, out):
    pytest.importorskip("camel_tools.morphology.analyzer")
    run(["والسفراء"])
    assert "ambassador" not in lines_of(out / "auto.tok")[0]
    run(["والسفراء"], "--morphology", FIXTURES / "morphology.db")
    assert {"and", "ambassador"} <= set(lines_of(out / "auto.tok")[0].split())
    assert "not a camel-tools" in run(["x"], "--morphology", FIXTURES / "names.tsv", status=2).error


def test_the_recogniser_of_camel_tools_tags(run, out, tmp_path):
    pytest.importorskip("torch")
    transformers = pytest.importorskip("transformers")
    pytest.importorskip("camel_tools.ner")
    folder = tmp_path / "model"
    sizes = {"vocab_size": 5, "hidden_size": 4, "num_hidden_layers": 1, "num_attention_heads": 1}
    model = transformers.BertForTokenClassification(
        transformers.BertConfig(**sizes, id2label={0: "B-PERS", 1: "O"})
    )
    model.classifier.bias.data[0] = 99  # takes every word for a person
    model.save_pretrained(folder)
    write(folder / "vocab.txt", "[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]")
    run(["الوزير"], "--tagger", f"camel:{folder}", "--method", "name-class")
    assert "minister" in lines_of(out / "baseline.tok")[0]
    assert "wazir" in lines_of(out / "name-class.tok")[0]


def test_a_missing_extra_is_one_line(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "camel_tools.ner", None)
    assert "pip install '.[camel]'" in run(["x"], "--tagger", "camel", status=1).error
