"""Benchmarks, and the training of the bundled models. See docs/experiments.md."""
