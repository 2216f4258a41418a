"""How common each row of Buckwalter's tables is, which the tables do not say.

P(word) is the sum over its splits of P(stem) P(prefix | category) P(suffix | category). The three
are estimated by expectation maximisation on wordfreq's Arabic list, once, and kept in the cache.
"""

import re
from collections.abc import Iterator
from importlib.metadata import version
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from oovtranslit.files.cache import Arrays, cached_arrays, digest
from oovtranslit.oov.analyze.buckwalter_tables import Entry, Split, Tables
from oovtranslit.progress import log
from oovtranslit.text.arabic import flatten

Floats = NDArray[np.float64]

_CACHE_VERSION = 3
_LEAST_ZIPF = 2.3
_ROUNDS = 6
_UNSEEN_STEM = 2e-8
_UNSEEN_AFFIX = 3e-4
# A stem that the list lacks is likelier if other stems of its lemma are common.
_SHARE_OF_LEMMA = 0.01
# Counts cannot part rows that are spelled alike, so the rarer kinds start lower.
_RARE_KINDS = (
    (re.compile(r"IV2|SUBJ:2"), 0.03),
    (re.compile(r"IV1S|SUBJ:1S"), 0.15),
    (re.compile(r"_DU_|IV3.D|SUBJ:3?.?D|SUBJ:3?FP"), 0.15),
    (re.compile(r"_DU_NOM_POSS"), 0.2),
    (re.compile(r"^[PI]V\S*_intr\w*be "), 0.3),
    (re.compile(r"^(\w+_Pass|CV)"), 0.1),
)


class Frequencies:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        key = digest(_CACHE_VERSION, version("wordfreq"), tables.version)
        arrays = cached_arrays("dictionary", key, self._estimate)
        self._stems, self._prefixes, self._suffixes = (
            arrays[name] for name in ("stems", "prefixes", "suffixes")
        )

    def of(self, split: Split) -> float:
        prefix, stem, suffix = split
        category = self._tables.category_of_stem[stem]
        affixes = self._prefixes.item(category, prefix) * self._suffixes.item(category, suffix)
        return float(self._stems.item(stem) * affixes)

    def commonest_affixes(self, category: int, most: int) -> list[tuple[int, int]]:
        """Rows of a prefix and a suffix that go with a category of stems, the commonest first."""
        prefixes, suffixes = self._prefixes[category], self._suffixes[category]
        firsts, lasts = (np.argsort(-own, kind="stable")[:most] for own in (prefixes, suffixes))
        shares = np.outer(prefixes[firsts], suffixes[lasts])
        rows, columns = np.unravel_index(np.argsort(-shares, None, kind="stable"), shares.shape)
        pairs = zip(firsts[rows].tolist(), lasts[columns].tolist(), strict=True)
        combine = self._tables.splitter.combine
        return list(islice((pair for pair in pairs if combine(pair[0], category, pair[1])), most))

    def _estimate(self) -> Arrays:
        log.info("Indexing the dictionary; this happens once")
        tables = self._tables
        words, frequencies = zip(*_listed_words(), strict=True)
        found = [
            (at, *split) for at, word in enumerate(words) for split in tables.splitter.splits(word)
        ]
        word, prefix, stem, suffix = np.array(found).T
        category = np.array(tables.category_of_stem)[stem]
        _, lemma = np.unique([entry.lemma for entry in tables.stems], return_inverse=True)
        frequency = np.array(frequencies)[word]

        stem_prior = _prior(tables.stems)
        prefix_prior, suffix_prior = _prior(tables.prefixes), _prior(tables.suffixes)
        joint = stem_prior[stem] * prefix_prior[prefix] * suffix_prior[suffix]
        for _ in range(_ROUNDS):
            counts = frequency * joint / np.bincount(word, joint)[word]
            stems = np.bincount(stem, counts, len(tables.stems)).astype(np.float64)
            of_lemma = np.bincount(lemma, stems)[lemma]
            stems += stem_prior * (_UNSEEN_STEM + _SHARE_OF_LEMMA * of_lemma)
            prefixes = self._shares(category, prefix, counts, prefix_prior)
            suffixes = self._shares(category, suffix, counts, suffix_prior)
            joint = stems[stem] * prefixes[category, prefix] * suffixes[category, suffix]
        return {"stems": stems, "prefixes": prefixes, "suffixes": suffixes}

    def _shares(
        self, category: NDArray[np.int64], affix: NDArray[np.int64], counts: Floats, prior: Floats
    ) -> Floats:
        """P(affix | category), with a row for each category."""
        table = np.zeros((len(self._tables.stem_categories), len(prior)))
        np.add.at(table, (category, affix), counts)
        shares: Floats = table / (table.sum(axis=1, keepdims=True) + _UNSEEN_STEM)
        return shares + _UNSEEN_AFFIX * prior


def _prior(entries: list[Entry]) -> Floats:
    prior = np.ones(len(entries))
    for pattern, share in _RARE_KINDS:
        prior[[pattern.search(e.category + e.notes) is not None for e in entries]] *= share
    return prior


def _listed_words() -> Iterator[tuple[str, float]]:
    import wordfreq

    for word, frequency in wordfreq.get_frequency_dict("ar").items():
        if wordfreq.freq_to_zipf(frequency) < _LEAST_ZIPF:
            return
        yield flatten(word), frequency
