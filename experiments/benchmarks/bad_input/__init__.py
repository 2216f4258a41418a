"""How often damaged and mismatched files are noticed."""
