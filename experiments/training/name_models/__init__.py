"""Training of the bundled models of whole names. `train` is the entry point."""
