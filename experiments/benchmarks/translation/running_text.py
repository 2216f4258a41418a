"""`auto` on text about the Arab world.

python -m experiments.benchmarks.translation.running_text DATA [--split dev]

It translates UN text with `mt/system` and with a stronger system, and villages that are set into
model-written sentences. With --moses, it translates only the UN text, with the stronger system.
"""

import json
from argparse import Namespace
from collections import defaultdict
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from sacrebleu.metrics.bleu import BLEU
from sacrebleu.significance import PairedTest

from experiments.benchmarks.name_measures import has_place, is_exact, is_recognisable, lost_capitals
from experiments.harness import arguments, compute_once, print_table
from experiments.training.parallel_text import stronger_system
from oovtranslit import run
from oovtranslit.evaluation.names.signature import NamesSignature
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.evaluation.report.tables import MISSING
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.text.arabic import tokenize

_METHODS = ("baseline", "markup", "auto")
_FRAMES = Path(__file__).with_name("place_frames.txt")
CUES = {"after a word for village": ("قرية ", "بلدة "), "with no such word": ("",)}


def lines_of(path: Path) -> list[str]:
    return list(read_lines(path, mend=False))


class Scores(NamedTuple):
    bleu: float
    p_against_auto: float | None
    recognisable: float
    exact: float
    capitals_lost: float

    def cells(self) -> list[object]:
        p_value = MISSING if self.p_against_auto is None else f"{self.p_against_auto:.3f}"
        p_value = p_value.replace("0.000", "<0.001")
        names = (self.recognisable, self.exact)
        return [f"{self.bleu:.2f}", p_value, *names, f"{self.capitals_lost:.2f}"]


def un_names(data: Path, split: str) -> list[tuple[int, str]]:
    rows = (line.split("\t") for line in lines_of(data / f"un/{split}.names.tsv"))
    return [(int(line), name) for line, name, *_ in rows]


def un_signature(data: Path, split: str) -> str:
    signature = NamesSignature()
    signature.add(un_names(data, split))
    return signature.format(gold="listed", match="words")


def un_scores(data: Path, split: str, out: Path) -> dict[str, Scores]:
    """Of each method in the run folder `out`."""
    outputs = {method: lines_of(out / f"{method}.txt") for method in _METHODS}
    references, names = lines_of(data / f"un/{split}.en"), un_names(data, split)
    test = PairedTest([*reversed(outputs.items())], {"BLEU": BLEU(references=[references])}, None)
    scores = {}
    for (method, lines), result in zip(outputs.items(), reversed(test()[1]["BLEU"]), strict=True):
        assert not isinstance(result, str)
        recognisable, exact = (
            100 * fmean(holds(name, lines[line - 1]) for line, name in names)
            for holds in (is_recognisable, is_exact)
        )
        lost = lost_capitals(references, outputs["baseline"], lines)
        scores[method] = Scores(result.score, result.p_value, recognisable, exact, lost)
    return scores


def un_results(
    options: Namespace, system: str, moses: str | None = None
) -> tuple[Report, dict[str, Scores]]:
    """With the "Benchmark" system or the "Stronger" one."""
    data, split = options.data, options.split
    out = options.work / f"un-{system}-{split}{'-moses' if moses else ''}"

    def translate() -> object:
        config = data / "mt/system/moses.ini"
        if system == "Stronger":
            config = stronger_system(data, options.work.parent, without_held_out=False)
        source, reference = data / f"un/{split}.ar", data / f"un/{split}.en"
        decoder = {"moses": moses} if moses else {"embedded": True}
        result = run(config, source, out, reference=reference, method=_METHODS[1:], **decoder)
        return result.report, un_scores(data, split, out)

    report, scores = compute_once(out.with_suffix(".json"), translate)
    return Report.from_dict(report), {method: Scores(*own) for method, own in scores.items()}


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


def village_results(options: Namespace, cues: Sequence[str]) -> dict[str, float]:
    """The percent of villages that the baseline and `auto` have recognisably and in one piece."""
    out = options.work / f"villages-{len(cues)}-{options.split}"

    def translate() -> dict[str, float]:
        places = villages(options.data, options.split)
        _translate(in_frames([*places], cues), options.data, out)
        return {
            method: 100 * fmean(map(has_place, places.values(), lines_of(out / f"{method}.txt")))
            for method in ("baseline", "auto")
        }

    return dict(compute_once(out.with_suffix(".json"), translate))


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
    header = ["Method", "BLEU", "p against auto", "Names recognisable", "Exact", "Capitals lost"]
    if options.moses:
        _, scores = un_results(options, "Stronger", options.moses)
        print_table("UN text with Moses", header, ([m, *own.cells()] for m, own in scores.items()))
        return
    rows = (
        [system, method, *own.cells()]
        for system in ("Stronger", "Benchmark")
        for method, own in un_results(options, system)[1].items()
    )
    print_table("UN text", ["System", *header], rows)
    shares = ([label, *village_results(options, cues).values()] for label, cues in CUES.items())
    print_table("Villages in sentences", ["Villages", "baseline", "auto"], shares)
    if options.split == "test" and (options.data / "ner/cleananercorp-test.conll").exists():
        header = ["Words spelled as names", "Tagged as no name", "Percent"]
        print_table(
            "False names", header, [false_names(options.data, options.work / "false-names")]
        )


if __name__ == "__main__":
    main()
