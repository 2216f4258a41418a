"""Time and memory of a whole run on ten times as much text.

python -m experiments.benchmarks.speed.scale DATA

The large text is all the real Arabic of the data that the MT system was not trained on: the NTREX
news, and the sentences of the three NER sets (Wikipedia, news and web text) with their tokens
joined by spaces. Repeated sentences go, and so do any that the training text has. The small text
is every tenth passage of it. So both have the same mix of sources, and nine tenths of the large one
are new, with their own names and unknown words, which the table counts.
"""

import json
import shutil
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from experiments.harness import OOVTRANSLIT, arguments, measure, print_table
from experiments.training.tagger_data.annotated import annotated_sentences
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.text.arabic import has_arabic, normalize

_GROWTH = 10
_LINES_PER_PASSAGE = 15


def unseen_sentences(data: Path) -> Iterator[str]:
    news = (line for split in ("dev", "test") for line in read_lines(data / f"mt/{split}.ar"))
    tagged = (
        " ".join(sentence.words)
        for path in sorted((data / "ner").glob("*.conll"))
        for sentence in annotated_sentences(path)
    )
    seen = set(map(_letters, read_lines(data / "mt/train.tok.ar.gz")))
    for line in (*news, *tagged):
        if has_arabic(line) and (letters := _letters(line)) not in seen:
            seen.add(letters)
            yield line


def _letters(line: str) -> str:
    return "".join(filter(has_arabic, normalize(line)))


def count_new_words(decisions: Path) -> list[int]:
    """The distinct unknown words, and the distinct names."""
    records = [json.loads(line) for line in decisions.read_bytes().splitlines()]
    unknown = {record["word"] for record in records if record["unknown"]}
    return [len(unknown), len({record["stem"] for record in records if record["kind"] == "name"})]


def main() -> None:
    options = arguments(__doc__, sentences=True)
    large = list(islice(unseen_sentences(options.data), options.sentences))
    small = [line for at, line in enumerate(large) if at // _LINES_PER_PASSAGE % _GROWTH == 0]
    source, out = options.work / "scale.ar", options.work / "scale"
    command = [*OOVTRANSLIT, "run", "--config", options.data / "mt/system/moses.ini", "--embedded"]

    def run(lines: list[str]) -> list[float]:
        write_lines(source, lines)
        shutil.rmtree(out, ignore_errors=True)
        usage = measure([*command, "--source", source, "--out", out, "--threads", 1, "--quiet"])
        sizes = [len(lines), sum(len(line.split()) for line in lines)]
        sizes += count_new_words(out / "decisions.jsonl")
        return [*sizes, usage.cpu_seconds, round(usage.megabytes), round(usage.own_megabytes)]

    run(small[:_LINES_PER_PASSAGE])  # fills the cache
    of_small, of_large = run(small), run(large)
    growth = [
        f"{more / less:.2f}" if less else "" for less, more in zip(of_small, of_large, strict=True)
    ]
    header = ["Text", "Lines", "Words", "Distinct unknown words", "Distinct names", "CPU seconds"]
    header += ["Peak MB", "Without mapped files"]
    rows: list[list[object]] = [["small", *of_small], ["large", *of_large], ["growth", *growth]]
    print_table("baseline and auto, on one core", header, rows)


if __name__ == "__main__":
    main()
