"""Morphological analysis of Arabic words, with English glosses."""
