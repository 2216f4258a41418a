"""Two cores against one, on the test set.

python -m experiments.benchmarks.speed.cores DATA

Needs two idle cores. The best of two rounds counts, and the results must be the same bytes. The
last row is the most that this machine allows: two separate one-core jobs, side by side.
"""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import NamedTemporaryFile

from experiments.harness import OOVTRANSLIT, Usage, arguments, first_lines, measure, print_table

_ROUNDS = 2
_COMPARED = ("translation.txt", "translation.tok", "baseline.tok", "decisions.jsonl", "report.json")


def main() -> None:
    options = arguments(__doc__, sentences=True)
    mt, work = options.data / "mt", options.work
    source, reference, docs = (
        first_lines(mt / f"test.{end}", options) for end in ("ar", "en", "docs")
    )
    system = ["--config", mt / "system/moses.ini", "--embedded", "--quiet"]

    def translate(threads: int, text: Path = source) -> tuple[Usage, list[bytes]]:
        command = [*OOVTRANSLIT, "translate", text, *system, "--threads", threads]
        with NamedTemporaryFile(dir=work) as output:
            return measure(command, Path(output.name)), [output.read()]

    def run(threads: int) -> tuple[Usage, list[bytes]]:
        out = work / "cores"
        shutil.rmtree(out, ignore_errors=True)
        files = ["--source", source, "--reference", reference, "--docs", docs, "--out", out]
        usage = measure([*OOVTRANSLIT, "run", *files, *system, "--threads", threads])
        return usage, [(out / name).read_bytes() for name in _COMPARED]

    translate(1, first_lines(mt / "dev.ar", options, most=50))  # fills the cache
    rows, alone = [], {}
    for job in (run, translate):
        usages, results = zip(*map(job, [1, 2] * _ROUNDS), strict=True)
        if any(own != results[0] for own in results):
            raise SystemExit(f"{job.__name__} gave different results on one and two cores")
        one, two = (min(usages[at::2], key=lambda usage: usage.wall_seconds) for at in (0, 1))
        rows.append(_row(job.__name__, one, two))
        alone[job] = one
    with ThreadPoolExecutor(2) as pool:
        (first, _), (second, _) = pool.map(translate, [1, 1])
    each = Usage(
        cpu_seconds=(first.cpu_seconds + second.cpu_seconds) / 2,
        wall_seconds=max(first.wall_seconds, second.wall_seconds) / 2,
        megabytes=first.megabytes,
    )
    rows.append(_row("two separate translates, each", alone[translate], each))
    header = ["Job", "One core, s", "Two cores, s", "Speed-up", "CPU time, times"]
    print_table("Two cores against one", header, rows)


def _row(job: str, one: Usage, two: Usage) -> list[object]:
    ratios = (one.wall_seconds / two.wall_seconds, two.cpu_seconds / one.cpu_seconds)
    return [job, one.wall_seconds, two.wall_seconds, *(f"{ratio:.2f}" for ratio in ratios)]


if __name__ == "__main__":
    main()
