"""How well the capitals are restored. `methods` prints the figures."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_WORD = re.compile(r"[^\W\d_]+")


class Capitals(NamedTuple):
    """In percent of the words inside a reference line that the output line has in any case."""

    restored: float
    """Of those with a capital, the ones that the output has in that very form."""
    invented: float
    """Of the others, the ones that the output has only with a capital."""


def count_capitals(outputs: Sequence[str], references: Sequence[str]) -> Capitals:
    """Each line's first word is left out on both sides, since it has a capital anyway."""
    restored, invented = [], []
    for output, reference in zip(outputs, references, strict=True):
        forms = set(_WORD.findall(output)[1:])
        present = {form.lower() for form in forms}
        for word in _WORD.findall(reference)[1:]:
            if word.lower() in present and word.islower():
                invented.append(word not in forms)
            elif word.lower() in present:
                restored.append(word in forms)
    return Capitals(100 * sum(restored) / len(restored), 100 * sum(invented) / len(invented))
