"""The conformance cases. `python -m tests.conformance MOSES` records Moses' output for them."""

import subprocess
import sys

from tests.paths import CONFIGS, FIXTURES

FOLDER = FIXTURES / "conformance"
NBEST = ["-n-best-list", "-", "4"]
CASES = {
    "plain": (CONFIGS / "plain.ini", "text", NBEST),
    "distinct": (CONFIGS / "plain.ini", "text", [*NBEST, "distinct", "-search-algorithm", "0"]),
    "monotone": (CONFIGS / "plain.ini", "text", [*NBEST, "-dl", "0", "-max-phrase-length", "2"]),
    "drop": (CONFIGS / "plain.ini", "text", [*NBEST, "-drop-unknown"]),
    "weights": (CONFIGS / "plain.ini", "text", [*NBEST, "-weight-overwrite", "LM0= 0.1"]),
    "second-table": (CONFIGS / "second-table.ini", "text", NBEST),
    "exclusive": (CONFIGS / "markup.ini", "markup", NBEST),
    "inclusive": (CONFIGS / "markup.ini", "markup", [*NBEST, "-xml-input", "inclusive"]),
    "confusion": (CONFIGS / "confusion-network.ini", "confusion", NBEST),
    "lattice": (FOLDER / "lattice.ini", "lattice", [*NBEST, "-search-algorithm", "0"]),
    "dropped-positions": (CONFIGS / "plain.ini", "text", ["-t", "-du", "-dl", "0"]),
    "positions": (
        CONFIGS / "plain.ini",
        "text",
        ["-report-segmentation", "-print-alignment-info", "-mark-unknown", "-dl", "0"],
    ),
}


def arguments(case):
    config, source, flags = CASES[case]
    return ["-f", str(config), "-i", str(FOLDER / f"{source}.txt"), "-v", "0", *flags]


def moses_output(moses, case):
    command, folder = [moses, *arguments(case)], CASES[case][0].parent
    return subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout.decode()


if __name__ == "__main__":
    for name in CASES:
        (FOLDER / f"{name}.moses").write_text(moses_output(sys.argv[1], name), encoding="utf-8")
