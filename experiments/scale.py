"""Time and memory of a whole run, by size and threads: python -m experiments.scale DATA

The larger source is the test set with its words rotated in ten ways. Its sentences are distinct,
but its vocabulary is not new. Needs two idle cores.
"""

import filecmp
import shutil
from itertools import islice

from experiments.harness import OOVTRANSLIT, arguments, measure, print_table
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines

_GROWTH = 10


def enlarge(lines: list[str]) -> list[str]:
    """Ten times as many distinct lines: these, then copies with their words rotated."""
    larger = list(lines)
    for shift in range(1, _GROWTH + 2):  # spare copies make up for repeated lines
        for words in map(str.split, lines):
            larger.append(" ".join([*words[shift:], *words[:shift], str(shift)]))
    return list(islice(dict.fromkeys(larger), _GROWTH * len(lines)))


def main() -> None:
    options = arguments(__doc__)
    mt, work = options.data / "mt", options.work
    test = list(read_lines(mt / "test.ar"))
    source, config = work / "scale.ar", mt / "system/moses.ini"
    command = [*OOVTRANSLIT, "run", "--source", source, "--config", config, "--embedded"]
    rows = []
    for lines in (test, enlarge(test)):
        write_lines(source, lines)
        seconds = {}
        for threads in (1, 2):
            out = work / f"scale-{threads}"
            shutil.rmtree(out, ignore_errors=True)
            usage = measure([*command, "--threads", threads, "--out", out])
            seconds[threads] = usage.wall_seconds
            speed_up = f"{seconds[1] / usage.wall_seconds:.2f}"
            rows.append([len(lines), threads, usage.wall_seconds, speed_up, round(usage.megabytes)])
        one, two = (work / f"scale-{threads}/translation.txt" for threads in (1, 2))
        if not filecmp.cmp(one, two, shallow=False):
            raise SystemExit("one and two threads gave different translations")
    print_table(
        "baseline and auto", ["Sentences", "Threads", "Seconds", "Speed-up", "Peak MB"], rows
    )


if __name__ == "__main__":
    main()
