"""Phonetisaurus, the peer: order 8, 2-to-2 alignments with deletions."""

import os
import sys
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

import phonetisaurus

from experiments.harness import Usage, compute_once, measure
from oovtranslit.files.pairs import Pair
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines

_RESERVED = set("_|} ")  # Phonetisaurus writes its alignments with these


class Phonetisaurus:
    def __init__(self, folder: Path, pairs: Sequence[Pair]) -> None:
        """Trains in `folder`, unless that was done before."""
        self._folder = folder.absolute()
        self._environment = {**os.environ, **phonetisaurus.guess_environment()}
        folder.mkdir(exist_ok=True)
        self.training_seconds: float = compute_once(
            folder / "trained.json", lambda: self._train(pairs)
        )

    def decode(self, names: Iterable[str]) -> tuple[dict[str, list[str]], Usage]:
        scored, usage = self.scored(names, nbest=20)
        return defaultdict(list, {name: list(own) for name, own in scored.items()}), usage

    def scored(self, names: Iterable[str], nbest: int) -> tuple[dict[str, dict[str, float]], Usage]:
        """Each name's spellings, best first, with their natural log probabilities."""
        source, output = self._folder / "names.txt", self._folder / "output.txt"
        write_lines(source, names)
        command = [
            "phonetisaurus-g2pfst",
            "--model=train/model.fst",
            f"--wordlist={source}",
            f"--nbest={nbest}",
        ]
        usage = measure(command, output, env=self._environment, folder=self._folder, quiet=True)
        candidates: dict[str, dict[str, float]] = defaultdict(dict)
        for name, cost, letters in (line.split("\t") for line in read_lines(output, mend=False)):
            candidates[name].setdefault(letters.replace(" ", ""), -float(cost))
        return candidates, usage

    def _train(self, pairs: Sequence[Pair]) -> float:
        usable = (pair for pair in pairs if not _RESERVED & set(pair.source + pair.target))
        write_lines(self._folder / "lexicon.txt", (f"{s}\t{' '.join(t)}" for s, t in usable))
        script = Path(self._environment["PATH"].split(":")[0], "phonetisaurus-train")
        command = [sys.executable, script, "--lexicon", "lexicon.txt", "--seq2_del"]
        return measure(command, env=self._environment, folder=self._folder, quiet=True).cpu_seconds
