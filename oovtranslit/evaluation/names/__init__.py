"""How well a transliterator spells a list of names, with no sentences around them."""
