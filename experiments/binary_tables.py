"""`translate` through Moses with binary models, against a plain decode and against text models.

    python -m experiments.binary_tables DATA --moses PATH --binary-config FILE

The file describes mt/system with compact tables and a binary language model. CPU time counts both
of the Moses processes that `translate` starts. It runs at the same time as the plain decode, so
that other load on the machine slows both alike.
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from experiments.harness import OOVTRANSLIT, Usage, arguments, first_lines, measure, print_table
from experiments.plain_decoders import PlainDecoder
from oovtranslit.evaluation.translation.bleu_chrf import Scorer
from oovtranslit.files.reading import read_lines


def main() -> None:
    options = arguments(__doc__, moses=True, binary_config=True, sentences=True)
    if not options.moses:
        sys.exit("give --moses")
    mt, binary = options.data / "mt", options.binary_config.absolute()
    raw, tokenized, reference = (
        first_lines(mt / name, options) for name in ("test.ar", "test.tok.ar", "test.tok.en")
    )
    scorer = Scorer("bleu", [list(read_lines(reference))])

    def translate(config: Path) -> tuple[Usage, list[str]]:
        output = options.work / "translation.tok"
        flags = ["--config", config, "--moses", options.moses, "--threads", 1, "--tokens"]
        usage = measure([*OOVTRANSLIT, "translate", raw, *flags, "--quiet"], output)
        return usage, list(read_lines(output))

    text_usage, from_text = translate(mt / "system/moses.ini")  # also fills the cache
    with ThreadPoolExecutor(1) as pool:
        translating = pool.submit(translate, binary)
        plain = PlainDecoder([Path(options.moses).absolute()], binary).decode(tokenized)
    binary_usage, from_binary = translating.result()
    rows: list[list[object]] = [["plain Moses, binary", plain.cpu_seconds, "1.00", "", ""]]
    for name, usage, lines in (
        ("translate, binary", binary_usage, from_binary),
        ("translate, text", text_usage, from_text),
    ):
        bleu = scorer.score(scorer.statistics(lines).sum(axis=0))
        differing = sum(own != other for own, other in zip(lines, from_text, strict=True))
        ratio = usage.cpu_seconds / plain.cpu_seconds
        rows.append([name, usage.cpu_seconds, f"{ratio:.2f}", f"{bleu:.2f}", differing])
    header = ["Program", "CPU seconds", "Of plain Moses", "BLEU", "Lines unlike text's"]
    print_table("Binary models", header, rows)


if __name__ == "__main__":
    main()
