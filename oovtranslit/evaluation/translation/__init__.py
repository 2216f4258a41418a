"""How good an MT system's sentences are, and whether the names in them came out right."""
