"""The kinds of Moses system. Run as a module, it records what each program prints for them."""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from oovtranslit.decoders.selection import open_decoder
from oovtranslit.smt.moses_ini import read_config
from tests.paths import FIXTURES, lines_of, write

FOLDER = FIXTURES / "systems"
RECORDED = FOLDER / "recorded.json"
BINARY = ("compact", "compact-without-weights", "probing", "on-disk")
_FACTORED = ("input-factors", "output-factors", "target-factor", "generation-step")
KINDS = {
    "moses": [
        *("plain", "old-format", "abbreviated-section", "side-files", *_FACTORED, *BINARY),
        *("chart", "chart-incremental", "chart-s2t", "mbr", "lattice-mbr", "multi-model"),
        *("sparse-weights", "operation-sequence"),
    ],
    "moses2": ["plain", "old-format", "input-factors", "probing", "chart", "operation-sequence"],
    "moses3": ["plain", "old-format", *_FACTORED, "compact", "chart", "mbr", "sparse-weights"],
}
# The second option fits the language model, and لندن and 7 are not ours to change.
MARKED_UP = (
    'زار <name translation="aaa bbb||the minister" prob="0.1||0.09">هوتون_!</name> لندن كذا 7 .'
)
SETTINGS_THAT_MATTER = {"unknown-word-prefix", "mark-unknown", "cpu-affinity-offset"}
FEATURES_THAT_MATTER = {"DynamicPhraseTable", "KENLM"}
_BARE_WORD = re.compile(r"(?<!\S)[\w.]+(?!\S)(?![^<]*>)")


def with_factors(kind, line):
    """Each word outside the markup gets a second factor, if the system reads one."""
    return _BARE_WORD.sub(r"\g<0>|X", line) if kind == "input-factors" else line


def source_of(kind):
    return [with_factors(kind, line) for line in lines_of(FOLDER / "source.txt")]


def copy_with_binary_tables(moses, folder, source=FOLDER):
    """The systems, with the tables that the programs beside Moses can binarise."""
    shutil.copytree(source, folder)
    for table in ("phrase-table", "reordering-table"):
        write(folder / table, *sorted(lines_of(source / "toy" / table), key=str.encode))
    for tool, *flags in (
        [
            "processPhraseTableMin",
            "-in",
            "phrase-table",
            "-out",
            "toy/compact",
            "-nscores",
            "4",
            "-threads",
            "1",
        ],
        [
            "processLexicalTableMin",
            "-in",
            "reordering-table",
            "-out",
            "toy/compact",
            "-threads",
            "1",
        ],
        [
            "CreateProbingPT",
            "--input-pt",
            "phrase-table",
            "--output-dir",
            "toy/probing",
            "--log-prob",
        ],
        ["CreateOnDiskPt", "1", "1", "4", "20", "2", "phrase-table", "toy/on-disk"],
    ):
        if path := shutil.which(Path(moses).with_name(tool)):
            subprocess.run([path, *flags], cwd=folder, capture_output=True, check=True)
    return folder


def own_output(program, config, lines, *flags):
    """What the program prints by itself, less the factors after the first."""
    done = subprocess.run(
        [program, "-f", config.name, *flags],
        input="".join(f"{line}\n" for line in lines),
        cwd=config.parent,
        capture_output=True,
        text=True,
        check=True,
    )
    return [re.sub(r"\|\S+", "", line).strip() for line in done.stdout.splitlines()]


def logging_wrapper(program, folder):
    """A script that runs the program, and keeps each start's configuration, input and output."""
    folder.mkdir()
    real, here = shlex.quote(str(program)), shlex.quote(str(folder))
    script = write(
        folder / "program",
        "#!/bin/sh",
        f"[ $# = 0 ] && exec {real}",
        f'cp "$2" {here}/$$.ini',
        f'tee {here}/$$.in | {real} "$@" | tee {here}/$$.out',
    )
    script.chmod(0o755)
    return script


def _record(program, kind, systems, log):
    config = read_config(systems / f"{kind}.ini", {"xml-input": ["inclusive"], "inputtype": ["0"]})
    decoder = open_decoder(config, logging_wrapper(program, log))
    list(decoder.translate([with_factors(kind, MARKED_UP)]))
    return {
        "settings": sorted(decoder.program.settings & SETTINGS_THAT_MATTER),
        "features": sorted(decoder.program.features & FEATURES_THAT_MATTER),
        "baseline": own_output(program, config.path, source_of(kind)),
        "request": lines_of(next(log.glob("*.in")))[0],
        "answer": lines_of(next(log.glob("*.out")))[0],
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        copy = copy_with_binary_tables(sys.argv[1], Path(scratch, "systems"))
        recorded = {
            f"{name} {kind}": _record(path, kind, copy, Path(scratch, f"{name}-{kind}"))
            for name, path in zip(KINDS, sys.argv[1:], strict=True)
            for kind in KINDS[name]
        }
    write(RECORDED, json.dumps(recorded, ensure_ascii=False, indent=1))
