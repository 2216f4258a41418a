"""The labelled sentences and the lists of people that the bundled tagger learns from."""
