"""Selects the names of the user's glossary, known to the MT system or not."""

from collections.abc import Iterator

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.clitics import prefix_splits
from oovtranslit.transliterators.names.glossary import Glossary

# Below this, a known word that starts with a prefix's letter is too often another word.
_SHORTEST_NAME_AFTER_A_PREFIX = 4


def glossary_names(sentence: Sentence, context: Context) -> Iterator[Span]:
    """At each position, the longest entry that starts there."""
    glossary = context.resources.names.speller.glossary
    size = len(sentence.tokens)
    for start in range(size if glossary.most_words else 0):
        for end in range(min(size, start + glossary.most_words), start, -1):
            span = Span(sentence, start, end, Reason.GLOSSARY, forced=True)
            if _is_entry(span.raw, glossary):
                yield span
                break


def _is_entry(text: str, glossary: Glossary) -> bool:
    return has_arabic(text) and any(
        glossary.get(stem)
        for prefix, stem in prefix_splits(normalize(text))
        if not prefix.written or len(stem) >= _SHORTEST_NAME_AFTER_A_PREFIX
    )
