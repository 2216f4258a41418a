import gzip

import pytest

from tests.paths import DEMO, FIXTURES, lines_of, write

CASED = {
    "زار جونسون اليونان يوم الجمعة.": "Johnson visited Greece on Friday.",
    "زار جونسون نيويورك مايو.": "Johnson visited New York in May.",
    "زار جونسون البيت الأبيض.": "Johnson visited the White House.",
    "زار جونسون البيت.": "Johnson visited house.",
    "زار جونسون المكتب.": "Johnson visited the FBI.",
    "زار جونسون البلاد.": "Johnson visited the US.",
    "جونسون أخبرنا.": "Johnson told us.",
    "جونسون ربما الناتو.": "Johnson may be pro-NATO.",
    "زار جونسون الكاميرا.": "Johnson visited camera.",
    "جونسون أخبرنا أوباما.": "Johnson told us Obama.",
    "الهاتف": "iPhone",
}
QUOTES = {
    'زار جونسون "لندن" اليوم.': 'Johnson visited "London" today.',
    "زار جونسون «لندن»، «باريس».": 'Johnson visited "London", "Paris".',
    'لندن"، اليوم.': 'London", today.',
    'زار جونسون "لندن اليوم.': 'Johnson visited "London today.',
    'لندن."': 'London."',
}


def test_every_method_is_truecased_alike(cli, junk_system, tmp_path, out):
    source = write(tmp_path / "source", *CASED)
    methods = ["--method", "drop", "--method", "markup", "--method", "auto"]
    cli("run", "--config", junk_system, "--embedded", "--source", source, "--out", out, *methods)
    for method in ("baseline", "drop", "markup", "auto"):
        assert lines_of(out / f"{method}.txt") == list(CASED.values())
    assert lines_of(out / "auto.tok")[0] == "johnson visited greece on friday ."


def test_a_transliterated_word_is_written_as_english_writes_it(cli):
    text = "in ناتو or لوجستيكس with مارتا"
    assert cli("repair", stdin=text).lines == ["in NATO or logistics with Marta"]


def test_quotes_lean_on_their_words_even_without_a_partner(translate):
    assert translate(QUOTES, "--moses-flags=-dl 0") == [
        own.replace("Johnson visited", "Visited Johnson") for own in QUOTES.values()
    ]


def test_a_model_of_version_1_wins_over_the_bundled_one(translate):
    lines = [
        "رفض جونسون الوزير.",
        "جونسون زار لندن اليوم.",
        "رفض براون الاجتماع.",
        "زار جونسون اليونان يوم الجمعة.",
    ]
    assert translate(lines, "--truecase", FIXTURES / "formats/truecase-1.txt") == [
        "Johnson rejected the Minister.",
        "Johnson visited london today.",
        "Brown rejected The Meeting.",
        "Johnson visited Greece on Friday.",
    ]


def test_a_model_of_moses_loads(translate, tmp_path):
    model = write(tmp_path / "model", "LONDON (3/5) London (2)", "&apos;s (1/1)")
    assert translate(["جونسون زار لندن اليوم."], "--truecase", model) == [
        "Johnson visited LONDON today."
    ]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["London (1/1)", "some text"], "model, line 2: not a line of a truecase model"),
        (["oovtranslit-truecase 99"], "upgrade"),
        ([], "is empty"),
    ],
)
def test_a_wrong_model_is_refused(cli, config, tmp_path, lines, message):
    flags = ["--config", config, "--embedded", "--truecase", write(tmp_path / "model", *lines)]
    assert message in cli("translate", *flags, status=2).error


def test_a_changed_model_is_not_served_old_results(run, out, tmp_path):
    for form in ("LONDON", "LonDon"):
        model = write(tmp_path / "model", "oovtranslit-truecase 1", form)
        run(["لندن"], "--truecase", model)
        assert lines_of(out / "baseline.txt") == lines_of(out / "auto.txt") == [form]


@pytest.mark.parametrize(
    ("recase", "wanted"),
    [(lambda line: line.replace("London", "LONDON"), "LONDON"), (str.lower, "London")],
)
def test_train_mt_writes_a_model_if_its_text_has_capitals(cli, translate, tmp_path, recase, wanted):
    target = write(tmp_path / "en", *map(recase, lines_of(DEMO / "train.en")))
    files = ["--source", DEMO / "train.ar", "--target", target, "--alignment", DEMO / "train.align"]
    cli("train-mt", *files, "--out", tmp_path / "mt")
    assert translate(["جونسون زار لندن اليوم."], config=tmp_path / "mt/moses.ini") == [
        f"Johnson visited {wanted} today."
    ]
    models = list((tmp_path / "mt").glob("truecase*"))
    assert len(models) == (recase is not str.lower)
    for model in models:
        assert gzip.decompress(model.read_bytes()).startswith(b"oovtranslit-truecase 1\n")


def test_a_cased_system_is_detected_and_left_alone(translate, make_system, decoder):
    config = make_system({}, lambda english: english.replace("johnson", "Johnson"))
    line = ["جونسون الجمعة هندرسون"]

    def words(*flags):
        return set(translate(line, *decoder, *flags, config=config)[0].split()[1:])

    assert words("--moses-flags=-dl 0") == {"friday", "Henderson"}
    assert words("--moses-flags=-dl 0", "--tokens") == {"friday", "Henderson"}
    assert words("--moses-flags=-dl 0", "--no-cased") == {"Friday", "Henderson"}
    assert translate(["جونسون زار لندن اليوم."], "--cased") == ["Johnson visited london today."]
