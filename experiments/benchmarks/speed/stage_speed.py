"""`translate` against plain decoding, in CPU time.

python -m experiments.benchmarks.speed.stage_speed DATA

Each program does the whole test set on one thread, start included, with a warm cache. They take
turns, and each one's best round counts. `binary_tables` has the times with Moses.
"""

from pathlib import Path

from experiments.benchmarks.speed.plain_decoders import embedded_decoder
from experiments.harness import OOVTRANSLIT, Usage, arguments, first_lines, measure, print_table

_ROUNDS = 3


def main() -> None:
    options = arguments(__doc__, sentences=True)
    mt, plain = options.data / "mt", embedded_decoder(options.data)
    raw, tokenized = (first_lines(mt / name, options) for name in ("test.ar", "test.tok.ar"))

    def translate(source: Path) -> Usage:
        command = [*OOVTRANSLIT, "translate", source, "--config", plain.config]
        return measure([*command, "--embedded", "--threads", 1, "--quiet"])

    translate(first_lines(mt / "dev.ar", options, most=50))  # fills the cache
    rounds = [(translate(raw), plain.decode(tokenized)) for _ in range(_ROUNDS)]
    ours, alone = (min(usage.cpu_seconds for usage in own) for own in zip(*rounds, strict=True))
    rows = [
        ["translate --embedded", ours, f"{ours / alone:.2f}"],
        ["plain embedded", alone, "1.00"],
    ]
    print_table("The cost of the stage", ["Program", "CPU seconds", "Of plain embedded"], rows)


if __name__ == "__main__":
    main()
