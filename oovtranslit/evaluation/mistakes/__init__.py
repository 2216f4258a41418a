"""Mistakes in setting an experiment up, which would make its scores mislead."""
