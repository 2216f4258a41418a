"""Letter alignment, word lists as tries, and the search of the joint n-gram model."""

POOL_FEATURES = ("joint", "letter_model", "length", "accents", "unlisted_accents")
"""The first columns of `CandidatePool.rank`'s features. Each word list's columns follow."""
