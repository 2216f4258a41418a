import gzip
import itertools
import math
import random
from collections import Counter

import kenlm
import pytest

from oovtranslit.decoders.moses import parse_nbest_line
from oovtranslit.smt.arpa import arpa_lines, interpolate, train_language_model, vocabulary_of
from oovtranslit.smt.phrase_extraction import PhraseTable
from tests.paths import DEMO, NAMES, lines_of, write


def in_kenlm(model, vocabulary, path):
    return kenlm.Model(str(write(path, *arpa_lines(model, vocabulary))))


def probability(model, context, word):
    scores = model.full_scores(" ".join([*context, word]), eos=False)
    return 10 ** list(scores)[-1][0]


def random_text(seed):
    rng = random.Random(seed)
    return [rng.choices("abcdefgh", range(8, 0, -1), k=rng.randint(1, 6)) for _ in range(150)]


@pytest.mark.parametrize("settings", [{}, {"prune_from": 2}, {"witten_bell": True}])
def test_kenlm_finds_that_probabilities_sum_to_one(tmp_path, settings):
    vocabulary = vocabulary_of(random_text(0))
    model = in_kenlm(
        train_language_model(random_text(0), vocabulary, 4, **settings), vocabulary, tmp_path / "lm"
    )
    for context in ["", "a", "ab", "aab", "hhg", "zab"]:
        assert sum(
            probability(model, context, w) for w in vocabulary if w != "<s>"
        ) == pytest.approx(1, abs=1e-4)


def test_kneser_ney_follows_chen_and_goodman(tmp_path):
    rng = random.Random(1)
    text = [
        rng.choices([f"w{n}" for n in range(400)], [1 / n for n in range(1, 401)], k=6)
        for _ in range(600)
    ]
    bigrams = Counter(
        pair for words in text for pair in itertools.pairwise(["<s>", *words, "</s>"])
    )
    vocabulary = vocabulary_of(text)

    def smoothed(counts, everything, word, lower):
        n = Counter(everything.values())
        y = n[1] / (n[1] + 2 * n[2])
        discount = [0, *(k - (k + 1) * y * n[k + 1] / n[k] for k in (1, 2, 3))]
        spare = sum(discount[min(count, 3)] for count in counts.values())
        return (counts[word] - discount[min(counts[word], 3)] + spare * lower) / counts.total()

    model = in_kenlm(train_language_model(text, vocabulary, 2), vocabulary, tmp_path / "lm")
    continuations = Counter(word for _, word in bigrams)
    after = Counter({word: count for (before, word), count in bigrams.items() if before == "w0"})
    for word in vocabulary[3:]:
        unigram = smoothed(continuations, continuations, word, 1 / (len(vocabulary) - 1))
        assert probability(model, ["w0"], word) == pytest.approx(
            smoothed(after, bigrams, word, unigram), rel=1e-4
        )


def test_interpolation_is_the_weighted_sum(tmp_path):
    texts = random_text(1), random_text(2)
    vocabulary = vocabulary_of(*texts)
    parts = [train_language_model(text, vocabulary, 3) for text in texts]
    one, other, both = (
        in_kenlm(m, vocabulary, tmp_path / "lm") for m in (*parts, interpolate(parts, [0.1, 0.9]))
    )
    for *context, word in texts[0][:20] + texts[1][:20]:
        wanted = 0.1 * probability(one, context, word) + 0.9 * probability(other, context, word)
        assert probability(both, context, word) == pytest.approx(wanted, rel=1e-4)
        assert sum(
            probability(both, context, w) for w in vocabulary if w != "<s>"
        ) == pytest.approx(1, abs=1e-3)


def test_the_decoder_scores_our_model_as_kenlm_does(cli, config):
    model = kenlm.Model(str(config.with_name("lm.arpa.gz")))
    for line in cli(
        "decode", "-f", config, "-n-best-list", "-", 30, stdin="زار x الوزير لندن امس ."
    ).lines:
        words, features, _ = parse_nbest_line(line)[1]
        assert features["LM0"] == pytest.approx(
            [model.score(" ".join(words)) * math.log(10)], abs=1e-3
        )


@pytest.mark.parametrize("seed", range(20))
def test_extraction_finds_the_consistent_pairs_of_brute_force(seed):
    rng = random.Random(seed)
    source, target = "ABCDE", "abcdef"
    links = sorted({(rng.randrange(5), rng.randrange(6)) for _ in range(4)})
    wanted = {
        (" ".join(source[a:b]), " ".join(target[c:d]))
        for a, b in itertools.combinations(range(6), 2)
        for c, d in itertools.combinations(range(7), 2)
        if max(b - a, d - c) <= 4
        and any(a <= i < b for i, _ in links)
        and all((a <= i < b) == (c <= j < d) for i, j in links)
    }
    assert set(PhraseTable([(source, target, links)], 4).pairs(99)) == wanted


def test_only_spontaneous_vowels_attach():
    table = PhraseTable([("دب", "dahb", [(0, 0), (1, 3)])], 2, "aeiou".__contains__)
    assert table.pairs(9) == [("ب", "b"), ("د", "d"), ("د", "d a")]


def test_scores_of_a_worked_example():
    straight, crossed = [(0, 0), (1, 1)], [(0, 1), (1, 0)]
    table = PhraseTable([("AB", "xy", straight)] * 30 + [("AB", "yz", crossed)] * 10, 1)
    assert list(table.phrase_lines([("A", "z")])) == ["A ||| z ||| 1 1 0.25 0.25 ||| 0-0"]
    (line,) = table.reordering_lines([("A", "z")])
    rare, usual = 0.5 / 11.5, 10.5 / 11.5
    assert [*map(float, line.split()[4:])] == pytest.approx(
        [rare, usual, rare, rare, rare, usual], abs=1e-3
    )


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
