"""Training of the default system: cleaning, alignment, n-gram models, network and weights."""

from collections.abc import Sequence
from importlib.util import find_spec
from typing import Any

import numpy as np

from oovtranslit.files.pairs import Pair
from oovtranslit.progress import log, track
from oovtranslit.smt.ngrams import FIRST_WORD, estimate
from oovtranslit.text.arabic import flatten
from oovtranslit.transliterators.base import Stored
from oovtranslit.transliterators.joint.model import (
    FAST,
    NEURAL_FEATURES,
    POOL_FEATURES,
    THOROUGH,
    JointModel,
)
from oovtranslit.transliterators.joint.neural import NeuralScorer
from oovtranslit.transliterators.training.letter_alignment import RIDING_VOWELS, Chunk, align
from oovtranslit.transliterators.training.log_linear import fit_logistic, fit_weights
from oovtranslit.transliterators.training.mining import transliterations
from oovtranslit.transliterators.training.word_pairs import with_dev
from oovtranslit.transliterators.word_lists import SCRIPTS, WORDFREQ_FEATURES

_LETTER_ORDER = 5
_FEWEST_PAIRS_FOR_A_NETWORK = 3000
_MOST_DEV_WORDS = 4000
_PRIOR_WEIGHTS = {"joint": 0.9, "listed": 1.0, "listed_at_home": 0.5, "home_frequency": 0.6}
_PRIOR_CALIBRATION = [2.0, 0.0, 0.0, 0.0, 0.0]


def fit_joint_model(
    pairs: Sequence[Pair], dev: Sequence[Pair], settings: dict[str, Any], stored: Stored
) -> None:
    """Without `dev`, the weights are fitted on a held-out twentieth of the pairs."""
    values = stored.values
    values["word_list"] = settings["word_list"] and values["target_script"] in SCRIPTS
    values["weights"] = {f: _PRIOR_WEIGHTS.get(f, 0.0) for f in POOL_FEATURES + WORDFREQ_FEATURES}
    values["calibration"] = _PRIOR_CALIBRATION
    if settings["clean"]:
        pairs = transliterations(pairs)
    seen, dev_words = with_dev(pairs, dev, _MOST_DEV_WORDS)
    _fit_ngrams(seen, settings["order"], stored)
    if network := _train_network(seen, settings.get("epochs", 0)):
        values["neural_letters"] = network.alphabet
        stored.arrays["neural"] = np.frombuffer(network.graph, np.uint8)
    fit_reranker(dev_words, stored)
    if len(seen) < len(pairs):
        _fit_ngrams(pairs, settings["order"], stored)


def fit_reranker(dev: dict[str, list[str]], stored: Stored) -> None:
    """Fit both linear models and their calibration on words that training has not seen."""
    values = stored.values
    known = set(values["source_letters"])
    words = [(s, set(t)) for s, t in dev.items() if known.issuperset(s)]
    values.pop("neural_weights", None)
    model = JointModel(stored, THOROUGH)
    names = model.feature_names
    examples = []
    for source, right in track(words, "Fitting the reranker", len(words)):
        ranking = model.rank(source)
        examples.append((ranking.features, np.array([t in right for t in ranking.texts], bool)))
    weights = fit_weights(examples, np.array([_PRIOR_WEIGHTS.get(name, 0.0) for name in names]))
    values["weights"] = dict(zip(names, weights.tolist(), strict=True))
    values["calibration"] = _calibrate(JointModel(stored, FAST), words)
    if "neural" not in stored.arrays:
        return

    names, prior = NEURAL_FEATURES + names, np.r_[0, 0, weights]
    values["neural_weights"] = dict(zip(names, prior.tolist(), strict=True))
    values["neural_calibration"] = values["calibration"]
    model, examples = JointModel(stored, THOROUGH), []
    for source, right in track(words, "Weighing the network", len(words)):
        ranking = model.rank(source)
        if len(ranking.neural):
            scored = ~np.isnan(ranking.neural[:, 0])
            flags = np.array([text in right for text in ranking.texts])
            examples.append((np.hstack([ranking.neural, ranking.features])[scored], flags[scored]))
    values["neural_weights"] = dict(zip(names, fit_weights(examples, prior).tolist(), strict=True))
    values["neural_calibration"] = _calibrate(JointModel(stored, THOROUGH), words)


def _calibrate(model: JointModel, words: list[tuple[str, set[str]]]) -> list[float]:
    rankings = [
        (ranking, right) for source, right in words if (ranking := model.rank(source)).texts
    ]
    features = np.array([model.confidence(ranking) for ranking, _ in rankings])
    found = [not right.isdisjoint(ranking.texts) for ranking, right in rankings]
    return [float(w) for w in fit_logistic(features, found, np.array(_PRIOR_CALIBRATION))]


def _fit_ngrams(pairs: Sequence[Pair], order: int, stored: Stored) -> None:
    # An MT system's tokens have lost their hamzas, so the model learns both forms.
    both_forms = [Pair(form, t) for s, t in pairs for form in dict.fromkeys((s, flatten(s)))]
    paths = [path for path in align(both_forms, RIDING_VOWELS) if path]
    chunks = _chunks(paths)
    ids = {chunk: index for index, chunk in enumerate(chunks, FIRST_WORD)}
    sentences = [[ids[chunk] for chunk in path] for path in paths]
    size = len(chunks) + FIRST_WORD
    # The search wants each source's chunks by falling unigram probability.
    unigrams = estimate(sentences, size, min(order, 2)).logprob[1:]
    chunks.sort(key=lambda chunk: (chunk[0], -unigrams[ids[chunk]]))
    ids = {chunk: index for index, chunk in enumerate(chunks, FIRST_WORD)}
    sentences = [[ids[chunk] for chunk in path] for path in paths]
    stored.put_ngrams("joint", estimate(sentences, size, order))

    targets = sorted({pair.target for pair in pairs})
    alphabet = sorted(set("".join(targets)))
    letter_ids = {letter: index for index, letter in enumerate(alphabet, FIRST_WORD)}
    spelled = ([letter_ids[letter] for letter in target] for target in targets)
    stored.put_ngrams("letters", estimate(spelled, len(alphabet) + FIRST_WORD, _LETTER_ORDER, 4))
    stored.values["chunks"] = chunks
    stored.values["target_letters"] = "".join(alphabet)
    stored.values["source_letters"] = "".join(sorted({s for s, _ in chunks if len(s) == 1}))


def _chunks(paths: list[list[Chunk]]) -> list[Chunk]:
    """The chunks in use, and a way to read alone each letter that is only seen in company."""
    chunks = dict.fromkeys(chunk for path in paths for chunk in path)
    alone = {source for source, _ in chunks if len(source) == 1}
    spare = {(c, target) for source, target in chunks for c in source if c not in alone}
    return [*chunks, *sorted(spare)]


def _train_network(pairs: Sequence[Pair], epochs: int) -> NeuralScorer | None:
    if epochs <= 0 or len(pairs) < _FEWEST_PAIRS_FOR_A_NETWORK:
        return None
    if not (find_spec("torch") and find_spec("onnx")):
        log.warning(
            "training without the neural scorer, which needs the extra `train`; "
            "in a checkout, run: pip install '.[train]'"
        )
        return None
    from oovtranslit.transliterators.joint.neural_training import train_scorer

    return train_scorer(pairs, epochs)
