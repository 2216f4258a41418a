"""`translate` against plain decoding, in CPU time.

python -m experiments.benchmarks.speed.stage_speed DATA

Each program does the whole test set on one thread, start included, with a warm cache. They take
turns, and each one's best round counts. Give --moses2 with --moses2-config to add Moses2. --moses
adds Moses, and `translate` through it, which takes several minutes more.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from experiments.benchmarks.speed.plain_decoders import MOSES, plain_decoders
from experiments.harness import OOVTRANSLIT, Usage, arguments, first_lines, measure, print_table

_ROUNDS = 3


def main() -> None:
    options = arguments(__doc__, moses=True, moses2=True, sentences=True)
    mt, decoders = options.data / "mt", plain_decoders(options)
    raw, tokenized = (first_lines(mt / name, options) for name in ("test.ar", "test.tok.ar"))

    def translate(source: Path, *flags: str) -> Usage:
        command = [*OOVTRANSLIT, "translate", source, "--config", mt / "system/moses.ini"]
        return measure([*command, "--threads", 1, "--quiet", *flags])

    translate(first_lines(mt / "dev.ar", options, most=50), "--embedded")  # fills the cache
    programs: dict[str, Callable[[], Usage]] = {
        "translate --embedded": partial(translate, raw, "--embedded"),
        **{name: partial(decoder.decode, tokenized) for name, decoder in decoders.items()},
    }
    if MOSES in decoders:
        programs["translate --moses"] = partial(translate, raw, "--moses", options.moses)
    rounds = [
        {name: program().cpu_seconds for name, program in programs.items()}
        for _ in range(1 if MOSES in decoders else _ROUNDS)
    ]
    seconds = {name: min(own[name] for own in rounds) for name in programs}
    rows = [
        [name if name not in decoders else f"plain {name}", own]
        + [f"{own / seconds[plain]:.2f}" for plain in decoders]
        for name, own in seconds.items()
    ]
    header = ["Program", "CPU seconds", *(f"Of plain {name}" for name in decoders)]
    print_table("The cost of the stage", header, rows)


if __name__ == "__main__":
    main()
