"""The public data: where it comes from, and how it is read."""
