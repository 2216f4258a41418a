"""`translate` with binary models, through Moses and embedded, against a plain decode by Moses.

    python -m experiments.benchmarks.speed.binary_tables DATA --moses PATH --binary-config FILE

The file describes mt/system with compact tables and a binary language model. CPU time counts the
Moses that `translate` starts. The programs run in turn, since two cores that share a processor slow
each other, and that would flatter whichever ends last.
"""

import sys
from pathlib import Path

from experiments.benchmarks.speed.plain_decoders import PlainDecoder
from experiments.harness import OOVTRANSLIT, Usage, arguments, first_lines, measure, print_table
from oovtranslit.evaluation.translation.bleu_chrf import Scorer
from oovtranslit.files.reading import read_lines


def main() -> None:
    options = arguments(__doc__, moses=True, binary_config=True, sentences=True)
    if not options.moses:
        sys.exit("give --moses")
    mt, binary = options.data / "mt", options.binary_config.absolute()
    text = mt / "system/moses.ini"
    raw, tokenized, reference = (
        first_lines(mt / name, options) for name in ("test.ar", "test.tok.ar", "test.tok.en")
    )
    scorer = Scorer("bleu", [list(read_lines(reference))])

    def translate(config: Path, *decoder: str) -> tuple[Usage, list[str]]:
        output = options.work / "translation.tok"
        flags = ["--config", config, *decoder, "--threads", 1, "--tokens"]
        usage = measure([*OOVTRANSLIT, "translate", raw, *flags, "--quiet"], output)
        return usage, list(read_lines(output))

    warm_up = first_lines(mt / "dev.ar", options, most=50)
    measure([*OOVTRANSLIT, "translate", warm_up, "--config", text, "--embedded", "--quiet"])
    plain = PlainDecoder([Path(options.moses).absolute()], binary).decode(tokenized)
    results = {
        "translate --embedded, text": translate(text, "--embedded"),
        "translate --embedded, binary": translate(binary, "--embedded"),
        "translate --moses, binary": translate(binary, "--moses", options.moses),
    }
    rows: list[list[object]] = [["plain Moses, binary", plain.cpu_seconds, "1.00", ""]]
    for name, (usage, lines) in results.items():
        bleu = scorer.score(scorer.statistics(lines).sum(axis=0))
        ratio = usage.cpu_seconds / plain.cpu_seconds
        rows.append([name, usage.cpu_seconds, f"{ratio:.2f}", f"{bleu:.2f}"])
    print_table("Binary models", ["Program", "CPU seconds", "Of plain Moses", "BLEU"], rows)


if __name__ == "__main__":
    main()
