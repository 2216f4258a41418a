"""The native Transformer, against ONNX Runtime on the graph that the model file holds."""

import random

import numpy as np
import pytest

from oovtranslit.errors import InputError
from oovtranslit.native.letters.bindings import Network, usable_kernels
from oovtranslit.transliterators.joint.network_graph import read_weights
from oovtranslit.transliterators.joint.neural import NeuralScorer, OnnxNetwork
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
    found, wanted = (
        np.vstack([scorer.score(word, texts) for word, texts in SPELLINGS.items()])
        for scorer in (Network(read_weights(graph), alphabet, kernel), OnnxNetwork(alphabet, graph))
    )
    # Both round what they multiply to eight bits, each in its own way.
    errors = np.abs(found - wanted)
    assert errors.mean() < 0.1
    assert errors.max() < 0.6


@pytest.mark.parametrize("kernel", usable_kernels())
def test_a_score_does_not_depend_on_the_other_spellings(network, kernel):
    alphabet, graph = network
    scorer, rng = Network(read_weights(graph), alphabet, kernel), random.Random(0)
    for _ in range(5):
        word = "".join(rng.choices("ابتمنوي", k=rng.choice([0, 3, 40])))
        texts = ["".join(rng.choices("ab€", k=rng.choice([0, 1, 2, 5, 45]))) for _ in range(7)]
        alone = [scorer.score(word, [text])[0].tolist() for text in texts]
        assert scorer.score(word, texts).tolist() == alone


@pytest.mark.skipif(not usable_kernels(), reason="needs an x86-64 processor with AVX2")
def test_the_bundled_network_runs_natively(network):
    assert isinstance(NeuralScorer(*network).network, Network)


def test_a_damaged_graph_is_refused_or_gives_numbers(network):
    alphabet, graph = network
    rng, refused = random.Random(0), 0
    for _ in range(20):
        at = rng.choice([rng.randrange(200), rng.randrange(len(graph))])
        damaged = graph[:at] + rng.randbytes(8) + graph[at + rng.choice([0, 8, 8]) :]
        try:
            scores = NeuralScorer(alphabet, damaged).score("علي", ["ali", "aly"])
        except InputError:
            refused += 1
        else:
            assert not np.isnan(scores).any()
    assert 0 < refused < 20
