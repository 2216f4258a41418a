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
    lines = ["قال أوكونور إن الاجتماع انتهى.", "وصل آدامز إلى باريس."]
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


def test_a_database_says_which_known_word_has_the_same_lemma(run, out):
    """Its one stem is made up and has no gloss, so the meaning can come only from the table."""
    pytest.importorskip("camel_tools.morphology.analyzer")
    run(["والسفاريغ"])
    assert "ambassador" not in lines_of(out / "auto.tok")[0]
    database = (FIXTURES / "morphology.db").read_text(encoding="utf-8").replace("سفراء", "سفاريغ")
    run(["والسفاريغ"], "--morphology", write(out.parent / "made-up.db", database.rstrip()))
    assert {"and", "ambassador"} <= set(lines_of(out / "auto.tok")[0].split())
    assert "not a camel-tools" in run(["x"], "--morphology", FIXTURES / "names.tsv", status=2).error


@pytest.mark.parametrize(
    ("database", "meanings"),
    [
        ("safiyr", {"والسفراء": "and the envoys", "سفيراتهم": "their envoys", "سفيرًا": "an envoy"}),
        ("ramaY", {"سيرمونها": "will hurl it", "رمينا": "we hurled", "ليرمي": "to hurl"}),
    ],
)
def test_a_real_database_gives_glosses_and_inflection(cli, data, tmp_path, database, meanings):
    """Its glosses are changed, so that they cannot be the dictionary's."""
    pytest.importorskip("camel_tools.morphology.analyzer")
    text = (data / f"morphology/{database}.db").read_text(encoding="utf-8")
    text = text.replace("gloss:ambassador", "gloss:envoy").replace("fling;shoot;throw", "hurl")
    meanings = {**meanings, "الفرقاطات": "the frigates"}
    changed = write(tmp_path / "morphology.db", text.rstrip())
    result = cli("repair", "--morphology", changed, stdin="\n".join(meanings))
    assert result.lines == list(meanings.values())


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
