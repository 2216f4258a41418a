"""Spell names from Arabic to English, or back. The direction follows the script."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from oovtranslit.cli import options as flags
from oovtranslit.cli.printing import print_lines
from oovtranslit.errors import InputError
from oovtranslit.limits import MOST_SPELLINGS

if TYPE_CHECKING:
    from oovtranslit import Candidate

EXAMPLE = "echo 'بريت كافانو' | oovtranslit transliterate --nbest 3 --format tsv"


def add_arguments(parser: ArgumentParser) -> None:
    flags.add_input_file(parser, "one name a line")
    parser.add_argument(
        "--nbest",
        type=flags.whole_number(1, MOST_SPELLINGS),
        default=1,
        metavar="N",
        help="spellings for each name",
    )
    parser.add_argument(
        "--format",
        choices=("text", "tsv", "jsonl"),
        default="text",
        help="text: a line for each name; tsv: source, rank, spelling, probability",
    )
    parser.add_argument(
        "--explain", action="store_true", help="show the letter alignment and the features"
    )
    parser.add_argument(
        "--threads", type=flags.whole_number(1, 1024), default=1, metavar="N", help="names at once"
    )
    flags.add_flags(parser, "model", "glossary", "lexicon", "encoding")


def execute(options: Namespace) -> None:
    if options.explain and options.format == "tsv":
        raise InputError("the tsv format has no room for --explain; use --format text or jsonl")
    print_lines(_lines(options), flush=options.source == "-" and not sys.stdin.seekable())


def _lines(options: Namespace) -> Iterator[str]:
    from oovtranslit.files.reading import at_line, read_lines
    from oovtranslit.parallel import ordered_map
    from oovtranslit.transliterators.names.explanation import explain
    from oovtranslit.transliterators.transliterator import Transliterator, announced, speller_for

    model = Transliterator(
        options.model or "default",
        glossary=options.glossary,
        lexicon=options.lexicon,
        encoding=options.encoding,
    )

    def answer(entry: tuple[int, str]) -> str:
        number, name = entry
        with at_line(options.source, number):
            found = model.transliterate(name, options.nbest)
        reasons = (
            [explain(speller_for(model, name), name, c.text) for c in found]
            if options.explain
            else []
        )
        return _FORMATS[options.format](name, found, reasons)

    names = announced(
        model, (" ".join(line.split()) for line in read_lines(options.source, options.encoding))
    )
    answers = ordered_map(answer, enumerate(names, 1), options.threads)
    return filter(None, answers) if options.format == "tsv" else answers


def _text(name: str, found: list["Candidate"], reasons: list[Any]) -> str:
    if not reasons:
        return "\t".join(candidate.text for candidate in found)
    lines = []
    for candidate, words in zip(found, reasons, strict=True):
        lines.append(f"{candidate.text}\t{candidate.probability:.4g}")
        for word in words:
            lines.append("  letters:  " + " ".join(f"{s}={t or '∅'}" for s, t in word["alignment"]))
            lines.append(
                "  features: " + ", ".join(f"{f} {x:+.2f}" for f, x in word["features"].items())
            )
    return "\n".join(lines)


def _tsv(name: str, found: list["Candidate"], reasons: list[Any]) -> str:
    return "\n".join(
        [f"{name}\t{rank}\t{text}\t{p:.4g}" for rank, (text, p) in enumerate(found, 1)]
    )


def _jsonl(name: str, found: list["Candidate"], reasons: list[Any]) -> str:
    entries: list[dict[str, Any]] = [
        {"text": text, "probability": float(f"{p:.4g}")} for text, p in found
    ]
    for entry, words in zip(entries, reasons, strict=False):
        entry["words"] = words
    return json.dumps({"source": name, "candidates": entries}, ensure_ascii=False)


_FORMATS = {"text": _text, "tsv": _tsv, "jsonl": _jsonl}
