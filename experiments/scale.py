"""Time and memory of a whole run, by size and threads: python -m experiments.scale DATA

The larger source is the test set with its words rotated in ten ways. Its sentences are distinct,
but its vocabulary is not new. Needs two idle cores.
"""

import filecmp
import shutil
from itertools import islice

from experiments.harness import OOVTRANSLIT, arguments, measured, print_table
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines


def main() -> None:
    options = arguments(__doc__)
    mt, work = options.data / "mt", options.work
    test = list(read_lines(mt / "test.ar"))
    copies = (
        " ".join([*w[k:], *w[:k], str(k)]) for k in range(1, 12) for w in map(str.split, test)
    )
    rows = []
    sources = {
        len(test): test,
        10 * len(test): [*islice(dict.fromkeys([*test, *copies]), 10 * len(test))],
    }
    for size, lines in sources.items():
        write_lines(work / "scale.ar", lines)
        seconds = []
        for threads in (1, 2):
            shutil.rmtree(out := work / f"scale-{threads}", ignore_errors=True)
            flags = [
                "--config",
                mt / "system/moses.ini",
                "--embedded",
                "--threads",
                threads,
                "--out",
                out,
            ]
            usage = measured([*OOVTRANSLIT, "run", "--source", work / "scale.ar", *flags])
            seconds.append(usage.wall_seconds)
            rows.append(
                [
                    size,
                    threads,
                    usage.wall_seconds,
                    f"{seconds[0] / seconds[-1]:.2f}",
                    round(usage.megabytes),
                ]
            )
        one, two = (work / f"scale-{threads}/translation.txt" for threads in (1, 2))
        if not filecmp.cmp(one, two, shallow=False):
            raise SystemExit("one and two threads gave different translations")
    print_table(
        "baseline and auto", ["Sentences", "Threads", "Seconds", "Speed-up", "Peak MB"], rows
    )


if __name__ == "__main__":
    main()
