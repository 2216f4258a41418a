"""Scores of a translation, and of the names in it."""
