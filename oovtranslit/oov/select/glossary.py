"""Finds the names of the user's glossary, known to the MT system or not."""

from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.text.arabic import clean, has_arabic
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.word_lists import frequency

_FUNCTION_WORD_ZIPF = 6.3


def glossary_entries(sentence: Sentence, context: Context) -> list[range]:
    """From left to right, the longest entry that starts at each free position."""
    glossary = context.resources.names.speller.glossary
    words = [token.raw for token in sentence.tokens]
    entries: list[range] = []
    for start in range(len(words) if glossary.most_words else 0):
        if not entries or start >= entries[-1].stop:
            ends = range(min(len(words), start + glossary.most_words), start, -1)
            if end := next((e for e in ends if is_entry(" ".join(words[start:e]), glossary)), 0):
                entries.append(range(start, end))
    return entries


def is_entry(text: str, glossary: Glossary) -> bool:
    """A function word must be typed as it was entered."""
    entry = glossary.find(text) if has_arabic(text) else None
    if entry is None:
        return False
    # The preposition على is not the entry علي, though the two fold alike.
    is_as_entered = clean(entry.name) in map(clean, glossary.get(entry.spellings[0]))
    return is_as_entered or not is_function_word(entry.name)


def is_function_word(word: str) -> bool:
    return frequency("arabic", clean(word)) > _FUNCTION_WORD_ZIPF
