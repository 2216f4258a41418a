"""Run folders whose outputs and decisions a test writes itself, so that it knows the answers."""

import json
import shutil

from tests.paths import FIXTURES, write


def record(word, english, kind="name", *, line=1, start=0, probability=0.5, others=(), **fields):
    """A line of decisions.jsonl. Without `english` nothing was chosen."""
    options = [
        {"text": text, "kind": kind, "name": text if kind in ("name", "glossary") else ""}
        | {"probability": probability}
        for text in ([english, *others] if english else [])
    ]
    place = {"line": line, "start": start, "end": start + len(word.split())}
    outcome = {"choice": options[0] if options else None, "candidates": options}
    return {**place, "word": word, "unknown": True, "kind": kind, "stem": word, **outcome, **fields}


def report_on(cli, folder, *, baseline, auto, reference, records, names=()):
    """`names` are rows of line, token and spelling."""
    shutil.copytree(FIXTURES / "formats" / "run-1", folder)
    write(folder / "inputs" / "source.txt", *baseline)
    write(folder / "inputs" / "reference-1.txt", *reference)
    write(folder / "inputs" / "names.tsv", *("\t".join(map(str, name)) for name in names))
    for method, lines, own in (("baseline", baseline, []), ("auto", auto, records)):
        write(folder / f"{method}.tok", *lines)
        write(folder / f"{method}.txt", *lines)
        write(folder / "decisions" / f"{method}.jsonl", *map(json.dumps, own))
    cli("report", folder)
    return json.loads((folder / "report.json").read_bytes())["methods"]["auto"]
