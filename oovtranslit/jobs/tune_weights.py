"""Tunes the decoder's weights by minimum error rate training."""

from collections.abc import Sequence

import numpy as np

from oovtranslit.decoders.base import Decoder
from oovtranslit.evaluation.translation.bleu_chrf import Scorer
from oovtranslit.oov.sentence import Sentence
from oovtranslit.progress import log, track
from oovtranslit.smt.mert import NbestPool

Weights = dict[str, list[float]]

_NBEST = 100


def tune_weights(
    decoder: Decoder, sentences: Sequence[Sentence], scorer: Scorer, rounds: int
) -> Weights:
    """The weights that decoded best, which may be the first ones.

    Each round decodes into n-best lists, adds them to a pool, and takes the weights under which
    the pool's first choices have the highest BLEU.
    """
    rows = [row for row, each in enumerate(sentences) if each.tokens and not each.skipped]
    pool = NbestPool(len(rows))
    weights = best_weights = decoder.config.weights
    best_score = -1.0
    for rounds_done in range(rounds + 1):
        weighted = decoder.with_config(decoder.config.with_weights(weights))
        requests = (sentences[row].text for row in rows)
        lists = list(track(weighted.nbest(requests, _NBEST), "n-best lists", len(rows)))
        names = [name for name in lists[0][0].features if name in weights]
        vector = np.concatenate([weights[name] for name in names])
        first_choices = []
        for index, (row, entries) in enumerate(zip(rows, lists, strict=True)):
            features = np.array([np.concatenate([e.features[n] for n in names]) for e in entries])
            lines = [" ".join(entry.words) for entry in entries]
            statistics = scorer.statistics(lines, [row] * len(lines))
            # What the listed features leave of the total is the unknown-word penalty, which stays.
            unlisted = np.array([entry.score for entry in entries]) - features @ vector
            pool.add(index, features, statistics, unlisted)
            first_choices.append(statistics[0])
        score = scorer.score(np.sum(first_choices, axis=0))
        log.info("weights after %d round(s): %.2f BLEU", rounds_done, score)
        if score > best_score:
            best_score, best_weights = score, weights
        if rounds_done < rounds:
            weights = _with_values(weights, names, pool.optimise(vector, scorer.score).tolist())
    return best_weights


def _with_values(weights: Weights, names: list[str], values: list[float]) -> Weights:
    """`values` holds the named features' weights, one feature after another."""
    remaining = iter(values)
    return weights | {name: [round(next(remaining), 6) for _ in weights[name]] for name in names}
