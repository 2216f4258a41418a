"""One line at a time against a whole file, on the dev set.

python -m experiments.benchmarks.speed.latency DATA

A running `translate` gets each line once it has answered the one before. The median wait is set
against a line's share of the time for the whole file, without the start. Both must give the same
bytes.
"""

import statistics
import subprocess
import time
from collections.abc import Sequence

from experiments.harness import OOVTRANSLIT, arguments, first_lines, print_table

# They load the models, so the clock starts after them.
_FIRST_LINES = 20


def main() -> None:
    options = arguments(__doc__, moses=True, sentences=True)
    source = first_lines(options.data / "mt/dev.ar", options)
    lines = source.read_bytes().splitlines(keepends=True)
    decoders = {"embedded": ["--embedded"]}
    if options.moses:
        decoders["Moses"] = ["--moses", options.moses]
    rows = []
    for name, flags in decoders.items():
        system = ["--config", str(options.data / "mt/system/moses.ini"), *flags]
        command = [*OOVTRANSLIT, "translate", *system, "--threads", "1", "--quiet"]
        start = source.with_name("start.ar")
        start.write_bytes(b"".join(lines[:_FIRST_LINES]))
        answers, waits = _one_by_one(command, lines)  # first, since it also fills the cache
        _, start_seconds = _timed([*command, str(start)])
        whole, whole_seconds = _timed([*command, str(source)])
        if answers != whole:
            raise SystemExit(f"{name}: the lines got other answers than the file")
        share = (whole_seconds - start_seconds) / (len(lines) - _FIRST_LINES)
        median = statistics.median(waits[_FIRST_LINES:])
        rows.append([name, 1000 * median, 1000 * share, f"{median / share:.2f}"])
    header = ["Decoder", "Median wait, ms", "Share of a file, ms", "Ratio"]
    print_table("One line at a time", header, rows)


def _one_by_one(command: Sequence[str], lines: Sequence[bytes]) -> tuple[bytes, list[float]]:
    """All the answers, and the seconds that each took."""
    answers, waits = [], []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin
        assert child.stdout
        for line in lines:
            sent = time.monotonic()
            child.stdin.write(line)
            child.stdin.flush()
            answers.append(child.stdout.readline())
            waits.append(time.monotonic() - sent)
    return b"".join(answers), waits


def _timed(command: Sequence[str]) -> tuple[bytes, float]:
    start = time.monotonic()
    output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
    return output, time.monotonic() - start


if __name__ == "__main__":
    main()
