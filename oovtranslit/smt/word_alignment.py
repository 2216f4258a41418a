"""Symmetrised alignment of words or letters, through sil-thot."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from thot import alignment as thot

from oovtranslit.progress import track

Tokens = Sequence[str]
Links = list[tuple[int, int]]

_ITERATIONS = 5
_SMALL_CORPUS = 20_000
_HEURISTICS = {
    "grow-diag-final-and": thot.SymmetrizationHeuristic.GROW_DIAG_FINAL_AND,
    "union": thot.SymmetrizationHeuristic.UNION,
    "refined": thot.SymmetrizationHeuristic.OCH,
}


def symmetrized(pairs: Sequence[tuple[Tokens, Tokens]], model: str, heuristic: str) -> list[Links]:
    """(source, target) links for each pair. `model` is "eflomal", "hmm" or "ibm4"."""
    direct = _trained(pairs, model)
    inverse = _trained([(target, source) for source, target in pairs], model)
    if model == "eflomal":  # a sampler's own alignments beat decoding the corpus again
        both = thot.SymmetrizedAlignmentModel(direct, inverse)
        both.heuristic = _HEURISTICS[heuristic]
        return [_links(both.get_training_alignment(at)[1]) for at in range(len(pairs))]
    aligner = thot.SymmetrizedAligner(direct, inverse)
    aligner.heuristic = _HEURISTICS[heuristic]
    return [_links(aligner.get_best_alignment(list(s), list(t))[1]) for s, t in pairs]


def directed(pairs: Sequence[tuple[Tokens, Tokens]], model: str) -> list[tuple[float, Links]]:
    """Each pair's log score and links, where a target token has at most one source token."""
    trained = _trained(pairs, model)
    found = (trained.get_best_alignment(list(source), list(target)) for source, target in pairs)
    return [(score, _links(matrix)) for score, matrix in found]


def _links(matrix: Any) -> Links:
    return [(i, j) for i, j in np.argwhere(matrix.to_numpy()).tolist()]


def _trained(pairs: Sequence[tuple[Tokens, Tokens]], kind: str) -> Any:
    model: Any = thot.EflomalAlignmentModel() if kind == "eflomal" else thot.Ibm1AlignmentModel()
    if kind == "eflomal":
        model.deterministic = model.emit_training_alignments = True
        # One sampler is erratic on a small corpus, and enough on a large one.
        model.num_samplers = 4 if len(pairs) < _SMALL_CORPUS else 1
    for source, target in pairs:
        model.add_sentence_pair(list(source), list(target))
    later = {"hmm": 1, "ibm4": 3}.get(kind, 0)
    stages = (thot.HmmAlignmentModel, thot.Ibm3AlignmentModel, thot.Ibm4AlignmentModel)[:later]
    for stage in (None, *stages):
        model = stage(model) if stage else model
        model.start_training()
        iterations = model.scheduled_iterations if kind == "eflomal" else _ITERATIONS
        for _ in track(range(iterations), "Aligning", iterations):
            model.train()
        model.end_training()
    return model
