"""Restores the capitals of English: the model, its files and its training."""
