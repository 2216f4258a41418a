"""Moses and the embedded decoder, behind one interface."""
