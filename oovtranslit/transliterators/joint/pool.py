"""Makes the native search of a model. A large model is laid out for it once, in the cache."""

import hashlib
from typing import cast

from oovtranslit.files.cache import Arrays, cached_arrays, digest
from oovtranslit.native.letters.bindings import CandidatePool, compile_pool
from oovtranslit.transliterators.joint.parameters import JointParameters, unpack_ngrams
from oovtranslit.transliterators.word_lists import plain_letters

_CACHE_VERSION = 1
_FEWEST_NGRAMS_TO_CACHE = 50_000


def candidate_pool(parameters: JointParameters) -> CandidatePool:
    chunks, letters = parameters.chunks, parameters.target_letters

    def build() -> Arrays:
        return compile_pool(
            joint=unpack_ngrams(parameters.joint),
            chunks=chunks,
            letters=unpack_ngrams(parameters.letters),
            alphabet=letters,
        )

    is_large = parameters.joint["word"].size >= _FEWEST_NGRAMS_TO_CACHE
    return CandidatePool(
        cached_arrays("search", _key(parameters), build) if is_large else build(),
        chunks=chunks,
        alphabet=letters,
        plain={c: plain_letters(c) for c in letters if plain_letters(c) != c},
    )


def _key(parameters: JointParameters) -> str:
    arrays = [
        (name, array.dtype.str, hashlib.sha256(array.data).hexdigest())
        for model in (parameters.joint, parameters.letters)
        for name, array in cast(Arrays, model).items()
    ]
    return digest(_CACHE_VERSION, arrays, parameters.chunks, parameters.target_letters)
