import itertools
import math
import random
from collections import Counter

import kenlm
import pytest

from oovtranslit.decoders.moses.answers import parse_nbest_line
from oovtranslit.smt.arpa import arpa_lines, interpolate, train_language_model, vocabulary_of
from tests.paths import write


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
    lines = cli(
        "decode", "-f", config, "-n-best-list", "-", 30, stdin="زار x الوزير لندن امس ."
    ).lines
    assert len(lines) == 30
    for line in lines:
        words, features, _ = parse_nbest_line(line)[1]
        assert features["LM0"] == pytest.approx(
            [model.score(" ".join(words)) * math.log(10)], abs=1e-3
        )
