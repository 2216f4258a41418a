"""sacrebleu's metrics in two steps, so that any sentences' statistics can be summed between."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF

from oovtranslit.evaluation.translation.ngram_matches import (
    Counts,
    Rows,
    bleu_statistics,
    chrf_statistics,
)
from oovtranslit.text.escaping import unescape


class Metric(NamedTuple):
    """`count_ngrams` takes each line's references and outputs. `scoring` is sacrebleu's."""

    count_ngrams: Callable[[Rows, Rows], Counts]
    scoring: Any

    def statistics(self, references: Rows, outputs: Sequence[Sequence[str]]) -> Counts:
        """By line and output. Methods often agree on a line, which is then counted once."""
        distinct = [list(dict.fromkeys(row)) for row in outputs]
        places = [
            [own.index(text) for text in row] for own, row in zip(distinct, outputs, strict=True)
        ]
        width = max(map(len, distinct))
        counts = self.count_ngrams(
            references, [[*own, *[None] * (width - len(own))] for own in distinct]
        )
        return np.take_along_axis(counts, np.array(places)[:, :, None], axis=1)

    def score(self, totals: NDArray[Any]) -> float:
        return _score(self.scoring, totals.tolist())

    def signature(self, references: int | None, **more: int) -> str:
        """`references` is how many each line has, or None if that varies."""
        self.scoring.num_refs = references or -1
        signature = self.scoring.get_signature()
        for key, value in more.items():
            signature.update(key, value)
        return str(signature)


def token_metric(name: str) -> Metric:
    """`bleu` or `chrf` for tokenised lines, ignoring case and escapes."""
    if name == "bleu":
        split = partial(bleu_statistics, split=str.split)
        return Metric(_on_plain_text(split), BLEU(lowercase=True, tokenize="none"))
    chrf = CHRF(lowercase=True)
    return Metric(_on_plain_text(partial(chrf_statistics, score=partial(_score, chrf))), chrf)


def standard_bleu() -> Metric:
    """The score that other people publish: sacrebleu's default, cased, on untokenised text."""
    bleu = BLEU()

    def split(line: str) -> list[str]:
        # The tokeniser looks no further than a space, and remembers whatever it is given.
        words = (word if word.isalnum() else bleu.tokenizer(word) for word in line.split(" "))
        return " ".join(words).split()

    return Metric(partial(bleu_statistics, split=split), bleu)


def _on_plain_text(count: Callable[[Rows, Rows], Counts]) -> Callable[[Rows, Rows], Counts]:
    def plain(rows: Rows) -> Rows:
        return [[text and unescape(text).lower() for text in row] for row in rows]

    return lambda references, outputs: count(plain(references), plain(outputs))


def _score(scoring: Any, totals: Sequence[float]) -> float:
    """The only use of sacrebleu's private API: its public one takes no statistics for chrF."""
    return float(scoring._compute_score_from_stats(totals).score)
