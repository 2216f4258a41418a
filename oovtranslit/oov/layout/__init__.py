"""How a line falls into sentences, and into what must come out as it was typed."""
