"""The forms of English words, from lemminflect's word lists.

Its guesser for unlisted words loads a pickle, so it is never asked: such a word stays as it is.
"""

from collections.abc import Mapping
from functools import lru_cache

NOUN, VERB, ADJECTIVE, ADVERB = "NOUN", "VERB", "ADJ", "ADV"
PLURAL, PAST, PARTICIPLE, GERUND, THIRD_PERSON = "NNS", "VBD", "VBN", "VBG", "VBZ"

_MOST_REMEMBERED = 50_000


@lru_cache(_MOST_REMEMBERED)
def lemmas(word: str) -> Mapping[str, str]:
    """The word's dictionary form as each part of speech that it can be."""
    import lemminflect

    found = lemminflect.getAllLemmas(word)
    return {part: forms[0] for part, forms in found.items()}


@lru_cache(_MOST_REMEMBERED)
def inflect(lemma: str, tag: str) -> str:
    """`tag` is one of the Penn Treebank's, as named above."""
    import lemminflect

    forms = lemminflect.getInflection(lemma, tag, inflect_oov=False)
    return str(forms[0]) if forms else lemma


def is_plural(word: str) -> bool:
    return lemmas(word).get(NOUN, word) != word


def verb_of_gerund(word: str) -> str | None:
    verb = lemmas(word).get(VERB, word)
    return verb if verb != word and word.endswith("ing") else None


def with_indefinite_article(phrase: str) -> str:
    has_silent_h = phrase.startswith(("hour", "hono", "hones", "heir"))
    sounds_like_you = phrase.startswith(("uni", "use", "usu", "uti", "eu"))
    starts_with_vowel = has_silent_h or (phrase[0] in "aeiou" and not sounds_like_you)
    return f"an {phrase}" if starts_with_vowel else f"a {phrase}"
