"""The embedded decoder beside Moses: python -m experiments.decoder DATA --moses PATH"""

import sys
from collections.abc import Sequence
from pathlib import Path

from experiments.harness import OOVTRANSLIT, Usage, arguments, measured, print_table
from oovtranslit.decoders.base import NbestEntry
from oovtranslit.decoders.moses import parse_nbest_line
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines

# Moses prints six significant digits.
_TOLERANCE = 1e-5


def best_entries(path: Path) -> list[NbestEntry]:
    return [parse_nbest_line(line)[1] for line in read_lines(path)]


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
        return measured([*command, "-n-best-list", work / f"{name}.1best", 1], folder=mt / "system")

    write_lines(work / "one.ar", [next(read_lines(mt / "test.tok.ar"))])
    decode("embedded", work / "one.ar")  # warms the cache
    starts = {name: decode(name, work / "one.ar") for name in programs}
    usages = {name: decode(name, mt / "test.tok.ar") for name in programs}
    count = len(best_entries(work / "Moses.1best"))
    speeds = {
        name: count / (usages[name].cpu_seconds - starts[name].cpu_seconds) for name in programs
    }
    rows = [
        [
            name,
            f"{starts[name].wall_seconds:.2f}",
            speeds[name],
            speeds[name] / speeds["Moses"],
            round(own.megabytes),
        ]
        for name, own in usages.items()
    ]
    print_table(
        "Speed", ["Decoder", "Start, s", "Sentences per CPU second", "Ratio", "Peak MB"], rows
    )

    plain = best_entries(work / "embedded.1best"), best_entries(work / "Moses.1best")
    decode("embedded", mt / "moses-output/test.markup.input", "-xml-input", "exclusive")
    marked = (
        best_entries(work / "embedded.1best"),
        best_entries(mt / "moses-output/test.markup.1best"),
    )
    rows = []
    for name, (ours, theirs) in (("plain", plain), ("markup", marked)):
        gaps = [
            (a.score - b.score) / max(abs(b.score), 100) for a, b in zip(ours, theirs, strict=True)
        ]
        counts = sum(gap > -_TOLERANCE for gap in gaps), sum(gap > _TOLERANCE for gap in gaps)
        rows.append([name, *(100 * n / len(gaps) for n in counts)])
    print_table("Model score, percent of sentences", ["Input", "At least Moses'", "Higher"], rows)

    one_pass = [
        *OOVTRANSLIT,
        "translate",
        mt / "test.ar",
        "--config",
        mt / "system/moses.ini",
        "--quiet",
    ]
    choices = {"Moses": ["--moses", options.moses], "embedded": ["--embedded"]}
    times = {name: measured([*one_pass, *flags]).cpu_seconds for name, flags in choices.items()}
    rows = [[n, t, f"{t / usages['Moses'].cpu_seconds:.2f}"] for n, t in times.items()]
    print_table(
        "`translate` (auto, one pass)", ["Decoder", "CPU seconds", "Of plain Moses' time"], rows
    )


if __name__ == "__main__":
    main()
