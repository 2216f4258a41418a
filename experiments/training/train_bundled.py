"""Trains the bundled transliterators.

python -m experiments.training.train_bundled DATA
"""

from experiments.harness import arguments
from experiments.training.bundled_data import bundled_pairs
from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.model_file import write_model
from oovtranslit.transliterators.registry import train_model
from oovtranslit.transliterators.transliterator import bundled_path

SETTINGS = {"epochs": 14}


def main() -> None:
    train, dev = bundled_pairs(arguments(__doc__).data)
    for script in ("arabic", "latin"):
        write_model(bundled_path(script), train_model("default", train, dev, SETTINGS).stored)
        train, dev = ([Pair(target, source) for source, target in pairs] for pairs in (train, dev))


if __name__ == "__main__":
    main()
