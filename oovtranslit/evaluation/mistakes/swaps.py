"""Files that were given in each other's place."""

import math
import re
from itertools import islice

import numpy as np

from oovtranslit.evaluation.mistakes.mistake import Mistake
from oovtranslit.files.testsets.copies import Copy
from oovtranslit.files.testsets.structure import Side
from oovtranslit.text.arabic import has_arabic, is_mostly_arabic
from oovtranslit.text.escaping import unescape
from oovtranslit.text.scheme import Scheme

_LINES_TO_JUDGE_BY = 2000
_LEAST_SHARE_WITH_ARABIC, _FEWEST_LINES_WITH_ARABIC = 0.2, 2
# On the dev split, MT has other commas than the source in 10-12% of the lines, and people in 36%.
_MOST_SHARE_WITH_OTHER_COMMAS, _LEAST_DEVIATIONS = 0.2, 3.0
_WORD = re.compile(r"\w+")
_COMMA = re.compile("[,،]")


def no_arabic(source_name: str) -> Mistake:
    text = f"{source_name} has no Arabic in it; is it swapped with the reference, or in Buckwalter?"
    return Mistake("swapped", source_name, text)


def wrong_source(source: Copy, references: list[Copy], scheme: Scheme) -> Mistake | None:
    if scheme.buckwalter in ("input", "both") or _is_arabic(source):
        return None
    if arabic := next(filter(_is_arabic, references), None):
        return _swapped(
            source,
            f"the source {source.name} is not Arabic and the reference {arabic.name} is, "
            "so the two are swapped; exchange them",
        )
    has_letters = any(map(str.isalpha, "".join(_sample(source))))
    return no_arabic(source.name) if has_letters and not any(map(has_arabic, source)) else None


def wrong_reference(reference: Copy) -> Mistake | None:
    lines = [line for line in _sample(reference) if line.strip()]
    with_arabic = sum(map(has_arabic, lines))
    if _is_arabic(reference):
        problem = "is Arabic, so it may be swapped with the source"
    elif reference.side is Side.OUTPUT:
        problem = "is marked as a system's output, so it may be swapped with one"
    elif with_arabic >= max(_LEAST_SHARE_WITH_ARABIC * len(lines), _FEWEST_LINES_WITH_ARABIC):
        problem = (
            f"has Arabic words in {with_arabic / len(lines):.0%} of its lines, as MT output has, "
            "so it may be swapped with an output"
        )
    else:
        return None
    return _swapped(reference, f"the reference {reference.name} {problem}; give the human English")


def wrong_output(output: Copy, source: Copy, references: list[Copy]) -> Mistake | None:
    """For another system's output."""
    name = f"the output {output.name}"
    if _is_arabic(output):
        return _swapped(output, f"{name} is Arabic, so it may be the source; give the translation")
    if output.side is Side.REFERENCE:
        text = f"{name} is marked as a reference, so it may be swapped with one; check both"
        return _swapped(output, text)
    for reference in references:
        if _are_equal(output, reference):
            text = f"{name} is the same text as the reference {reference.name}; check both"
            return _swapped(output, text)
        if _is_more_literal(reference, output, source):
            return _swapped(
                output,
                f"the reference {reference.name} follows the source as closely as MT does, "
                f"and {name} does not, so the two may be swapped; check both",
            )
    return None


def _swapped(text: Copy, message: str) -> Mistake:
    return Mistake("swapped", text.name, message)


def _sample(text: Copy) -> list[str]:
    return list(islice(text, _LINES_TO_JUDGE_BY))


def _is_arabic(text: Copy) -> bool:
    lines = [line for line in _sample(text) if any(map(str.isalpha, line))]
    return 2 * sum(has_arabic(line) and is_mostly_arabic(line) for line in lines) > len(lines)


def _are_equal(one: Copy, other: Copy) -> bool:
    return any(one) and all(a.split() == b.split() for a, b in zip(one, other, strict=True))


def _is_more_literal(one: Copy, other: Copy, source: Copy) -> bool:
    """MT keeps the source's commas and its number of words. A translator recasts the sentence."""
    rows = [row for row in zip(*map(_sample, (source, one, other)), strict=True) if all(row)]
    if not rows:
        return False
    commas, words = (
        np.array([[len(pattern.findall(unescape(line))) for line in row] for row in rows])
        for pattern in (_COMMA, _WORD)
    )
    own_changes, other_changes = (commas[:, 1:] != commas[:, :1]).sum(axis=0)
    growth = np.log((words[:, 1:] + 2) / (words[:, :1] + 2))
    own_spread, other_spread = np.abs(growth - np.median(growth, axis=0)).mean(axis=0)
    _, own_commas, other_commas = commas.sum(axis=0)
    return bool(
        own_changes <= min(_MOST_SHARE_WITH_OTHER_COMMAS * len(rows), other_changes / 2)
        and other_changes - own_changes > _LEAST_DEVIATIONS * math.sqrt(own_changes + other_changes)
        and own_spread < other_spread
        and 2 * other_commas > own_commas  # or the other has merely lost its punctuation
    )
