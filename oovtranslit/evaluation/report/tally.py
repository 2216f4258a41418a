"""All that a report keeps of the lines: a few numbers for each, and totals."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from oovtranslit.evaluation.names.signature import NamesSignature
from oovtranslit.evaluation.report.schema import BASELINES, METRICS, SUBSETS
from oovtranslit.evaluation.translation.gain_parts import Steps, Words, steps_of_change
from oovtranslit.evaluation.translation.gold_names import count_shared
from oovtranslit.evaluation.translation.metrics import standard_bleu, token_metric
from oovtranslit.evaluation.translation.names_in_output import (
    count_broken_names,
    verdict_on,
    with_reference_spellings,
)
from oovtranslit.evaluation.translation.ngram_matches import BLEU_ORDER, Counts
from oovtranslit.evaluation.translation.overrides import COLUMNS, count_effects
from oovtranslit.evaluation.translation.scored_lines import ScoredLine

# BLEU is counted on each of these forms of a method's line.
AS_IT_IS, WITH_NAMES, WITH_MEANINGS, WITH_UNKNOWN, WITH_KNOWN, RESPELLED = range(6)
_FORMS = 6
_BLEU_COLUMNS = 2 + 2 * BLEU_ORDER


@dataclass
class MethodTally:
    """`bleu` has the totals of each form. `differs` has pairs of a subset and a baseline."""

    bleu: Counts = field(default_factory=lambda: np.zeros((_FORMS, _BLEU_COLUMNS), np.int64))
    standard_bleu: Counts = field(default_factory=lambda: np.zeros(_BLEU_COLUMNS, np.int64))
    effects: Counts = field(default_factory=lambda: np.zeros((len(Words), COLUMNS), np.int64))
    verdicts: Counter[str | None] = field(default_factory=Counter)
    broken_names: int = 0
    differs: set[tuple[str, str]] = field(default_factory=set)


class NgramCounts(NamedTuple):
    """Of some lines, by line and method. `bleu` has each method's forms too."""

    bleu: Counts
    chrf: Counts
    standard_bleu: Counts
    effects: Counts


class Tally:
    """Only the bootstrap needs anything of single lines: their statistics and their subsets."""

    def __init__(self, methods: Iterable[str]) -> None:
        self.metrics = {name: token_metric(name) for name in METRICS}
        self.standard_bleu = standard_bleu()
        self.methods = {method: MethodTally() for method in methods}
        self.sizes = dict.fromkeys(SUBSETS, 0)
        self.reference_counts: set[int] = set()
        self.gold_names = self.derived_names = self.shared_names = 0
        self.names_signature = NamesSignature()
        self._statistics: dict[str, list[NDArray[np.int32]]] = {name: [] for name in METRICS}
        self._members: dict[str, list[NDArray[np.bool_]]] = {subset: [] for subset in SUBSETS}

    def add(self, lines: Sequence[ScoredLine], ngrams: NgramCounts) -> None:
        subsets = [_subsets_of(line) for line in lines]
        for subset in SUBSETS:
            self._members[subset].append(np.array([subset in own for own in subsets]))
            self.sizes[subset] += int(self._members[subset][-1].sum())
        for line, own in zip(lines, subsets, strict=True):
            self._count_line(line, own)
        self._statistics["bleu"].append(ngrams.bleu[:, :, AS_IT_IS].astype(np.int32))
        self._statistics["chrf"].append(ngrams.chrf.astype(np.int32))
        for at, tally in enumerate(self.methods.values()):
            tally.bleu += ngrams.bleu[:, at].sum(axis=0)
            tally.standard_bleu += ngrams.standard_bleu[:, at].sum(axis=0)
            tally.effects += ngrams.effects[:, at].sum(axis=0)

    def count_ngrams(self, lines: Sequence[ScoredLine]) -> NgramCounts:
        """The slow part of a tally. It changes nothing, so a worker can do it."""
        references = [line.reference_tokens for line in lines]
        forms, effects = [], []
        for line in lines:
            baseline = line.outputs["baseline"]
            steps = {m: steps_of_change(baseline, line.outputs[m]) for m in self.methods}
            forms.append([text for m in steps for text in _forms(line, m, steps[m])])
            effects.append([count_effects(line, m, steps[m]) for m in steps])
        bleu = self.metrics["bleu"].statistics(references, forms)
        texts = [[line.outputs[method].text for method in self.methods] for line in lines]
        return NgramCounts(
            bleu.reshape(len(lines), len(self.methods), _FORMS, -1),
            self.metrics["chrf"].statistics(references, [row[::_FORMS] for row in forms]),
            self.standard_bleu.statistics([line.references for line in lines], texts),
            np.array(effects, np.int64),
        )

    def statistics(self, metric: str, subset: str) -> NDArray[np.int32]:
        """By line and method."""
        batches = zip(self._statistics[metric], self._members[subset], strict=True)
        return np.concatenate([batch[members] for batch, members in batches])

    def _count_line(self, line: ScoredLine, subsets: list[str]) -> None:
        self.reference_counts.add(sum(text is not None for text in line.references))
        self.gold_names += len(line.names)
        self.names_signature.add((name.line, name.name) for name in line.names)
        self.derived_names += len(line.derived_names)
        self.shared_names += count_shared(line.derived_names, line.names)
        baseline = line.outputs["baseline"]
        for method, tally in self.methods.items():
            output = line.outputs[method]
            tally.verdicts.update(verdict_on(name, output) for name in line.names)
            tally.broken_names += count_broken_names(
                line.first_reference, baseline.tokens, output.tokens
            )
            for other in BASELINES:
                if other in line.outputs and line.outputs[other].tokens != output.tokens:
                    tally.differs.update((subset, other) for subset in subsets)


def _subsets_of(line: ScoredLine) -> list[str]:
    belongs = {"all": True, "unknown_words": line.has_unknown_words, "unknown_names": line.names}
    return [subset for subset in SUBSETS if belongs[subset]]


def _forms(line: ScoredLine, method: str, steps: Steps) -> tuple[str, ...]:
    output = line.outputs[method]
    respelled = with_reference_spellings(line.names, output.tokens)
    return output.tokens, *steps, respelled
