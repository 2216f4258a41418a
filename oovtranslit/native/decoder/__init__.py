"""The embedded decoder: its tables, language models and stack search.

A derivation gets the same feature scores as in Moses, down to these quirks:

- The unknown-word penalty counts in an n-best entry's total, but is not among its features.
- An unknown word in a lattice or confusion network has no input score, and `*EPS*` is an unknown
  word that prints nothing.
- The end of the sentence is not scored after an empty phrase, which has no reported span either.
- `-drop-unknown` keeps words that have a digit in them.
- If a reordering table has more scores than its type needs, the first ones are used. A
  bidirectional `collapseff` model reads its forward scores from the second column on.

The search is our own. Its estimate of an extension includes the reordering scores, and the cost
of jumping back to the first untranslated word.
"""
