"""Scores of a transliterator on a list of names."""
