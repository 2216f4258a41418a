"""Keeps the names right in any system's translation, given its Arabic source.

mentions → linking → judging → documents → mending; `streaming` and `review` do the files.
"""
