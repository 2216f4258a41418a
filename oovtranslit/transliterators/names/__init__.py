"""Whole names: their words, conventions and capitals."""
