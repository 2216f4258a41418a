import pytest

from oovtranslit import InputError, Transliterator, train
from oovtranslit.transliterators.registry import SYSTEMS
from tests.paths import NAMES, lines_of, write


def trained(tmp_path, system, pairs=NAMES, **settings):
    train([pairs], tmp_path / "model", system=system, settings=settings)
    return Transliterator(tmp_path / "model")


def texts(model, name, nbest=10):
    return [candidate.text for candidate in model.transliterate(name, nbest)]


@pytest.mark.parametrize("system", [name for name in SYSTEMS if name != "selected-ngram"])
def test_each_system_spells_an_unseen_name_and_drives_a_run(run, out, tmp_path, system):
    model = trained(tmp_path, system)
    assert "Marina" in texts(model, "مارينا")
    assert texts(model, "ظضء")[0].isascii()
    run(["قال مارينا إن الاجتماع انتهى."], "--model", tmp_path / "model", "--method", "replace")
    assert lines_of(out / "replace.txt") == [
        f"{texts(model, 'مارينا')[0]} said that the meeting ended."
    ]


def test_selected_ngram_reads_english_and_cannot_drive_a_run(run, tmp_path):
    assert "مارينا" in texts(trained(tmp_path, "selected-ngram"), "Marina")
    assert "reads Latin" in run(["هوتون"], "--model", tmp_path / "model", status=2).error


def test_a_rule_table_is_a_model(cli, tmp_path):
    rules = write(
        tmp_path / "rules", "sh\tش", "s\tس", "h\tه", "a\tا\t0.9", "a\t-\t0.1", "^a\tأ", "m\tم"
    )
    cli(
        "train",
        "--system",
        "selected-ngram",
        "--set",
        f"rules={rules}",
        "--out",
        tmp_path / "model",
    )
    assert set(texts(Transliterator(tmp_path / "model"), "Asham")) == {"أشام", "أشم"}
    write(rules, "sh\tش", "s\ts")
    with pytest.raises(InputError, match="line 2: not a rule"):
        trained(tmp_path, "selected-ngram", rules=str(rules))


def test_substring_knows_no_script(tmp_path):
    cyrillic = str.maketrans("abdeiklmnorstuv", "абдеиклмнорстув")
    names = [line.split()[1] for line in lines_of(NAMES)]
    rows = [
        f"{name.translate(cyrillic)}\t{name}"
        for name in names
        if set(name) <= set("abdeiklmnorstuv")
    ]
    train([write(tmp_path / "pairs", *rows)], tmp_path / "model", system="substring", reverse=True)
    assert texts(Transliterator(tmp_path / "model"), "Marina")[0] == "Марина"


def test_the_unigram_filter_keeps_only_words_but_the_mt_variant_keeps_five(tmp_path):
    from wordfreq import zipf_frequency

    def unlisted(model):
        return [text for text in texts(model, "مارينا", 50) if not zipf_frequency(text, "en")]

    assert not unlisted(trained(tmp_path, "two-phase"))
    free = texts(trained(tmp_path, "three-phase", filter=False, mt=True), "نورتان", 5)
    assert texts(trained(tmp_path, "three-phase", mt=True), "نورتان", 5) == free
    assert not all(zipf_frequency(text, "en") for text in free)


def test_the_dictionary_adds_a_close_name(tmp_path):
    assert "Morrison" not in texts(trained(tmp_path, "two-phase"), "مرريسن", 200)
    assert "Morrison" in texts(trained(tmp_path, "three-phase"), "مرريسن", 200)


def test_the_misspelling_model_mends_letters_and_spaces(tmp_path):
    model = trained(tmp_path, "spelling")
    assert "Gordon" in texts(model, "عوردون")
    assert "Peter Miller" in texts(model, "بيترميلر")
    assert "Robertson" in texts(model, "روبر تسون")
    strict = trained(tmp_path, "spelling", misspellings=False)
    assert "Gordon" not in texts(strict, "عوردون")
    assert "Peter Miller" not in texts(strict, "بيترميلر")


def test_the_mix_runs_from_one_model_to_the_other(tmp_path):
    for weight, system in ((1.0, "spelling"), (0.0, "phonetic")):
        assert texts(trained(tmp_path, "combined", weight=weight), "كارين") == texts(
            trained(tmp_path, system), "كارين"
        )


@pytest.mark.parametrize(
    ("system", "setting", "message"),
    [
        ("nothing", "a=1", "choose from default"),
        ("fast", "colour=1", "no setting 'colour'"),
        ("fast", "order=high", "wrong type"),
        ("substring", "order=0", "order=0"),
        ("single-hmm", "beam=-1", "beam=-1"),
        ("spontaneous-vowels", "alignment=x", "choose from ibm4+hmm"),
    ],
)
def test_wrong_settings(cli, tmp_path, system, setting, message):
    flags = ["--system", system, "--set", setting, "--pairs", NAMES, "--out", tmp_path / "m"]
    assert message in cli("train", *flags, status=2).error
