"""The time of a warm start, and the memory for compiling, with much larger text tables.

python -m experiments.benchmarks.speed.large_tables DATA

The phrase and reordering tables of mt/system are copied many times, and each further copy gets
source words of its own. So the translations must stay the same, which is checked. Ten times the
size is gzipped, as mt/system is. The largest has 100 million entries in each table, as plain text
with the copies' lines shuffled, which is the compiler's hardest case. It needs 45 GB of disk in the
work folder until the end. With --most, no table has more entries than that.

A start is a command on one sentence, on one thread. The systems take turns, and each one's best
round counts. `markup` reads the table as `translate` does while Moses decodes.
"""

import gzip
import math
import os
import random
import shutil
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager
from io import BufferedIOBase
from pathlib import Path
from tempfile import TemporaryDirectory

from experiments.harness import OOVTRANSLIT, Usage, arguments, first_lines, measure, print_table

_TABLES = ("phrase-table", "reordering-table")
_MOST_ENTRIES = 100_000_000
_GZIPPED_COPIES = 10
_BLOCK_BYTES = 1 << 22
_SENTENCES_TO_COMPARE = 50
_ROUNDS = 5
_COMMANDS = ("decode", "markup", "translate", "run")


def blocks_of(table: Path) -> Iterator[list[bytes]]:
    with gzip.open(table) as stream:
        while lines := stream.readlines(_BLOCK_BYTES):
            yield lines


def enlarge(system: Path, folder: Path, copies: int) -> None:
    is_gzipped, rng = copies <= _GZIPPED_COPIES, random.Random(0)

    def created(name: str) -> AbstractContextManager[BufferedIOBase]:
        if is_gzipped:
            return gzip.GzipFile(folder / f"{name}.gz", "wb", compresslevel=1)
        return (folder / name).open("wb")

    for name in _TABLES:
        with created(name) as out:
            for lines in blocks_of(system / f"{name}.gz"):
                out.write(b"".join(lines))
                if not is_gzipped:
                    rng.shuffle(lines)
                for copy in range(1, copies):
                    out.write(f"{copy}~".encode().join([b"", *lines]))
    ini = (system / "moses.ini").read_text()
    (folder / "moses.ini").write_text(ini if is_gzipped else ini.replace("-table.gz", "-table"))
    shutil.copyfile(system / "lm.arpa.gz", folder / "lm.arpa.gz")


class System:
    """With a cache for all systems, so that what they share is built once."""

    def __init__(self, config: Path, work: Path) -> None:
        self._config, self._work = config, work
        self._environment = {**os.environ, "OOVTRANSLIT_CACHE": str(work / "cache")}

    def call(self, command: str, source: Path) -> Usage:
        shutil.rmtree(out := self._work / "run", ignore_errors=True)
        system = ["--config", self._config, "--embedded", "--threads", 1, "--quiet"]
        flags = {
            "decode": ["-f", self._config, "-i", source, "-threads", 1],
            "markup": [source, "--method", "auto", *system],
            "translate": [source, *system],
            "run": ["--source", source, "--out", out, *system],
        }[command]
        return measure([*OOVTRANSLIT, command, *flags], self._work / "output", self._environment)

    def translations(self, source: Path) -> bytes:
        self.call("decode", source)
        return (self._work / "output").read_bytes()


def cache_megabytes(work: Path) -> int:
    return sum(path.stat().st_size for path in work.glob("cache/*")) >> 20


def main() -> None:
    options = arguments(__doc__, most=True)
    mt = options.data.absolute() / "mt"
    entries = sum(map(len, blocks_of(mt / "system/phrase-table.gz")))
    most_copies = options.most // entries if options.most else math.ceil(_MOST_ENTRIES / entries)
    sentence = first_lines(mt / "dev.ar", options, most=1)
    sample = first_lines(mt / "dev.tok.ar", options, most=_SENTENCES_TO_COMPARE)

    with TemporaryDirectory(dir=options.work.absolute()) as name:
        work, systems, compiling, translations = Path(name), {}, [], set()
        for copies in sorted(
            {1, *(n for n in (_GZIPPED_COPIES, most_copies) if 0 < n <= most_copies)}
        ):
            folder = mt / "system"
            if copies > 1:
                (folder := work / str(copies)).mkdir()
                enlarge(mt / "system", folder, copies)
            system = systems[copies] = System(folder / "moses.ini", work)
            before, usage = cache_megabytes(work), system.call("decode", sentence)
            sizes = [round(usage.megabytes), cache_megabytes(work) - before]
            compiling.append([f"{copies * entries:,}", usage.cpu_seconds, *sizes])
            translations.add(system.translations(sample))
        if len(translations) > 1:
            sys.exit("the larger tables gave other translations")
        header = ["Entries in each table", "CPU seconds", "Peak MB", "MB added to the cache"]
        print_table("Compiling large tables", header, compiling)

        systems[1].call("run", sentence)  # fills the rest of the cache
        rows = []
        for command in _COMMANDS:
            rounds = [
                [system.call(command, sentence).cpu_seconds for system in systems.values()]
                for _ in range(_ROUNDS)
            ]
            ours, *larger = map(min, zip(*rounds, strict=True))
            rows.append([command, f"{ours:.2f}", *(f"{own / ours:.2f}" for own in larger)])
    header = [
        "Command",
        "CPU seconds",
        *(f"Ratio at {n} times the size" for n in list(systems)[1:]),
    ]
    print_table("Starting with large tables", header, rows)


if __name__ == "__main__":
    main()
