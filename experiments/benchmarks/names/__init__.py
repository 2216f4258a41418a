"""How well names are spelled."""
