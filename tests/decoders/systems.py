"""Small systems of each kind that the embedded decoder reads, and Moses' output for them.

`python -m tests.decoders.systems MOSES` records that output again.
"""

import itertools
import random
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from tests.conformance import FOLDER as CONFORMANCE
from tests.paths import CONFIGS, FIXTURES, lines_of, write

RECORDINGS = FIXTURES / "embedded"
BINARY_MODELS = FIXTURES / "kenlm"
COMPACT_TABLES = FIXTURES / "compact"
CLASSES = {"msd": 3, "mslr": 4, "monotonicity": 2, "leftright": 2}
EXHAUSTIVE = ["-stack", "100000", "-beam-threshold", "0"]
NBEST = ["-n-best-list", "-", "4"]


def reordering_types(units, classes):
    directions = ["backward", "forward", "bidirectional"]
    parts = itertools.product(units, classes, directions, ["f", "fe"], ["allff", "collapseff"])
    return ["-".join(own) for own in parts]


def reordering_system(folder, types, sources=("a b", "c d", "d e f"), arguments=""):
    """Letters become capitals. All models read one pair of tables, whose scores all differ."""
    rng = random.Random(1)
    pairs = [(source, source.upper().replace(" ", "")) for source in [*"abcdef", *sources]]

    def scores():
        return " ".join(f"{rng.uniform(0.05, 1):.3f}" for _ in range(8))

    write(folder / "table", *(f"{s} ||| {t} ||| {rng.uniform(0.3, 1):.3f}" for s, t in pairs))
    write(folder / "fe", *(f"{s} ||| {t} ||| {scores()}" for s, t in pairs[1:]))
    write(folder / "f", *(f"{s} ||| {scores()}" for s, _ in pairs[1:]))
    features, weights = [], []
    for at, name in enumerate(types):
        _, classes, direction, condition, grouping = name.split("-")
        count = CLASSES[classes] if grouping == "allff" else 1
        count *= 2 if direction == "bidirectional" else 1
        factors = "input-factor=0 output-factor=0" if condition == "fe" else "input-factor=0"
        features.append(
            f"LexicalReordering name=R{at} type={name} {factors} path={condition} {arguments}"
        )
        weights.append(f"R{at}= {' '.join(f'{rng.uniform(-0.3, 0.3):.2f}' for _ in range(count))}")
    return write(
        folder / "moses.ini",
        "[input-factors]\n0\n[mapping]\n0 T 0\n[distortion-limit]\n-1",
        "[feature]\nUnknownWordPenalty\nWordPenalty\nDistortion",
        "PhraseDictionaryMemory name=T num-features=1 path=table input-factor=0 output-factor=0",
        *features,
        "[weight]\nWordPenalty0= 0.1\nDistortion0= 0.01\nT= 0.2",
        *weights,
    )


def reordering(folder, types, arguments=""):
    source = write(folder / "input", "a b c d e f", "f c d x b", "e a b")
    ini = reordering_system(folder, types, arguments=arguments)
    return ["-f", ini, "-i", source, *NBEST, *EXHAUSTIVE]


def toy(folder, changes=(), flags=NBEST, name="plain.ini"):
    """The toy system, after replacing pieces of its configuration."""
    shutil.copytree(CONFIGS, folder, dirs_exist_ok=True)
    text = (folder / name).read_text(encoding="utf-8")
    for old, new in dict(changes).items():
        assert old in text
        text = text.replace(old, new)
    return ["-f", write(folder / "moses.ini", text), "-i", CONFORMANCE / "text.txt", *flags]


def binary_model(folder, name):
    return toy(folder, {"toy/lm.arpa": Path(shutil.copy(BINARY_MODELS / name, folder)).name})


def compact(folder, phrases="prenc", reordering="pairs", changes=(), flags=NBEST, name="plain.ini"):
    """The toy system with compact tables."""
    shutil.copy(COMPACT_TABLES / f"{phrases}.minphr", folder / "compact.minphr")
    shutil.copy(COMPACT_TABLES / f"{reordering}.minlexr", folder / "compact.minlexr")
    swapped = {
        "Memory name=TranslationModel0": "Compact name=TranslationModel0",
        "toy/phrase-table": "compact",
        "toy/reordering-table": "compact",
    }
    return toy(folder, swapped | dict(changes), flags, name)


def compact_with_input(folder, name, source):
    *arguments, _ = compact(folder, flags=[], name=name)
    return [*arguments, CONFORMANCE / source, *NBEST]


def spare_factors(folder, flags=NBEST):
    """Each target phrase comes twice, with different tags that no feature reads."""
    rows = []
    for line in lines_of(CONFIGS / "toy/phrase-table"):
        source, target, scores, *_ = line.split(" ||| ")
        for tag, own in ("N", scores), ("V", f"0.01 {scores.split(maxsplit=1)[1]}"):
            rows.append(f"{source} ||| {' '.join(f'{w}|{tag}' for w in target.split())} ||| {own}")
    write(folder / "tagged", *rows)
    factors = "input-factor=0 output-factor=0"
    return toy(folder, {f"toy/phrase-table {factors}": f"tagged {factors},1"}, flags)


def spare_factors_in_markup(folder):
    line = 'زار <name translation="mr|N hutton|N||the|D hoton|V" prob="0.5||0.2">هوتون</name> لندن'
    *arguments, _ = spare_factors(folder, flags=[])
    return [*arguments, write(folder / "input", line), "-xml-input", "exclusive", *NBEST]


def old_format(folder, flags=NBEST, toolkit=8):
    """With the phrase penalty as a fifth score, and no word links."""
    arguments = toy(folder, flags=flags)
    rows = [line.split(" ||| ") for line in lines_of(CONFIGS / "toy/phrase-table")]
    write(folder / "old", *(f"{s} ||| {t} ||| {p} 2.718 |||  ||| 1 1" for s, t, p, *_ in rows))
    sections = {
        "input-factors": [0],
        "mapping": ["0 T 0"],
        "ttable-file": ["0 0 0 5 old"],
        "ttable-limit": [20, 0],
        "lmodel-file": [f"{toolkit} 0 3 toy/lm.arpa"],
        "distortion-file": ["0-0 msd-bidirectional-fe 6 toy/reordering-table"],
        "weight-d": [0.3, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6],
        "weight-l": [0.5],
        "weight-t": [0.2, 0.1, 0.3, 0.15, -0.25],
        "weight-w": [-1],
        "distortion-limit": [6],
        "max-trans-opt-per-coverage": [50],
        "mbr-size": [200],
    }
    lines = [line for name, own in sections.items() for line in (f"[{name}]", *own)]
    write(folder / "moses.ini", *lines)
    return arguments


PARTLY_TUNEABLE = {
    "\nUnknownWordPenalty\n": "\nUnknownWordPenalty tuneable=true\n",
    "\nDistortion\n": "\nDistortion tuneable=false\n",
    "\nPhrasePenalty\n": "\nPhrasePenalty tuneable-components=0\n",
    "num-features=4": "num-features=4 tuneable-components=1,0,1,1",
}
OVERWRITTEN = ["-weight-overwrite", "TranslationModel0= 0.1 x 0.0000004 -0.4 LM0= 0.25"]

NBEST_CASES = {
    **{
        f"{unit}-{classes}": partial(reordering, types=reordering_types([unit], [classes]))
        for unit, classes in itertools.product(["phrase", "hier"], CLASSES)
    },
    "wbe-and-hier": partial(
        reordering,
        types=["wbe-mslr-bidirectional-fe-allff", "hier-mslr-bidirectional-fe-allff"],
        arguments="default-scores=0.9,0.1,0.2,0.3,0.8,0.4,0.5,0.6",
    ),
    "hier-toy": partial(toy, changes={"wbe-msd": "hier-msd"}),
    "source-type-on-pairs": partial(toy, changes={"-fe-": "-f-"}),
    "probing": partial(binary_model, name="probing.bin"),
    "quantised-trie": partial(binary_model, name="trie-q-a.bin"),
    "compact": compact,
    "compact-quantised": partial(compact, phrases="renc-no-links", reordering="quantised"),
    "compact-sources": partial(
        compact,
        phrases="none",
        reordering="sources",
        changes={"fe-allff input-factor=0 output-factor=0": "f-allff input-factor=0"},
    ),
    "compact-markup": partial(compact_with_input, name="markup.ini", source="markup.txt"),
    "compact-confusion": partial(
        compact_with_input, name="confusion-network.ini", source="confusion.txt"
    ),
    "spare-factors": spare_factors,
    "spare-factors-in-markup": spare_factors_in_markup,
    "old-format": old_format,
    "partly-tuneable": partial(toy, changes=PARTLY_TUNEABLE, flags=[*NBEST, *OVERWRITTEN]),
}
WEIGHT_CASES = {
    "weights": partial(toy, flags=["-show-weights"]),
    "weights-confusion": partial(toy, flags=["-show-weights"], name="confusion-network.ini"),
    "weights-old-format": partial(old_format, flags=["-show-weights"]),
    "weights-partly-tuneable": partial(
        toy, changes=PARTLY_TUNEABLE, flags=["-show-weights", *OVERWRITTEN]
    ),
}
CASES = NBEST_CASES | WEIGHT_CASES


def moses_output(moses, arguments, folder):
    command = [moses, *arguments, "-v", "0"]
    return subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout.decode()


if __name__ == "__main__":
    for case, build in CASES.items():
        with tempfile.TemporaryDirectory() as scratch:
            output = moses_output(sys.argv[1], build(Path(scratch)), scratch)
        (RECORDINGS / f"{case}.moses").write_text(output, encoding="utf-8")
