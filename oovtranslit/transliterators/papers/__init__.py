"""The five papers' transliterators."""
