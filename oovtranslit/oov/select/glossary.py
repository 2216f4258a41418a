"""Selects the names of the user's glossary, known to the MT system or not."""

from collections.abc import Iterator

from oovtranslit.oov.decisions import Reason, Span
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import clean, has_arabic
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.word_lists import frequency

_FUNCTION_WORD_ZIPF = 6.3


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
    entry = glossary.find(text) if has_arabic(text) else None
    if entry is None:
        return False
    # The preposition على is not the entry علي, though the two fold alike.
    is_as_entered = clean(entry.name) in map(clean, glossary.get(entry.spellings[0]))
    return is_as_entered or frequency("arabic", clean(entry.name)) < _FUNCTION_WORD_ZIPF
