"""What a comparison of two systems says about a paper's claim."""

import math
from typing import NamedTuple, Self

from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.evaluation.names.significance import sign_test_p

_SIGNIFICANT = 0.05
_LEAST_P = 0.001
_STANDARD_ERRORS = 1.96  # for a 95% interval


class Comparison(NamedTuple):
    """Of `names` names, only the first system has `wins` right, and only the second `losses`."""

    wins: int
    losses: int
    names: int

    @classmethod
    def of(cls, first: Scorecard, second: Scorecard) -> Self:
        outcomes = list(zip(first.right_at(1).values(), second.right_at(1).values(), strict=True))
        return cls(outcomes.count((True, False)), outcomes.count((False, True)), len(outcomes))

    @property
    def p(self) -> float:
        return sign_test_p(self.wins, self.losses)

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% interval of the first system's gain, in points.

        Half a win and half a loss are added, so that it keeps a width where the systems agree.
        """
        lead, names = self.wins - self.losses, self.names + 2
        error = math.sqrt(self.wins + self.losses + 1 - lead**2 / names)
        margin = _STANDARD_ERRORS * error
        return 100 * (lead - margin) / names, 100 * (lead + margin) / names


def format_p(p: float) -> str:
    return f"under {_LEAST_P}" if p < _LEAST_P else f"{p:.2g}"


def verdict_on_gain(found: Comparison, paper_gain: float | None, *, is_faithful: bool) -> str:
    """For a claim that the first system is better, by `paper_gain` points if that is known.

    A gain that is not significant speaks against the paper only if the paper's is out of reach.
    """
    is_significant = found.p < _SIGNIFICANT
    is_better = is_significant and found.wins > found.losses
    is_worse = is_significant and not is_better
    if paper_gain is None:
        if is_significant:
            return "helps here" if is_better else "hurts here"
        return "no clear effect here"
    _, highest = found.interval
    words = _words(
        agrees=is_better, disagrees=is_worse or highest < paper_gain, is_faithful=is_faithful
    )
    if is_better and highest < paper_gain:
        return f"{words}, with a smaller gain"
    return f"{words}; the reverse is found" if is_worse else words


def verdict_on_tie(found: Comparison, margin: float, *, is_faithful: bool) -> str:
    """For a claim that the first system is no more than `margin` points behind."""
    lowest, highest = found.interval
    return _words(agrees=lowest >= -margin, disagrees=highest < -margin, is_faithful=is_faithful)


def _words(*, agrees: bool, disagrees: bool, is_faithful: bool) -> str:
    if agrees:
        return "holds" if is_faithful else "reproduced here"
    if disagrees:
        return "does not hold" if is_faithful else "not reproduced here"
    return "undecided"
