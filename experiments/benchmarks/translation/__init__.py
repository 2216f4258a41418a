"""How well names and words come through a translation."""
