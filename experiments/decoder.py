"""The embedded decoder beside Moses: python -m experiments.decoder DATA --moses PATH"""

import sys
from collections.abc import Sequence
from pathlib import Path

from experiments.harness import OOVTRANSLIT, Usage, arguments, measure, print_table
from oovtranslit.decoders.base import NbestEntry
from oovtranslit.decoders.moses.answers import parse_nbest_line
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines

# Moses prints six significant digits.
_TOLERANCE = 1e-5
_LEAST_SCALE = 100  # so that a score near 0 does not magnify a gap


def best_entries(path: Path) -> list[NbestEntry]:
    return [parse_nbest_line(line)[1] for line in read_lines(path)]


def compare_scores(ours: Path, theirs: Path) -> tuple[float, float]:
    """The percent of sentences where our model score is at least theirs, and where it is higher."""
    gaps = [
        (our.score - their.score) / max(abs(their.score), _LEAST_SCALE)
        for our, their in zip(best_entries(ours), best_entries(theirs), strict=True)
    ]
    at_least = sum(gap > -_TOLERANCE for gap in gaps)
    higher = sum(gap > _TOLERANCE for gap in gaps)
    return 100 * at_least / len(gaps), 100 * higher / len(gaps)


def main() -> None:
    options = arguments(__doc__, moses=True)
    if not options.moses:
        sys.exit("this benchmark needs Moses; give --moses PATH")
    mt, work = options.data.absolute() / "mt", options.work.absolute()
    programs: dict[str, Sequence[object]] = {
        "Moses": [Path(options.moses).absolute()],
        "embedded": [*OOVTRANSLIT, "decode"],
    }

    def decode(name: str, source: Path, *flags: object) -> Usage:
        command = [*programs[name], "-f", "moses.ini", "-v", 0, "-threads", 1, "-i", source, *flags]
        return measure([*command, "-n-best-list", work / f"{name}.1best", 1], folder=mt / "system")

    write_lines(work / "one.ar", [next(read_lines(mt / "test.tok.ar"))])
    decode("embedded", work / "one.ar")  # warms the cache
    starts = {name: decode(name, work / "one.ar") for name in programs}
    usages = {name: decode(name, mt / "test.tok.ar") for name in programs}
    count = len(best_entries(work / "Moses.1best"))
    speeds = {
        name: count / (usages[name].cpu_seconds - starts[name].cpu_seconds) for name in programs
    }
    rows = []
    for name, usage in usages.items():
        start = f"{starts[name].wall_seconds:.2f}"
        ratio = speeds[name] / speeds["Moses"]
        rows.append([name, start, speeds[name], ratio, round(usage.megabytes)])
    print_table(
        "Speed", ["Decoder", "Start, s", "Sentences per CPU second", "Ratio", "Peak MB"], rows
    )

    plain = compare_scores(work / "embedded.1best", work / "Moses.1best")
    decode("embedded", mt / "moses-output/test.markup.input", "-xml-input", "exclusive")
    marked = compare_scores(work / "embedded.1best", mt / "moses-output/test.markup.1best")
    rows = [["plain", *plain], ["markup", *marked]]
    print_table("Model score, percent of sentences", ["Input", "At least Moses'", "Higher"], rows)

    config = mt / "system/moses.ini"
    one_pass = [*OOVTRANSLIT, "translate", mt / "test.ar", "--config", config, "--quiet"]
    choices = {"Moses": ["--moses", options.moses], "embedded": ["--embedded"]}
    times = {name: measure([*one_pass, *flags]).cpu_seconds for name, flags in choices.items()}
    rows = [
        [name, seconds, f"{seconds / usages['Moses'].cpu_seconds:.2f}"]
        for name, seconds in times.items()
    ]
    print_table(
        "`translate` (auto, one pass)", ["Decoder", "CPU seconds", "Of plain Moses' time"], rows
    )


if __name__ == "__main__":
    main()
