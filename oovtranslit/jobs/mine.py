"""Extracts name pairs from parallel text."""

from oovtranslit.files.pairs import read_pairs
from oovtranslit.jobs.parallel_text import ParallelText
from oovtranslit.text.arabic import clean
from oovtranslit.transliterators.training.mining import linked_words, mine
from oovtranslit.transliterators.training.word_pairs import word_pairs


def mine_names(text: ParallelText, seeds_file: str | None) -> list[str]:
    """The lines of a name list: source, spelling and count, the most frequent first."""
    seeds = word_pairs(read_pairs(seeds_file, text.encoding)) if seeds_file else []
    source_tokens, corpus = text.align()
    # The raw tokens still have their hamzas, which a transliterator can use.
    sentences = (
        ([clean(token.raw) for token in tokens], target, links)
        for tokens, (_, target, links) in zip(source_tokens, corpus, strict=True)
    )
    counts = mine(linked_words(sentences), seeds)
    return [f"{source}\t{target}\t{count}" for (source, target), count in counts.most_common()]
