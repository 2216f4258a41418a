"""The forms of English words, from lemminflect's word lists.

Its guesser for unlisted words loads a pickle, so it is never asked: such a word stays as it is.
It is slow to start and to answer, so its answers for all its words are kept in the cache.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from importlib.metadata import version

from oovtranslit.files.cache import digest
from oovtranslit.files.reading import open_bytes
from oovtranslit.files.text_table import TextTable, cached_table
from oovtranslit.progress import log

NOUN, VERB, ADJECTIVE, ADVERB = "NOUN", "VERB", "ADJ", "ADV"
PLURAL, PAST, PARTICIPLE, GERUND, THIRD_PERSON = "NNS", "VBD", "VBN", "VBG", "VBZ"

# A regular verb may have only one of these listed.
_STAND_INS = {PAST: PARTICIPLE, PARTICIPLE: PAST}
_CACHE_VERSION = 1
_MOST_REMEMBERED = 50_000


@lru_cache(_MOST_REMEMBERED)
def lemmas(word: str) -> Mapping[str, str]:
    """The word's dictionary form as each part of speech that it can be."""
    return _look_up("lemmas", word)


@lru_cache(_MOST_REMEMBERED)
def inflect(lemma: str, tag: str) -> str:
    """`tag` is one of the Penn Treebank's, as named above."""
    forms = _look_up("forms", lemma)
    return forms.get(tag) or forms.get(_STAND_INS.get(tag, tag), lemma)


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


def _look_up(kind: str, word: str) -> dict[str, str]:
    """Words by their tags, with capitals where `word` has them."""
    record = _table().get(f"{kind} {word.lower()}")
    if not record:
        return {}
    fields = record.split("\t")
    forms: Iterable[str] = fields[1::2]
    if word.isupper() or word[0].isupper():
        forms = map(str.upper if word.isupper() else str.capitalize, forms)
    return dict(zip(fields[::2], forms, strict=True))


@cache
def _table() -> TextTable:
    return cached_table("inflections", digest(_CACHE_VERSION, version("lemminflect")), _records)


def _records() -> dict[str, str]:
    from lemminflect import config, getAllInflections, getAllLemmas

    log.info("Indexing the forms of English words; this happens once")
    lists = (config.lemma_lu_fn, config.inflection_lu_fn)
    corrections = (config.lemma_overrides_fn, config.infl_overrides_fn)
    return {
        f"{kind} {word}": "\t".join(f"{tag}\t{forms[0]}" for tag, forms in found.items())
        for word in dict.fromkeys(_listed_words([*lists, *corrections]))
        for kind, answer in (("lemmas", getAllLemmas), ("forms", getAllInflections))
        if (found := answer(word))
    }


def _listed_words(paths: Iterable[str]) -> Iterator[str]:
    for path in paths:
        with open_bytes(path) as stream:
            yield from (line.decode().partition(",")[0].lower() for line in stream)
