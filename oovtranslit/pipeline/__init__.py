"""A run: its settings, folder, steps and shards; and the jobs built on it."""
