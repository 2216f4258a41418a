"""Tells transliterations from other word pairs, with or without examples.

A mixture of a letter-pair model and of two independent letter models is fitted by EM
(Sajjad, Fraser and Schmid 2012), as in Moses' own transliteration module.
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from oovtranslit.files.pairs import Pair
from oovtranslit.native.letters.bindings import LetterAligner
from oovtranslit.progress import log, track
from oovtranslit.smt.phrase_extraction import Aligned
from oovtranslit.text.arabic import has_arabic
from oovtranslit.text.clitics import INFLECTIONS, prefix_splits
from oovtranslit.text.latin import fold_accents

_SINGLE_LETTERS = [(1, 1, 1.0), (1, 0, 1.0), (0, 1, 1.0)]
_ITERATIONS = 15
_FEWEST_PAIRS_TO_CLEAN = 200
_LEAST_SCORE = 0.9
_LEAST_SHARE_OF_LINKS = 0.2
_SHORTEST, _LONGEST = 3, 25
_INFLECTION_MARGIN = 1.0


def transliteration_scores(pairs: Sequence[Pair], seeds: Sequence[Pair] = ()) -> list[float]:
    """For each pair, the log-likelihood ratio of "transliteration" to "unrelated words"."""
    everything = [*pairs, *seeds]
    aligner = LetterAligner(everything, _SINGLE_LETTERS)
    sources, targets = zip(*everything, strict=True)
    unrelated = _unigram_likelihoods(sources) * _unigram_likelihoods(targets)
    doubtful = np.arange(len(everything)) < len(pairs)
    odds_against = 0.0
    for _ in track(range(_ITERATIONS), "Finding transliterations", _ITERATIONS):
        rivals = odds_against * unrelated * doubtful
        likelihoods = np.array(aligner.iterate(rivals.tolist())) + 1e-300
        share = ((likelihoods / (likelihoods + rivals))[doubtful].sum() + 1) / (len(pairs) + 2)
        odds_against = (1 - share) / share if odds_against else 1.0
    return [float(ratio) for ratio in (np.log(likelihoods) - np.log(unrelated))[doubtful]]


def transliterations(pairs: Sequence[Pair]) -> Sequence[Pair]:
    """The pairs without the translated and misaligned ones."""
    if len(pairs) < _FEWEST_PAIRS_TO_CLEAN:
        return pairs
    # One fixed orientation, so that both directions keep the same pairs.
    scores = transliteration_scores([Pair(max(pair), min(pair)) for pair in pairs])
    kept = [pair for pair, score in zip(pairs, scores, strict=True) if score > 0]
    log.info("%d of %d pairs look like transliterations", len(kept), len(pairs))
    return kept or pairs


def linked_words(sentences: Iterable[Aligned]) -> Counter[Pair]:
    """The Arabic and English words that are linked in a fair share of the Arabic word's uses."""
    links: Counter[Pair] = Counter()
    uses: Counter[str] = Counter()
    for source, target, alignment in sentences:
        uses.update(source)
        links.update(Pair(source[i], fold_accents(target[j])) for i, j in alignment)
    return Counter(
        {
            pair: count
            for pair, count in links.items()
            if count >= _LEAST_SHARE_OF_LINKS * uses[pair.source]
            and has_arabic(pair.source) > has_arabic(pair.target)
            and all(word.isalpha() and _SHORTEST <= len(word) <= _LONGEST for word in pair)
        }
    )


def mine(candidates: Counter[Pair], seeds: Sequence[Pair] = ()) -> Counter[Pair]:
    """The transliterations among `candidates`, without prefixes. Inflected loans are left out."""
    stems = {pair: [stem for _, stem in prefix_splits(pair.source)] for pair in candidates}
    forms = {Pair(stem, pair.target): None for pair, found in stems.items() for stem in found}
    forms |= {Pair(bare, target): None for stem, target in forms for bare in _uninflected(stem)}
    if not forms:
        return Counter()
    scores = dict(zip(forms, transliteration_scores(list(forms), seeds), strict=True))
    mined: Counter[Pair] = Counter()
    for pair, count in candidates.items():
        best = max((Pair(stem, pair.target) for stem in stems[pair]), key=scores.__getitem__)
        rivals = [scores[Pair(bare, pair.target)] for bare in _uninflected(best.source)]
        inflected = max(rivals, default=-math.inf) > scores[best] + _INFLECTION_MARGIN
        if scores[best] > _LEAST_SCORE * len(best.source) + 1 and not inflected:
            mined[best] += count
    return mined


def _uninflected(word: str) -> list[str]:
    return [word[: -len(end)] for end in INFLECTIONS if word.endswith(end) and word[len(end) + 1 :]]


def _unigram_likelihoods(words: Sequence[str]) -> np.ndarray:
    counts = Counter("".join(words))
    total = counts.total()
    return np.array([math.prod(counts[letter] / total for letter in word) for word in words])
