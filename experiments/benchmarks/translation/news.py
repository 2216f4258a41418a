"""The run on the news test set that several benchmarks read."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from experiments.harness import compute_once
from oovtranslit import run
from oovtranslit.evaluation.report.schema import Report


def run_folder(options: Namespace) -> Path:
    return Path(options.work, "news-moses" if getattr(options, "moses", None) else "news")


def news_report(options: Namespace, methods: Sequence[str] = ("auto",)) -> Report:
    """All methods share one run folder, so each is decoded only once."""
    mt, out, moses = options.data / "mt", run_folder(options), getattr(options, "moses", None)

    def translate() -> object:
        files = {"names": mt / "test.names.tsv", "docs": mt / "test.docs"}
        decoder = {"moses": moses} if moses else {"embedded": True}
        system, source, reference = mt / "system/moses.ini", mt / "test.ar", mt / "test.en"
        return run(
            system, source, out, reference=reference, method=methods, **files, **decoder
        ).report

    return Report.from_dict(compute_once(out.with_suffix(f".{len(methods)}.json"), translate))
