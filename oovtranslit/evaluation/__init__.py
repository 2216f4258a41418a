"""Scores, name measures and reports."""
