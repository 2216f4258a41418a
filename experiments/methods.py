"""All integration methods on the test set: python -m experiments.methods DATA [--moses PATH]

The tables follow tables 6.6 to 6.8 of Kashani 2007 and table 3 of Lee 2014.
"""

from pathlib import Path
from typing import Any

import msgspec

from experiments.harness import arguments, print_table
from oovtranslit import run
from oovtranslit.evaluation.report.exports import markdown_table
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.evaluation.report.tables import misses_table, names_table, summary_table
from oovtranslit.evaluation.translation.bleu_chrf import Scorer
from oovtranslit.files.reading import read_lines
from oovtranslit.methods.names import BEST_METHOD, METHODS, ORACLES


def run_on(mt: Path, part: str, config: Path, out: Path, **options: Any) -> Report:
    result = run(
        config,
        mt / f"{part}.ar",
        out,
        reference=mt / f"{part}.en",
        names=mt / f"{part}.names.tsv",
        docs=mt / f"{part}.docs",
        **options,
    )
    assert result.report is not None
    return Report.from_dict(result.report)


def against_best(mt: Path, out: Path) -> list[list[object]]:
    scorer = Scorer("bleu", [list(read_lines(mt / "test.tok.en"))])
    names = [BEST_METHOD, *(method for method in METHODS if method not in (BEST_METHOD, *ORACLES))]
    best, *others = scorer.sample(
        [scorer.statistics(list(read_lines(out / f"{n}.tok"))) for n in names]
    )
    gains = zip(names[1:], map(best.minus, others), strict=True)
    return [[name, f"{gain.score:+.2f}", f"{gain.p_value:.3f}"] for name, gain in gains]


def main() -> None:
    options = arguments(__doc__, moses=True)
    mt = options.data / "mt"
    decoder = {"moses": options.moses, "embedded": not options.moses}
    outs = {
        part: options.work / f"methods-{part}-{'moses' if options.moses else 'embedded'}"
        for part in ("dev", "test")
    }
    parts = ["test"] if options.moses else ["dev", "test"]
    reports = {
        p: run_on(mt, p, mt / "system/moses.ini", outs[p], method=[*METHODS], **decoder)
        for p in parts
    }
    sizes = ([part, *report.sentences.values()] for part, report in reports.items())
    print_table("Sentences", ["Set", "All", "With unknown words", "With unknown names"], sizes)
    for part, report in reports.items():
        for table in (summary_table(report), names_table(report), misses_table(report)):
            print(f"{part}: {table.title}", "", *markdown_table(table), "", sep="\n")
        derivation = msgspec.to_builtins(report.gold_names.derivation)
        print(f"{part}: derived gold names: {derivation}\n")
    print_table(
        f"test: {BEST_METHOD} against", ["Method", "BLEU gain", "p"], against_best(mt, outs["test"])
    )


if __name__ == "__main__":
    main()
