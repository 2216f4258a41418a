"""Letter alignment, word lists as tries, splitting words, and the joint n-gram model's search."""

POOL_FEATURES = ("joint", "letter_model", "length", "accents", "unlisted_accents")
"""The first columns of `CandidatePool.rank`'s features. Each word list's columns follow."""
