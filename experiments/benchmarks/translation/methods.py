"""All integration methods on the news test set.

python -m experiments.benchmarks.translation.methods DATA [--moses PATH]

With --moses, it runs only the baseline and the best method, through Moses.
"""

from collections.abc import Iterator
from pathlib import Path

from experiments.benchmarks.translation import meanings
from experiments.benchmarks.translation.capitals import count_capitals
from experiments.benchmarks.translation.news import news_report, run_folder
from experiments.harness import arguments, print_table
from oovtranslit.evaluation.report.schema import Report
from oovtranslit.evaluation.report.tables import MISSING, gain_table, misses_table
from oovtranslit.evaluation.translation.bleu_chrf import Scorer
from oovtranslit.files.reading import read_lines
from oovtranslit.methods.names import BEST_METHOD, METHODS
from oovtranslit.text.english import tokenize_english

_HEADER = ["Method", "BLEU", "With unknown names", "p against auto", "chrF", "Standard BLEU"]
_HEADER += ["Names right", "Up to variants"]


def method_rows(report: Report, mt: Path, out: Path) -> Iterator[list[object]]:
    references = [" ".join(tokenize_english(line)) for line in read_lines(mt / "test.en")]
    scorer = Scorer("bleu", [references], list(read_lines(mt / "test.ar")))
    outputs = (list(read_lines(out / f"{method}.tok")) for method in report.methods)
    samples = dict(
        zip(report.methods, scorer.sample([*map(scorer.statistics, outputs)]), strict=True)
    )
    for method, entry in report.methods.items():
        whole, with_names = entry.scores["all"], entry.scores["unknown_names"]
        assert whole and with_names and entry.names
        p_value = samples[BEST_METHOD].minus(samples[method]).p_value
        yield [
            method,
            f"{whole.bleu.score:.2f}",
            f"{with_names.bleu.score:.2f}",
            MISSING if method == BEST_METHOD else f"{p_value:.3f}",
            f"{whole.chrf.score:.2f}",
            f"{entry.standard_bleu:.2f}",
            entry.names.exact,
            entry.names.up_to_variants,
        ]


def detail_rows(report: Report, mt: Path, out: Path) -> Iterator[list[str]]:
    gains, misses = (
        next(cells for method, *cells in table.rows if method == BEST_METHOD)
        for table in (gain_table(report), misses_table(report))
    )
    yield ["BLEU gained by names / meanings / the rest", " / ".join(gains[1:])]
    causes = "another variant / not detected / not among the candidates / not chosen"
    yield [f"Names missed: {causes}", " / ".join(misses)]
    yield ["Meanings right / wrong / left alone", _percents(*meanings.shares(out, "test"))]
    for method in ("baseline", BEST_METHOD):
        texts = (list(read_lines(path)) for path in (out / f"{method}.txt", mt / "test.en"))
        yield [f"Capitals restored / invented, {method}", _percents(*count_capitals(*texts))]
    derived = report.gold_names.derivation
    assert derived is not None
    yield ["Derived gold names: precision / recall", _percents(derived.precision, derived.recall)]


def _percents(*shares: float) -> str:
    return " / ".join(f"{share:.1f}%" for share in shares)


def main() -> None:
    options = arguments(__doc__, moses=True)
    mt, out = options.data / "mt", run_folder(options)
    if options.moses:
        print_table("With Moses", _HEADER, method_rows(news_report(options), mt, out))
        return
    news_report(options)  # for the README, and first, so that the folder ends with all methods
    report = news_report(options, [*METHODS])
    print_table("All methods", _HEADER, method_rows(report, mt, out))
    print_table("auto on the news", ["Measure", "Result"], detail_rows(report, mt, out))


if __name__ == "__main__":
    main()
