"""Score transliterators on a name list. Later systems get a sign test against the first."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_table

EXAMPLE = "oovtranslit evaluate test.tsv --model default --model mine.model --train train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("test", metavar="FILE", help="the right spellings: a name list or NEWS XML")
    parser.add_argument(
        "--model",
        action="append",
        default=[],
        help="a model to score; repeat to compare several (default: the bundled `default`)",
    )
    parser.add_argument(
        "--results",
        action="append",
        default=[],
        metavar="FILE",
        help="another system's candidates to score, as TSV or NEWS XML",
    )
    parser.add_argument(
        "--train",
        action="append",
        default=[],
        metavar="FILE",
        help="the training list, so that the names seen in it are scored separately",
    )
    parser.add_argument("--reverse", action="store_true", help="the Latin side is the source")
    parser.add_argument("--fold-accents", action="store_true", help="count Müller as Muller")
    parser.add_argument(
        "--whole-names",
        action="store_true",
        help="also ignore accents, hyphens and hamzas, so that al-Sisi counts as Al Sisi",
    )
    parser.add_argument(
        "--write-xml",
        type=Path,
        metavar="FILE",
        help="write the first system's results as NEWS XML",
    )
    parser.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    flags.add_name_threads(parser)
    flags.add_flags(parser, "country", "places", "encoding")


def execute(options: Namespace) -> None:
    import msgspec

    from oovtranslit.evaluation.names.comparison import comparison_table
    from oovtranslit.jobs.evaluate import evaluate
    from oovtranslit.parallel import allowed_cores

    comparison = evaluate(
        options.test,
        models=options.model,
        result_files=options.results,
        training_files=options.train,
        reverse=options.reverse,
        fold_accents=options.fold_accents,
        whole_names=options.whole_names,
        country=options.country,
        places=options.places is not False,
        xml_file=options.write_xml,
        encoding=options.encoding,
        threads=options.threads or allowed_cores(),
    )
    if options.format == "json":
        print(json.dumps(msgspec.to_builtins(comparison), ensure_ascii=False, indent=2))
    else:
        print_table(comparison_table(comparison))
