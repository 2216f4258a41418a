"""The ways to bring transliterations into a translation, behind one interface."""
