"""All integration methods on the test set.

python -m experiments.benchmarks.translation.methods DATA [--moses PATH]

The tables follow tables 6.6 to 6.8 of Kashani 2007 and table 3 of Lee 2014. With --moses, it
runs only the baseline and the best method, through Moses.
"""

from pathlib import Path
from typing import Any

from experiments.benchmarks.translation import meanings
from experiments.benchmarks.translation.capitals import count_capitals
from experiments.harness import arguments, print_table
from oovtranslit import run
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.evaluation.report.tables import (
    gain_table,
    misses_table,
    names_table,
    summary_table,
)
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


def print_report(report: Report) -> None:
    tables = {
        "All methods": summary_table(report),
        "The gain by its source": gain_table(report),
        "Names in the translation": names_table(report),
        "Missed names": misses_table(report),
    }
    for title, table in tables.items():
        print_table(title, table.header, table.rows)
    derived = report.gold_names.derivation
    assert derived is not None
    row = [report.gold_names.count, derived.precision, derived.recall]
    print_table("Derived gold names", ["Listed names", "Precision", "Recall"], [row])


def print_lead_of_best(mt: Path, out: Path) -> None:
    scorer = Scorer("bleu", [list(read_lines(mt / "test.tok.en"))])
    names = [method for method in METHODS if method not in (BEST_METHOD, *ORACLES)]
    best, *others = scorer.sample(
        [scorer.statistics(list(read_lines(out / f"{n}.tok"))) for n in (BEST_METHOD, *names)]
    )
    gains = [best.minus(other) for other in others]
    rows = [
        ["BLEU gain", *(f"{gain.score:+.2f}" for gain in gains)],
        ["p", *(f"{gain.p_value:.3f}" for gain in gains)],
    ]
    print_table("The lead of auto", [f"{BEST_METHOD} against", *names], rows)


def print_what_readers_see(mt: Path, outs: dict[str, Path]) -> None:
    rows: list[list[object]] = [[part, *meanings.shares(out, part)] for part, out in outs.items()]
    print_table("Meanings", ["Split", *map(str.capitalize, meanings.VERDICTS)], rows)
    references = list(read_lines(mt / "test.en"))
    rows = [
        [method, *count_capitals(list(read_lines(outs["test"] / f"{method}.txt")), references)]
        for method in ("baseline", BEST_METHOD)
    ]
    print_table("Capitals", ["Method", "Capitals restored", "Capitals invented"], rows)


def main() -> None:
    options = arguments(__doc__, moses=True)
    mt, work = options.data / "mt", options.work
    config = mt / "system/moses.ini"
    if options.moses:
        report = run_on(mt, "test", config, work / "methods-moses", moses=options.moses)
        table = summary_table(report)
        print_table("With Moses", table.header, table.rows)
        return
    outs = {part: work / f"methods-{part}" for part in ("dev", "test")}
    table = summary_table(run_on(mt, "dev", config, outs["dev"], embedded=True))
    print_table("The dev set", table.header, table.rows)
    print_report(run_on(mt, "test", config, outs["test"], method=[*METHODS], embedded=True))
    print_lead_of_best(mt, outs["test"])
    print_what_readers_see(mt, outs)


if __name__ == "__main__":
    main()
