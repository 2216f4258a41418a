"""The examples from which `auto` learns what a word is."""
