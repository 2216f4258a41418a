"""The scripts that measure. None of them changes a bundled model."""
