"""The binary models under fixtures/kenlm.

`python -m tests.decoders.kenlm_models BUILD_BINARY` writes them again.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from oovtranslit.smt.arpa import arpa_lines, train_language_model, vocabulary_of
from tests.decoders.systems import BINARY_MODELS
from tests.paths import CONFIGS, FIXTURES, lines_of, write

TOY = CONFIGS / "toy/lm.arpa"
BIGRAM = FIXTURES / "conformance/bigram.arpa"
PRUNED = BINARY_MODELS / "pruned.arpa"
MODELS = {
    "probing.bin": (TOY, "probing"),
    "trie.bin": (TOY, "trie"),
    "trie-q.bin": (TOY, "-q 8 trie"),
    "trie-a.bin": (TOY, "-a 255 trie"),
    "trie-q-a.bin": (TOY, "-q 5 -b 3 -a 22 trie"),
    "bigram-probing.bin": (BIGRAM, "-p 1.1 probing"),
    "bigram-trie-q-a.bin": (BIGRAM, "-q 6 -a 22 trie"),
    "pruned-probing.bin": (PRUNED, "probing"),
    "pruned-trie-a.bin": (PRUNED, "-a 1 trie"),
    "pruned-trie-q-a.bin": (PRUNED, "-q 4 -a 64 trie"),
    "pruned-rest.bin": (PRUNED, "-r"),
}
SENTENCES = [
    "the minister said that the talks are continuing in london",
    "the president said that the talks are over",
    "he said that the minister visited london on friday",
    "the ambassador visited the president in berlin on monday",
    "she said on monday that the talks in berlin are continuing",
    "the minister of transport said that the president visited berlin",
]


def ngrams_of(arpa):
    return [line.split("\t")[1].split() for line in lines_of(arpa) if "\t" in line]


def pruned_arpa(order):
    """As SRILM writes them: without <unk>, and without some ends of longer n-grams."""
    text = [sentence.split() for sentence in SENTENCES]
    vocabulary = vocabulary_of(text)
    lines = list(arpa_lines(train_language_model(text, vocabulary, order), vocabulary))
    dropped = ("<unk>", "london </s>", "are over </s>", "over </s>", "berlin on monday </s>")
    lines = [line for line in lines if line.split("\t")[1:2] not in [[own] for own in dropped]]
    lengths = [len(line.split("\t")[1].split()) for line in lines if "\t" in line]
    lines[1 : order + 1] = [f"ngram {n}={lengths.count(n)}" for n in range(1, order + 1)]
    return lines


def build(program, scratch):
    write(PRUNED, *pruned_arpa(5))
    lower = " ".join(str(write(scratch / f"{n}.arpa", *pruned_arpa(n))) for n in range(1, 5))
    for name, (arpa, flags) in MODELS.items():
        own = ["-r", lower, "probing"] if flags == "-r" else flags.split()
        subprocess.run([program, "-S", "10M", *own, arpa, BINARY_MODELS / name], check=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        build(sys.argv[1], Path(folder))
