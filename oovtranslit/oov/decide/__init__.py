"""Decides what each word is: suggest spans, score their readings, and choose the best cover."""
