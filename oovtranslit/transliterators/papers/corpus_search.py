"""Every spelling that the selected n-gram model can write and that a corpus has."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from oovtranslit.transliterators.papers.arabic_corpus import Corpus
from oovtranslit.transliterators.papers.letter_decoder import END, DecoderTexts, Derivation


class _Partial(NamedTuple):
    """The Arabic letters of each segment so far, and the log of their rules' probabilities."""

    logprob: float
    pieces: tuple[str, ...]


class CorpusSearch:
    """An exact search, with the features and scores of a `LetterDecoder` of the same texts.

    The paths are too many to list, but few of them start a word of the corpus. So the search
    goes segment by segment, and keeps the best path to each such start.
    """

    def __init__(self, texts: DecoderTexts, weights: Sequence[float], corpus: Corpus) -> None:
        self._weights, self._corpus = weights, corpus
        self._bigrams = _BigramModel(texts["lm2"].tobytes().decode())
        self._rules: dict[str, list[tuple[str, float]]] = defaultdict(list)
        for line in texts["table"].tobytes().decode().split("\n"):
            english, arabic, probability = line.split(" ||| ")
            self._rules[english].append((arabic.replace(" ", ""), math.log(float(probability))))

    def paths(self, segments: Sequence[str]) -> list[Derivation]:
        """In no order. Each segment must have a rule."""
        best = {"": _Partial(0.0, ())}
        for segment in segments:
            best = self._extend(best, segment)
        return [
            self._derivation(segments, path) for text, path in best.items() if text in self._corpus
        ]

    def _extend(self, paths: dict[str, _Partial], segment: str) -> dict[str, _Partial]:
        longer: dict[str, _Partial] = {}
        for start, path in paths.items():
            for arabic, rule_logprob in self._rules[segment]:
                text, logprob = start + arabic, path.logprob + rule_logprob
                rival = longer.get(text)
                if logprob > rival.logprob if rival else self._corpus.has_start(text):
                    longer[text] = _Partial(logprob, (*path.pieces, arabic))
        return longer

    def _derivation(self, segments: Sequence[str], path: _Partial) -> Derivation:
        letters = [*"".join(path.pieces), END]  # the decoder counts END as a letter and a step
        features = [path.logprob, self._bigrams.logprob(letters), -len(letters), len(segments) + 1]
        score = sum(w * value for w, value in zip(self._weights, features, strict=True))
        steps = [([s], list(piece)) for s, piece in zip(segments, path.pieces, strict=True)]
        return Derivation(steps, features, score)


class _BigramModel:
    """Reads an ARPA file of order 2."""

    def __init__(self, arpa: str) -> None:
        self._log10s: dict[str, float] = {}
        self._backoffs: dict[str, float] = {}
        for line in arpa.split("\n"):
            if "\t" in line:
                log10, ngram, *backoff = line.split("\t")
                self._log10s[ngram] = float(log10)
                if backoff:
                    self._backoffs[ngram] = float(backoff[0])

    def logprob(self, letters: Sequence[str]) -> float:
        known = [letter if letter in self._log10s else "<unk>" for letter in letters]
        log10 = 0.0
        for before, letter in pairwise(["<s>", *known, "</s>"]):
            backed_off = self._backoffs.get(before, 0.0) + self._log10s[letter]
            log10 += self._log10s.get(f"{before} {letter}", backed_off)
        return log10 * math.log(10)
