"""Reading and writing: encodings, name lists and the cache."""
