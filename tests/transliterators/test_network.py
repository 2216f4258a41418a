"""The native Transformer, against ONNX Runtime on the graph that the model file holds."""

import random

import numpy as np
import pytest

from oovtranslit.native.letters.bindings import usable_kernels
from oovtranslit.transliterators.joint.neural import BOUNDARY, FIRST_LETTER, NeuralScorer
from oovtranslit.transliterators.joint.parameters import JointParameters
from oovtranslit.transliterators.model_file import read_model
from oovtranslit.transliterators.transliterator import bundled_path

SPELLINGS = {
    "محمود": ["mahmoud", "mahmud", "mahmood", "mehmud", "mahmoude", "mahmou"],
    "كافانو": ["kavanaugh", "cavanaugh", "cavano", "kavano"],
    "schwarzenegger": ["شوارزنيجر", "شوارزنغر", "شفارتزنيغر"],
    "و": ["w", "o"],
}


@pytest.fixture(scope="module")
def network():
    parameters = read_model(bundled_path("arabic")).parameters(JointParameters)
    return parameters.neural_letters, parameters.neural.tobytes()


@pytest.mark.parametrize("kernel", usable_kernels())
def test_scores_are_those_of_onnx_runtime(network, kernel):
    alphabet, graph = network
    session = pytest.importorskip("onnxruntime").InferenceSession(graph)

    def logprob(written, given):
        source, target = ([alphabet.index(c) + FIRST_LETTER for c in w] for w in (given, written))
        inputs = {"source": [[*source, BOUNDARY]], "target": [[BOUNDARY, *target, BOUNDARY]]}
        return session.run(None, inputs)[0][0]

    scorer = NeuralScorer(alphabet, graph, kernel)
    found = np.vstack([scorer.score(word, texts) for word, texts in SPELLINGS.items()])
    wanted = [[logprob(t, w), logprob(w, t)] for w, texts in SPELLINGS.items() for t in texts]
    # Both round what they multiply to eight bits, each in its own way.
    errors = np.abs(found - wanted)
    assert errors.mean() < 0.1
    assert errors.max() < 0.6


@pytest.mark.parametrize("kernel", usable_kernels())
def test_a_score_does_not_depend_on_the_other_spellings(network, kernel):
    scorer, rng = NeuralScorer(*network, kernel), random.Random(0)
    for _ in range(5):
        word = "".join(rng.choices("ابتمنوي", k=rng.choice([0, 3, 40])))
        texts = ["".join(rng.choices("ab€", k=rng.choice([0, 1, 2, 5, 45]))) for _ in range(7)]
        alone = [scorer.score(word, [text])[0].tolist() for text in texts]
        assert scorer.score(word, texts).tolist() == alone


def test_a_damaged_graph_is_refused_or_gives_numbers(network):
    alphabet, graph = network
    rng, refused = random.Random(0), 0
    for _ in range(30):
        at = rng.choice([rng.randrange(200), rng.randrange(len(graph))])
        damaged = graph[:at] + rng.randbytes(8) + graph[at + rng.choice([0, 8, 8]) :]
        try:
            scores = NeuralScorer(alphabet, damaged).score("علي", ["ali", "aly"])
        except (ValueError, LookupError, TypeError, AttributeError):
            refused += 1
        else:
            assert not np.isnan(scores).any()
    assert 0 < refused < 30
