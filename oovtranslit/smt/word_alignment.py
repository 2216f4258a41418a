"""Symmetrised alignment of words or letters, through sil-thot.

It is imported only when something is aligned, since some machines cannot install it.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from oovtranslit.extras import import_extra
from oovtranslit.progress import track

Tokens = Sequence[str]
Links = list[tuple[int, int]]

_ITERATIONS = 5
_SMALL_CORPUS = 20_000
_SAMPLERS_FOR_SMALL_CORPUS = 4
_STAGES_AFTER_IBM1 = {
    "hmm": ("HmmAlignmentModel",),
    "ibm4": ("HmmAlignmentModel", "Ibm3AlignmentModel", "Ibm4AlignmentModel"),
}
_HEURISTICS = {"grow-diag-final-and": "GROW_DIAG_FINAL_AND", "union": "UNION", "refined": "OCH"}


def align_both_ways(
    pairs: Sequence[tuple[Tokens, Tokens]], model: str, heuristic: str
) -> list[Links]:
    """(source, target) links for each pair. `model` is "eflomal", "hmm" or "ibm4".

    A model links each word of one side to at most one of the other. So one is trained in each
    direction, and `heuristic` merges their links: "union" takes all, while the others start from
    the links that both have and add neighbouring ones.
    """
    merging = getattr(_thot().SymmetrizationHeuristic, _HEURISTICS[heuristic])
    direct = _train(pairs, model)
    inverse = _train([(target, source) for source, target in pairs], model)
    if model == "eflomal":  # a sampler's own alignments beat decoding the corpus again
        both = _thot().SymmetrizedAlignmentModel(direct, inverse)
        both.heuristic = merging
        found = (both.get_training_alignment(at) for at in range(len(pairs)))
        return [_links(matrix) for _, matrix in found]
    aligner = _thot().SymmetrizedAligner(direct, inverse)
    aligner.heuristic = merging
    best = (aligner.get_best_alignment(list(source), list(target)) for source, target in pairs)
    return [_links(matrix) for _, matrix in best]


def align_one_way(pairs: Sequence[tuple[Tokens, Tokens]], model: str) -> list[tuple[float, Links]]:
    """Each pair's log score and links, where a target token has at most one source token."""
    trained = _train(pairs, model)
    found = (trained.get_best_alignment(list(source), list(target)) for source, target in pairs)
    return [(score, _links(matrix)) for score, matrix in found]


def _thot() -> Any:
    return import_extra("thot.alignment", "align", "aligning words or letters")


def _links(matrix: Any) -> Links:
    return [(i, j) for i, j in np.argwhere(matrix.to_numpy()).tolist()]


def _train(pairs: Sequence[tuple[Tokens, Tokens]], kind: str) -> Any:
    return _train_eflomal(pairs) if kind == "eflomal" else _train_by_em(pairs, kind)


def _train_eflomal(pairs: Sequence[tuple[Tokens, Tokens]]) -> Any:
    """Gibbs sampling: each link in turn is drawn anew, given all the others."""
    model = _thot().EflomalAlignmentModel()
    model.deterministic = True
    model.emit_training_alignments = True
    # One sampler is erratic on a small corpus, and enough on a large one.
    model.num_samplers = _SAMPLERS_FOR_SMALL_CORPUS if len(pairs) < _SMALL_CORPUS else 1
    _add_pairs(model, pairs)
    model.start_training()
    _iterate(model, model.scheduled_iterations)
    model.end_training()
    return model


def _train_by_em(pairs: Sequence[tuple[Tokens, Tokens]], kind: str) -> Any:
    """Each iteration counts the links that the model expects, and estimates it anew from them.

    That finds only a local optimum, so each model starts from a simpler one: IBM 1 knows only
    which words translate which, the HMM adds jumps, and IBM 3 and 4 add fertility and distortion.
    """
    model: Any = _thot().Ibm1AlignmentModel()
    _add_pairs(model, pairs)
    _run_em(model)
    for next_stage in _STAGES_AFTER_IBM1.get(kind, ()):
        model = getattr(_thot(), next_stage)(model)
        _run_em(model)
    return model


def _add_pairs(model: Any, pairs: Sequence[tuple[Tokens, Tokens]]) -> None:
    for source, target in pairs:
        model.add_sentence_pair(list(source), list(target))


def _run_em(model: Any) -> None:
    model.start_training()
    _iterate(model, _ITERATIONS)
    model.end_training()


def _iterate(model: Any, iterations: int) -> None:
    for _ in track(range(iterations), "Aligning", iterations):
        model.train()
