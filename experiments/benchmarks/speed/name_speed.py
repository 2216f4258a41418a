"""Transliteration speed beside Phonetisaurus.

python -m experiments.benchmarks.speed.name_speed DATA

Every figure is of a whole process, start included. All but the last column are on one core.
"""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from experiments.benchmarks.names.peer import Phonetisaurus
from experiments.harness import OOVTRANSLIT, Usage, arguments, measure, print_table
from experiments.sources.name_sets import split
from oovtranslit.files.writing import write_lines
from oovtranslit.parallel import allowed_cores
from oovtranslit.transliterators.transliterator import BUNDLED

_FIRST_NAME = "بريت كافانو"


def time_model(
    work: Path, model: str, names: list[str], cores: int = 1, cache: str | None = None
) -> Usage:
    source = work / "speed-names.txt"
    write_lines(source, names)
    flags = ["--model", model, "--nbest", 20, "--format", "tsv", "--threads", cores, "--quiet"]
    environment = {**os.environ, "OOVTRANSLIT_CACHE": cache} if cache else None
    return measure([*OOVTRANSLIT, "transliterate", source, *flags], env=environment)


def many_names(data: Path, work: Path) -> None:
    names = list(dict.fromkeys(pair.source for pair in split(data, "wikidata", "test")))
    peer = Phonetisaurus(work / "phonetisaurus-wikidata", split(data, "wikidata", "train"))
    _, peer_usage = peer.decode(names)

    def cells(usage: Usage) -> list[object]:
        ratio = peer_usage.cpu_seconds / usage.cpu_seconds
        return [round(len(names) / usage.cpu_seconds), ratio, round(usage.megabytes)]

    cores = allowed_cores()
    rows = [["Phonetisaurus", *cells(peer_usage), ""]]
    for model in BUNDLED:
        alone, together = (time_model(work, model, names, count) for count in (1, cores))
        rows.append([model, *cells(alone), f"{alone.wall_seconds / together.wall_seconds:.2f}"])
    header = ["System", "Names per CPU second", "Ratio", "Peak MB", f"Speed-up on {cores} cores"]
    print_table("Names at 20-best", header, rows)


def first_name(data: Path, work: Path) -> None:
    system, text = data / "mt" / "system" / "moses.ini", data / "mt" / "test.tok.ar"
    decode = [*OOVTRANSLIT, "decode", "-f", system, "-i"]
    measure([*decode, os.devnull])  # compiles the system
    plain = measure([*decode, text, "-threads", 1])
    usages = {"A plain decode of the test set": plain}
    with TemporaryDirectory(dir=work) as cache:
        for label in ("The first name, on an empty cache", "One name, warm cache"):
            usages[label] = time_model(work, "default", [_FIRST_NAME], cache=cache)
    rows = [
        [
            label,
            f"{usage.cpu_seconds:.2f}",
            f"{usage.cpu_seconds / plain.cpu_seconds:.2f}",
            round(usage.megabytes),
        ]
        for label, usage in usages.items()
    ]
    print_table("Starting", ["Process", "CPU seconds", "Ratio", "Peak MB"], rows)


def main() -> None:
    options = arguments(__doc__)
    time_model(options.work, "default", [_FIRST_NAME])  # warms the cache
    first_name(options.data, options.work)
    many_names(options.data, options.work)


if __name__ == "__main__":
    main()
