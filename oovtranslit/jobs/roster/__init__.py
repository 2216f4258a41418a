"""The names of one file, spelled as a whole: parts that belong together, and words that recur."""
