"""`auto` on text about the Arab world.

python -m experiments.benchmarks.translation.running_text DATA [--split dev]

It translates UN text with `mt/system` and with a stronger system, and villages that are set into
model-written sentences. With --moses, it translates only the UN text, with the stronger system.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import cycle
from pathlib import Path
from statistics import fmean
from typing import Any

from sacrebleu.metrics.bleu import BLEU
from sacrebleu.significance import PairedTest

from experiments.benchmarks.name_measures import has_place, is_exact, is_recognisable, lost_capitals
from experiments.harness import arguments, print_table
from experiments.training.parallel_text import stronger_system
from oovtranslit import run
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.text.arabic import tokenize

_METHODS = ("baseline", "markup", "auto")
_FRAMES = Path(__file__).with_name("place_frames.txt")
_CUES = {"After قرية or بلدة": ("قرية ", "بلدة "), "Without such a word": ("",)}


def lines_of(path: Path) -> list[str]:
    return list(read_lines(path, mend=False))


def un_rows(data: Path, split: str, config: Path, out: Path, **how: Any) -> Iterator[list[object]]:
    run(config, data / f"un/{split}.ar", out, method=list(_METHODS[1:]), **how)
    outputs = {method: lines_of(out / f"{method}.txt") for method in _METHODS}
    references = lines_of(data / f"un/{split}.en")
    names = [line.split("\t") for line in lines_of(data / f"un/{split}.names.tsv")]
    test = PairedTest([*reversed(outputs.items())], {"BLEU": BLEU(references=[references])}, None)
    results = reversed(test()[1]["BLEU"])
    for (method, lines), result in zip(outputs.items(), results, strict=True):
        assert not isinstance(result, str)
        yield [
            method,
            f"{result.score:.2f}",
            "" if result.p_value is None else f"{result.p_value:.3f}",
            *(
                100 * fmean(holds(name, lines[int(line) - 1]) for line, name, *_ in names)
                for holds in (is_recognisable, is_exact)
            ),
            f"{lost_capitals(references, outputs['baseline'], lines):.2f}",
        ]


def villages(data: Path, split: str) -> dict[str, list[str]]:
    """Of dev, the half that `train_decision` leaves alone."""
    spellings = defaultdict(list)
    for line in lines_of(data / f"whole-names/arab-places/{split}.tsv"):
        arabic, english, *_ = line.split("\t")
        spellings[arabic].append(english)
    return dict(sorted(spellings.items())[1::2] if split == "dev" else spellings)


def in_frames(places: Sequence[str], cues: Sequence[str]) -> list[str]:
    frames = [line for line in lines_of(_FRAMES) if not line.startswith("#")]
    slots = cycle([(frame, cue) for cue in cues for frame in frames])
    return [frame.format(cue + place) for place, (frame, cue) in zip(places, slots, strict=False)]


def share_of_villages(data: Path, split: str, cues: Sequence[str], out: Path) -> float:
    places = villages(data, split)
    lines = _translate(in_frames([*places], cues), data, out) / "auto.txt"
    return 100 * fmean(map(has_place, places.values(), lines_of(lines)))


def false_names(data: Path, out: Path) -> list[object]:
    """The words that `auto` spells as names, and those of them that the annotators left plain."""
    text = "\n".join(lines_of(data / "ner/cleananercorp-test.conll"))
    sentences = [[row.split("\t") for row in own.split("\n")] for own in text.strip().split("\n\n")]
    tags = [[tag for word, tag in rows for _ in tokenize(word)] for rows in sentences]
    folder = _translate([" ".join(word for word, _ in rows) for rows in sentences], data, out)
    records = map(json.loads, lines_of(folder / "decisions/auto.jsonl"))
    spelled = [
        tag
        for record in records
        if record["kind"] == "name"
        for tag in tags[record["line"] - 1][record["start"] : record["end"]]
    ]
    return [len(spelled), spelled.count("O"), 100 * spelled.count("O") / len(spelled)]


def _translate(lines: Sequence[str], data: Path, out: Path) -> Path:
    write_lines(out.with_suffix(".ar"), lines)
    run(data / "mt/system/moses.ini", out.with_suffix(".ar"), out, embedded=True)
    return out


def main() -> None:
    options = arguments(__doc__, moses=True, splits=True)
    data, split, work = options.data, options.split, options.work
    header = ["Method", "BLEU", "p against auto", "Names recognisable", "Exact", "Capitals lost"]
    stronger = stronger_system(data, work.parent, without_held_out=False)
    if options.moses:
        rows = un_rows(data, split, stronger, work / f"un-moses-{split}", moses=options.moses)
        print_table("UN text with Moses", header, rows)
        return
    systems = {"Stronger": stronger, "Benchmark": data / "mt/system/moses.ini"}
    by_system = [
        [name, *row]
        for name, config in systems.items()
        for row in un_rows(data, split, config, work / f"un-{name}-{split}", embedded=True)
    ]
    print_table("UN text", ["System", *header], by_system)
    shares = [
        share_of_villages(data, split, cues, work / f"villages-{len(cues)}-{split}")
        for cues in _CUES.values()
    ]
    print_table("Villages in sentences", [*_CUES], [shares])
    if split == "test":
        header = ["Words spelled as names", "Tagged as no name", "Percent"]
        print_table("False names", header, [false_names(data, work / "false-names")])


if __name__ == "__main__":
    main()
