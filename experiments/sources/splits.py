"""Splits by a hash of the text, so that a row's split depends on no other row."""

import hashlib


def by_sha256(text: str) -> int:
    """A number from 0 to 99."""
    return int(hashlib.sha256(text.encode()).hexdigest(), 16) % 100


def by_sha1(text: str) -> int:
    """A number from 0 to 99."""
    return int(hashlib.sha1(text.encode()).hexdigest()[:8], 16) % 100


def split_of(number: int, **ends: int) -> str:
    """The first split whose end is above the number, or else train."""
    return next((split for split, end in ends.items() if number < end), "train")
