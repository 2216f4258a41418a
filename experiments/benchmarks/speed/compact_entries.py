"""Checks our reader of compact tables on every phrase of mt/system.

    python -m experiments.benchmarks.speed.compact_entries DATA --moses PATH --binary-config FILE

The file describes mt/system with compact tables that are not quantised. Each source phrase must
have the targets and links that Moses' queryPhraseTableMin prints, in its order. That program loses
most scores, so those are compared with the text tables.
"""

import math
import subprocess
import sys
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path

from experiments.harness import arguments, print_table
from oovtranslit.decoders.embedded_files import compact_table
from oovtranslit.files.reading import open_bytes
from oovtranslit.files.writing import write_lines
from oovtranslit.smt.compact_tables import (
    PHRASE_ENDING,
    REORDERING_ENDING,
    open_phrase_table,
    open_reordering_table,
)
from oovtranslit.smt.moses_ini import read_config

_LEAST_LOGPROB = -100
_ROUNDING = 1e-5  # of single-precision logarithms


def rows_of(path: Path) -> Iterator[list[str]]:
    with open_bytes(path) as stream:
        yield from (line.decode().rstrip("\n").split(" ||| ") for line in stream)


def are_same_scores(logs: Sequence[float], written: str) -> bool:
    wanted = [float(word) for word in written.split()]
    return len(logs) == len(wanted) and all(
        abs(own - (max(math.log(other), _LEAST_LOGPROB) if other else _LEAST_LOGPROB)) < _ROUNDING
        for own, other in zip(logs, wanted, strict=True)
    )


def moses_entries(program: Path, table: Path, sources: Path) -> Iterator[tuple[str, ...]]:
    """Source, target and links."""
    command = [str(program), "-a", "-t", str(table)]
    with (
        sources.open("rb") as stdin,
        subprocess.Popen(command, stdin=stdin, stdout=subprocess.PIPE, encoding="utf-8") as query,
    ):
        for line in query.stdout or ():
            yield tuple(field.strip(" ") for field in line.split("|||")[:3])


def check_phrases(text: Path, compact: Path, program: Path, work: Path) -> list[object]:
    scores = {(source, target): own for source, target, own, *_ in rows_of(text)}
    sources = list(dict.fromkeys(source for source, _ in scores))
    write_lines(work / "sources", sources)
    table = open_phrase_table(compact)
    ours = ((source, *entry) for source in sources for entry in table.entries(source))
    same = count = 0
    for own, theirs in zip_longest(ours, moses_entries(program, compact, work / "sources")):
        count += 1
        if own:
            source, target, logs, links = own
            has_same_scores = are_same_scores(logs, scores.get((source, target), ""))
            same += has_same_scores and (source, target, links) == theirs
    return ["Phrases", len(sources), len(scores), max(count, len(scores)) - same]


def check_reordering(text: Path, compact: Path) -> list[object]:
    table = open_reordering_table(compact)
    sources, count, same = set(), 0, 0
    for source, target, scores in rows_of(text):
        sources.add(source)
        count += 1
        same += are_same_scores(table.scores(source, target), scores)
    return ["Reordering", len(sources), count, count - same]


def main() -> None:
    options = arguments(__doc__, moses=True, binary_config=True)
    config, system = read_config(options.binary_config), options.data / "mt/system"
    reordering = next(own for own in config.features if own.kind == "LexicalReordering")
    phrase_file = compact_table(config, config.main_table, PHRASE_ENDING)
    reordering_file = compact_table(config, reordering, REORDERING_ENDING)
    if not (options.moses and phrase_file and reordering_file):
        sys.exit("give --moses, and a --binary-config with compact tables")
    program = Path(options.moses).absolute().with_name("queryPhraseTableMin")
    rows = [
        check_phrases(system / "phrase-table.gz", phrase_file, program, options.work),
        check_reordering(system / "reordering-table.gz", reordering_file),
    ]
    print_table("Compact tables", ["Table", "Source phrases", "Entries", "That differ"], rows)


if __name__ == "__main__":
    main()
