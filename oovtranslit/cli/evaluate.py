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
        "--model", action="append", default=[], help="repeat to compare (default: default)"
    )
    parser.add_argument(
        "--results", action="append", default=[], metavar="FILE", help="a system's TSV or NEWS XML"
    )
    parser.add_argument(
        "--train", action="append", default=[], metavar="FILE", help="to score seen names apart"
    )
    parser.add_argument("--reverse", action="store_true", help="the Latin side is the source")
    parser.add_argument("--fold-accents", action="store_true", help="count Müller as Muller")
    parser.add_argument(
        "--write-xml", type=Path, metavar="FILE", help="the first system's results as NEWS XML"
    )
    parser.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    flags.add_flags(parser, "encoding")


def execute(options: Namespace) -> None:
    from oovtranslit.evaluation.names.comparison import (
        compare,
        comparison_table,
        file_answers,
        model_answers,
    )
    from oovtranslit.files.news_xml import results_xml
    from oovtranslit.files.pairs import read_pairs
    from oovtranslit.files.writing import write_lines
    from oovtranslit.transliterators.training.word_pairs import by_source
    from oovtranslit.transliterators.transliterator import Transliterator

    references = by_source(read_pairs(options.test, options.encoding, reverse=options.reverse))
    training = [
        p
        for path in options.train
        for p in read_pairs(path, options.encoding, reverse=options.reverse)
    ]
    models = options.model or ([] if options.results else ["default"])
    systems = {name: model_answers(Transliterator(name), list(references)) for name in models}
    systems |= {
        name: file_answers(Path(name), list(references), options.encoding)
        for name in options.results
    }
    if options.write_xml:
        write_lines(options.write_xml, results_xml(next(iter(systems.values())).candidates))
    comparison = compare(references, systems, training, fold=options.fold_accents)
    if options.format == "json":
        print(json.dumps(comparison, ensure_ascii=False, indent=2))
    else:
        print_table(comparison_table(comparison))
