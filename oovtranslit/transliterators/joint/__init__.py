"""The default system: a joint n-gram model, word lists and a network."""
