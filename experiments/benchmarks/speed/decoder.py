"""The embedded decoder's speed and search quality.

python -m experiments.benchmarks.speed.decoder DATA

Moses' scores are those of mt/moses-output. Give --moses for its speed, and --moses2 with
--moses2-config for Moses2's speed and scores.
"""

from itertools import groupby
from operator import itemgetter
from pathlib import Path

from experiments.benchmarks.speed.plain_decoders import (
    EMBEDDED,
    MOSES2,
    PlainDecoder,
    plain_decoders,
)
from experiments.harness import arguments, first_lines, print_table
from oovtranslit.decoders.base import NbestEntry
from oovtranslit.decoders.moses.answers import parse_nbest_line
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines

# Moses prints six significant digits.
_TOLERANCE = 1e-5
_LEAST_SCALE = 100  # so that a score near 0 does not magnify a gap


def best_entries(path: Path) -> list[NbestEntry]:
    """Moses2 lists one more than it is asked for."""
    lists = groupby(map(parse_nbest_line, read_lines(path)), key=itemgetter(0))
    return [next(entries)[1] for _, entries in lists]


def compare_scores(ours: Path, theirs: Path) -> tuple[float, float]:
    """The percent of sentences where our model score is at least theirs, and where it is higher."""
    gaps = [
        (our.score - their.score) / max(abs(their.score), _LEAST_SCALE)
        for our, their in zip(best_entries(ours), best_entries(theirs), strict=True)
    ]
    at_least = sum(gap > -_TOLERANCE for gap in gaps)
    higher = sum(gap > _TOLERANCE for gap in gaps)
    return 100 * at_least / len(gaps), 100 * higher / len(gaps)


def print_speeds(decoders: dict[str, PlainDecoder], source: Path) -> None:
    """The speed leaves out the start, which is the time that one sentence takes."""
    lines, one_line = list(read_lines(source)), source.with_name("one.ar")
    write_lines(one_line, lines[:1])
    decoders[EMBEDDED].decode(one_line)  # fills the cache
    rows, speeds = [], {}
    for name, decoder in decoders.items():
        start, whole = decoder.decode(one_line), decoder.decode(source)
        speeds[name] = (len(lines) - 1) / (whole.cpu_seconds - start.cpu_seconds)
        lead = speeds[EMBEDDED] / speeds[name]
        rows.append([name, f"{start.wall_seconds:.2f}", speeds[name], lead, round(whole.megabytes)])
    header = ["Decoder", "Start, s", "Sentences per CPU second", "Embedded's lead", "Peak MB"]
    print_table("Speed", header, rows)


def main() -> None:
    options = arguments(__doc__, moses=True, moses2=True, sentences=True)
    decoders, mt = plain_decoders(options), options.data / "mt"
    source = first_lines(mt / "test.tok.ar", options)
    print_speeds(decoders, source)

    def scored(name: str, source: Path, *flags: str) -> Path:
        path = source.with_name(f"{source.name}.{name}.1best")
        decoders[name].decode(source, "-n-best-list", path, 1, *flags)
        return path

    marked_up, by_moses, by_moses_with_markup = (
        first_lines(mt / "moses-output" / name, options)
        for name in ("test.markup.input", "test.1best", "test.markup.1best")
    )
    ours = scored(EMBEDDED, source)
    ours_with_markup = scored(EMBEDDED, marked_up, "-xml-input", "exclusive")
    rows = [
        ["Moses", *compare_scores(ours, by_moses)],
        ["Moses, with markup", *compare_scores(ours_with_markup, by_moses_with_markup)],
    ]
    if MOSES2 in decoders:
        rows.append([MOSES2, *compare_scores(ours, scored(MOSES2, source))])
    header = ["Against", "At least as high", "Higher"]
    print_table("The embedded decoder's model score, percent of sentences", header, rows)


if __name__ == "__main__":
    main()
