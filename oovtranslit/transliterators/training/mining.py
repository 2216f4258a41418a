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
from oovtranslit.transliterators.training.letter_alignment import Shape

_SINGLE_LETTERS = [Shape(source=1, target=1), Shape(source=1, target=0), Shape(source=0, target=1)]
_ITERATIONS = 15
_LEAST_LIKELIHOOD = 1e-300  # stands in for 0, which has no logarithm
_FEWEST_PAIRS_TO_CLEAN = 200
# A mined pair's log-likelihood ratio must pass a bar that rises with its length.
_LEAST_SCORE, _LEAST_SCORE_PER_LETTER = 1, 0.9
_LEAST_SHARE_OF_LINKS = 0.2
_SHORTEST, _LONGEST = 3, 25
_SHORTEST_STEM = 2
_INFLECTION_MARGIN = 1.0


def transliteration_scores(pairs: Sequence[Pair], seeds: Sequence[Pair] = ()) -> list[float]:
    """For each pair, the log-likelihood ratio of "transliteration" to "unrelated words".

    `seeds` are known to be transliterations. The model of unrelated words is fixed, and each
    iteration of EM does this:

    1. Weigh each pair by its posterior probability of being a transliteration, and estimate the
       letter-pair model again from the weighted pairs.
    2. Estimate the share of transliterations as the mean of those posteriors.

    The first iteration counts every pair in full, and the second starts from even odds.
    """
    everything = [*pairs, *seeds]
    aligner = LetterAligner(everything, _SINGLE_LETTERS)
    sources, targets = zip(*everything, strict=True)
    unrelated = _unigram_likelihoods(sources) * _unigram_likelihoods(targets)
    is_doubtful = np.arange(len(everything)) < len(pairs)
    odds_against = 0.0
    for iteration in track(range(_ITERATIONS), "Finding transliterations", _ITERATIONS):
        rivals = np.where(is_doubtful, odds_against * unrelated, 0.0)
        likelihoods = np.array(aligner.iterate(rivals.tolist())) + _LEAST_LIKELIHOOD
        posteriors = likelihoods / (likelihoods + rivals)
        share = (posteriors[is_doubtful].sum() + 1) / (len(pairs) + 2)  # add-one smoothing
        odds_against = 1.0 if iteration == 0 else (1 - share) / share
    ratios = np.log(likelihoods) - np.log(unrelated)
    return [float(ratio) for ratio in ratios[is_doubtful]]


def keep_transliterations(pairs: Sequence[Pair]) -> Sequence[Pair]:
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
            if count >= _LEAST_SHARE_OF_LINKS * uses[pair.source] and _may_be_a_name(pair)
        }
    )


def mine(candidates: Counter[Pair], seeds: Sequence[Pair] = ()) -> Counter[Pair]:
    """The transliterations among `candidates`, without prefixes. Inflected loans are left out.

    Every form of a candidate is scored: with and without its possible prefixes and endings. The
    best way to take off prefixes is kept, unless it scores clearly better without an ending too.
    """
    stems = {pair: _without_prefixes(pair) for pair in candidates}
    forms = [stem for its_stems in stems.values() for stem in its_stems]
    forms += [bare for stem in forms for bare in _without_endings(stem)]
    forms = list(dict.fromkeys(forms))
    if not forms:
        return Counter()
    scores = dict(zip(forms, transliteration_scores(forms, seeds), strict=True))
    mined: Counter[Pair] = Counter()
    for pair, count in candidates.items():
        best = max(stems[pair], key=scores.__getitem__)
        is_inflected = any(
            scores[bare] > scores[best] + _INFLECTION_MARGIN for bare in _without_endings(best)
        )
        bar = _LEAST_SCORE_PER_LETTER * len(best.source) + _LEAST_SCORE
        if scores[best] > bar and not is_inflected:
            mined[best] += count
    return mined


def _may_be_a_name(pair: Pair) -> bool:
    if not has_arabic(pair.source) or has_arabic(pair.target):
        return False
    return all(word.isalpha() and _SHORTEST <= len(word) <= _LONGEST for word in pair)


def _without_prefixes(pair: Pair) -> list[Pair]:
    return [Pair(stem, pair.target) for _, stem in prefix_splits(pair.source)]


def _without_endings(pair: Pair) -> list[Pair]:
    stems = [pair.source.removesuffix(end) for end in INFLECTIONS if pair.source.endswith(end)]
    return [Pair(stem, pair.target) for stem in stems if len(stem) >= _SHORTEST_STEM]


def _unigram_likelihoods(words: Sequence[str]) -> np.ndarray:
    counts = Counter("".join(words))
    total = counts.total()
    return np.array([math.prod(counts[letter] / total for letter in word) for word in words])
