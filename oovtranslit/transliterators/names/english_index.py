"""Lays the model of English names out for the search. The bundled one is kept in the cache."""

from functools import cache
from pathlib import Path

import msgspec
import numpy as np

from oovtranslit.files.cache import Arrays, cached_arrays, digest, file_digest
from oovtranslit.native.letters.bindings import WordTrie
from oovtranslit.transliterators.names.english_names import NAME_FEATURES, EnglishNames, WordPairs
from oovtranslit.transliterators.names.kinds import KINDS
from oovtranslit.transliterators.names.parameters import EnglishNameParameters, read_english_names
from oovtranslit.transliterators.word_lists import trie_arrays

ENGLISH_NAMES_FILE = Path(__file__).parents[1] / "models" / "english-names.model"

_CACHE_VERSION = 4
# What a word is worth to the search, roughly as the fitted weights of the general model have it.
_SEARCH_PRIOR = {
    "in_a_name": 1.3,
    "as_surname": 0.5,
    "in_a_place": 0.8,
    "place_size": 0.3,
    "mostly_with_capital": 0.3,
}


@cache
def bundled_english_names() -> EnglishNames:
    def build() -> Arrays:
        return index_english_names(read_english_names(ENGLISH_NAMES_FILE))

    key = digest(_CACHE_VERSION, file_digest(ENGLISH_NAMES_FILE))
    return english_names(cached_arrays("names", key, build))


def english_names(arrays: Arrays) -> EnglishNames:
    pairs = {kind: WordPairs(arrays[f"{kind}_keys"], arrays[f"{kind}_values"]) for kind in KINDS}
    written_forms = msgspec.json.decode(arrays["written_forms"].tobytes())
    return EnglishNames(WordTrie(arrays), pairs, written_forms)


def index_english_names(parameters: EnglishNameParameters) -> Arrays:
    worth = sum(
        parameters.features[:, NAME_FEATURES.index(feature)] * np.float32(weight)
        for feature, weight in _SEARCH_PRIOR.items()
    )
    priors = np.minimum(worth, 255).astype(np.uint8)
    arrays = trie_arrays(parameters.words, priors, parameters.features)
    for kind, pairs in parameters.pairs.items():
        arrays[f"{kind}_keys"], arrays[f"{kind}_values"] = pairs.keys, pairs.values
    arrays["written_forms"] = np.frombuffer(msgspec.json.encode(parameters.written_forms), np.uint8)
    return arrays
