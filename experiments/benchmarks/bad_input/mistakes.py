"""How well made mistakes are found, on dev data.

python -m experiments.benchmarks.bad_input.mistakes DATA

A slip moves some lines of the reference from a random place to the end of a stretch, or back.
"Alone" is the check before decoding. "With MT" also has Moses' output, as a report has.
"""

import random
from collections.abc import Iterator

from experiments.harness import arguments, print_table
from oovtranslit.evaluation.mistakes.likeness import Profile
from oovtranslit.evaluation.mistakes.line_order import first_slip
from oovtranslit.files.reading import read_lines

_TRIALS = 40
_WHOLE = 10_000
# How many lines are moved, and how many that puts out of place.
_SLIPS = [(1, 3), (1, 5), (1, 10), (1, 20), (1, _WHOLE), (3, 20), (10, _WHOLE), (100, _WHOLE)]
_LEAST_LINES_AFTER = 50
_NEAR = 2
_CLEAN_SIZES = (5, 20, 100, 659)


def _slipped(lines: list[str], moved: int, span: int, rng: random.Random) -> tuple[list[str], int]:
    """The lines, and the first row that is out of place."""
    start = rng.randrange(len(lines) - moved - min(span, _LEAST_LINES_AFTER))
    end = start + moved + span
    stretch = lines[start:end]
    cut = rng.choice([moved, -moved])
    return [*lines[:start], *stretch[cut:], *stretch[:cut], *lines[end:]], start


def _detection(
    source: list[str], reference: list[str], output: list[str]
) -> Iterator[list[object]]:
    rng, arabic, witnesses = random.Random(1), Profile(source), (None, Profile(output))
    for moved, span in _SLIPS:
        trials = [_slipped(reference, moved, span, rng) for _ in range(_TRIALS)]
        profiles = [(Profile(lines), start) for lines, start in trials]
        row: list[object] = [moved, "all that follow" if span == _WHOLE else span]
        for witness in witnesses:
            slips = [(first_slip(p, arabic, witness, is_sure=True), at) for p, at in profiles]
            errors = [abs(slip.start - start) for slip, start in slips if slip]
            row += [
                100 * sum(error <= most for error in errors) / _TRIALS for most in (_WHOLE, _NEAR)
            ]
        yield row


def _false_alarms(texts: tuple[list[str], ...]) -> Iterator[list[object]]:
    for size in _CLEAN_SIZES:
        starts = range(0, len(texts[0]) - size + 1, size)
        parts = [[Profile(lines[start : start + size]) for lines in texts] for start in starts]
        alone = sum(bool(first_slip(reference, source)) for source, reference, _ in parts)
        with_mt = sum(bool(first_slip(reference, source, mt)) for source, reference, mt in parts)
        of_mt = sum(bool(first_slip(mt, source, reference)) for source, reference, mt in parts)
        yield [size, len(parts), alone, with_mt, of_mt]


def main() -> None:
    mt = arguments(__doc__).data / "mt"
    source, reference = (list(read_lines(mt / f"dev.{end}")) for end in ("ar", "en"))
    output = [line.split("|||")[1] for line in read_lines(mt / "moses-output/dev.1best")]
    found = ["found", f"within {_NEAR} lines"]
    print_table(
        f"Made slips, in percent of {_TRIALS}",
        ["Shift", "Lines", *(f"{how}: {what}" for how in ("Alone", "With MT") for what in found)],
        _detection(source, reference, output),
    )
    print_table(
        "False alarms on the dev split, cut into files",
        ["Lines", "Files", "Alone", "With MT", "For the MT"],
        _false_alarms((source, reference, output)),
    )


if __name__ == "__main__":
    main()
