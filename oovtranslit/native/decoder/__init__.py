"""The embedded decoder: its tables, language models and stack search."""
