"""The toy system's tables in each compact form, and the entries that Moses reads from them.

`python -m tests.decoders.compact_tables MOSES` writes them again with the programs beside Moses.
Those named `cmph-2.0` need binarisers with that version of cmph: add `--old-cmph` to write them.
"""

import gzip
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.decoders.systems import COMPACT_TABLES as FOLDER
from tests.decoders.systems import moses_output
from tests.paths import CONFIGS, lines_of, write

PHRASE_TABLES = {
    "prenc": "",
    "prenc-no-links": "-no-alignment-info -maxrank 1 -landmark 4 -fingerprint 32",
    "prenc-quantised": "-quantize 4 -join-scores -maxrank 0 -rankscore 0 -landmark 12",
    "prenc-strangers": "-fingerprint 2 -landmark 6",
    "renc": "-encoding REnc -landmark 5",
    "renc-no-links": "-encoding REnc -no-alignment-info -quantize 8 -fingerprint 11",
    "none": "-encoding None -landmark 1 -fingerprint 24",
    "none-no-links": "-encoding None -no-alignment-info -quantize 1",
    "factors": "",
    "cmph-2.0": "-landmark 6",
    "cmph-2.0-one-block": "",
}
REORDERING_TABLES = {
    "pairs": "",
    "quantised": "-quantize 3 -join-scores -landmark 3 -fingerprint 29",
    "sources": "-landmark 7",
    "cmph-2.0": "-landmark 6",
}


def rows_of(table):
    return [line.split(" ||| ") for line in lines_of(CONFIGS / "toy" / table)]


def sources():
    return sorted({source for source, *_ in rows_of("phrase-table")})


def strangers():
    """Phrases of known words that the table lacks."""
    words = [source for source in sources() if " " not in source]
    pairs = (f"{first} {second}" for first in words[::4] for second in words[::3])
    return sorted(set(pairs) - set(sources()))


def questions(name):
    return sources() + (strangers() if name == "prenc-strangers" else [])


def moses_entries(moses, table, phrases):
    """Sorted lines of `source ||| target ||| links ||| log scores`.

    They are the one-phrase derivations of n-best lists, because queryPhraseTableMin loses scores.
    """
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "table.minphr").write_bytes(table.read_bytes())
        write(
            Path(scratch, "moses.ini"),
            "[input-factors]\n0\n[mapping]\n0 T 0\n[distortion-limit]\n0",
            "[feature]\nUnknownWordPenalty\nPhrasePenalty",
            "PhraseDictionaryCompact name=T num-features=4 path=table table-limit=0 "
            "input-factor=0 output-factor=0",
            "[weight]\nUnknownWordPenalty0= 100\nPhrasePenalty0= -50\nT= 0.1 0.1 0.1 0.1",
        )
        flags = ["-f", "moses.ini", "-i", write(Path(scratch, "input"), *phrases)]
        flags += ["-n-best-list", "-", "20", "-print-alignment-info-in-n-best"]
        printed = moses_output(moses, flags, scratch)
    entries = []
    for line in printed.splitlines():
        number, target, features, total, links = (own.strip() for own in line.split("|||"))
        count, scores = features.split("T= ")
        if count.split() == ["PhrasePenalty0=", "1"] and float(total) > -1000:
            links = " ".join(sorted(links.split()))
            entries.append(f"{phrases[int(number)]} ||| {target} ||| {links} ||| {scores}\n")
    return "".join(sorted(entries)).encode()


def recorded_entries(name):
    return gzip.decompress((FOLDER / f"{name}.moses.gz").read_bytes())


def _text_table(name, ending):
    if ending == ".minlexr":
        rows = rows_of("reordering-table")
        return {s: [s, scores] for s, _, scores in rows}.values() if name == "sources" else rows
    rows = rows_of("phrase-table")
    if name == "factors":
        return [[s, " ".join(f"{word}|X" for word in t.split()), *rest] for s, t, *rest in rows]
    return rows


def _binarise(program, name, ending, flags):
    with tempfile.TemporaryDirectory() as scratch:
        lines = map(" ||| ".join, _text_table(name, ending))
        text = write(Path(scratch, "table"), *sorted(lines, key=str.encode))
        # REnc reads a lexicon beside the table. Some words are left out of it.
        pairs = [row for row in rows_of("phrase-table") if " " not in row[0] + row[1]]
        lexicon = (f"{t} {s} {scores.split()[2]}" for s, t, scores, _ in pairs if t != "of")
        write(Path(scratch, "lex.f2e"), *lexicon)
        command = [program, "-in", text, "-out", FOLDER / f"{name}{ending}", "-threads", "1"]
        subprocess.run([*command, *flags.split()], capture_output=True, check=True)


def _record(moses, with_old_cmph):
    for name, flags in PHRASE_TABLES.items():
        if name.startswith("cmph") == with_old_cmph:
            _binarise(moses.with_name("processPhraseTableMin"), name, ".minphr", flags)
            if name != "factors":
                entries = moses_entries(moses, FOLDER / f"{name}.minphr", questions(name))
                (FOLDER / f"{name}.moses.gz").write_bytes(gzip.compress(entries, mtime=0))
    for name, flags in REORDERING_TABLES.items():
        if name.startswith("cmph") == with_old_cmph:
            _binarise(moses.with_name("processLexicalTableMin"), name, ".minlexr", flags)


if __name__ == "__main__":
    _record(Path(sys.argv[1]).absolute(), with_old_cmph="--old-cmph" in sys.argv)
