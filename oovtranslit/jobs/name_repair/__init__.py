"""Keeps the names right in any system's translation, given its Arabic source.

mentions → linking → judging → choosing → editing, which `mending` runs.
`streaming` and `review` do the files.
"""
