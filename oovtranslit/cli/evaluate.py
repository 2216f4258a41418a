"""Score transliterators on a list of name pairs.

Prints top-n accuracy, the character error rate and the NEWS metrics. Case is
ignored, and any spelling that the list gives for a name is right. Each system
after the first is compared with the first by a sign test.
"""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_table

USAGE = "FILE [options]"
EXAMPLE = "oovtranslit evaluate test.tsv --model default --model mine.model"


def add_arguments(parser: ArgumentParser) -> None:
    data = parser.add_argument_group("the test")
    data.add_argument(
        "test", metavar="FILE", help="names with their right spellings: CSV, TSV, .xlsx or NEWS XML"
    )
    data.add_argument(
        "--train",
        action="append",
        default=[],
        metavar="FILE",
        help="a training list, to score seen and unseen names apart; repeat for several",
    )
    data.add_argument(
        "--reverse", action="store_true", help="test from Latin letters into the other script"
    )
    data.add_argument(
        "--fold-accents", action="store_true", help="ignore accents, so that Muller matches Müller"
    )
    data.add_argument(
        "--whole-names",
        action="store_true",
        help="ignore accents, hyphens and hamzas, so that Al Sisi matches al-Sisi",
    )
    flags.add_flags(data, "encoding")
    systems = parser.add_argument_group("the systems to score")
    systems.add_argument(
        "--model",
        action="append",
        default=[],
        help="`default`, `fast`, a file from `train`, or 'command:PROGRAM'; repeat to compare "
        "several (default: `default`, unless you give --results)",
    )
    systems.add_argument(
        "--results",
        action="append",
        default=[],
        metavar="FILE",
        help="another system's n-best lists, as NEWS XML or as rows of name, rank and spelling; "
        "repeat for several",
    )
    flags.add_flags(systems, "country", "places")
    flags.add_name_threads(systems)
    output = parser.add_argument_group("output")
    output.add_argument(
        "--format",
        choices=("text", "json"),
        default="text",
        help="print a table or JSON (default: text)",
    )
    output.add_argument(
        "--write-xml",
        type=Path,
        metavar="FILE",
        help="also write the first system's n-best lists as NEWS XML",
    )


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
