"""Transliteration systems behind one interface, and the bundled models."""
