"""How well the capitals are restored: python -m experiments.capitals DATA [--moses PATH]"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import sacrebleu

from experiments.harness import arguments, print_table
from oovtranslit import run
from oovtranslit.files.reading import read_lines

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


def main() -> None:
    options = arguments(__doc__, moses=True)
    mt = options.data / "mt"
    rows = []
    for part in ("dev", "test"):
        result = run(
            mt / "system" / "moses.ini",
            mt / f"{part}.ar",
            options.work / f"capitals-{part}",
            moses=options.moses,
            embedded=not options.moses,
        )
        references = list(read_lines(mt / f"{part}.en"))
        for method, path in result.texts.items():
            outputs = list(read_lines(path))
            figures = [
                *count_capitals(outputs, references),
                sacrebleu.corpus_bleu(outputs, [references]).score,
                sacrebleu.corpus_bleu(outputs, [references], lowercase=True).score,
            ]
            rows.append([part, method, *(f"{figure:.2f}" for figure in figures)])
    header = ["Split", "Method", "Capitals restored", "Capitals invented", "BLEU", "Uncased BLEU"]
    print_table("Capitals", header, rows)


if __name__ == "__main__":
    main()
