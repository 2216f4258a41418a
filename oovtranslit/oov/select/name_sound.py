"""How much an Arabic word sounds like a transliterated name.

That takes a search for each word, so the answers for the commonest words are kept in the cache.
"""

from functools import cache, lru_cache
from importlib.metadata import version
from typing import NamedTuple

from oovtranslit import __version__
from oovtranslit.files.cache import digest
from oovtranslit.files.text_table import TextTable, cached_table
from oovtranslit.progress import log
from oovtranslit.text.arabic import has_arabic
from oovtranslit.text.clitics import prefix_splits
from oovtranslit.text.folding import list_form
from oovtranslit.transliterators.base import Spellings, WordModel
from oovtranslit.transliterators.joint.model import Effort, JointModel
from oovtranslit.transliterators.model_file import read_model
from oovtranslit.transliterators.transliterator import bundled_path
from oovtranslit.transliterators.word_lists import frequency

_LONGEST_SOUNDED = 25
# A name's evidence falls by about this many nats a letter.
_EVIDENCE_PER_LETTER, _LOWEST_SURPLUS = -1.8, -9.0
# They are three in four of the distinct words of a news text.
_COMMONEST_WORDS = 30_000
_MOST_REMEMBERED = 20_000
# A change in the model or its search shows in their exact scores, and so renews the cache.
_PROBES = ("في", "محمد", "الحكومه", "واشنطن", "يستطيعون", "هندرسون", "ضغط", "تشيكوسلوفاكيا")


class Sound(NamedTuple):
    surplus: float
    """How much likelier the word is as a transliteration than its length suggests, in nats."""
    english_zipf: float
    """The frequency of its best spelling."""


@lru_cache(_MOST_REMEMBERED)
def sound_of(word: str) -> Sound:
    """`word` is in list form."""
    return Sound(*map(float, (_of_common_words().get(word) or _search(word)).split()))


def _search(word: str) -> str:
    """A `Sound` as the cache has it."""
    found = _best_spelling(word)
    if not found.texts:
        return f"{_LOWEST_SURPLUS} 0"
    surplus = max(found.evidence - _EVIDENCE_PER_LETTER * len(word), _LOWEST_SURPLUS)
    return f"{surplus:.1f} {frequency('latin', found.texts[0]):.1f}"


def _best_spelling(word: str) -> Spellings:
    model = _narrow_model()
    return model.spell(model.familiar(word)[:_LONGEST_SOUNDED], 1)


@cache
def _narrow_model() -> WordModel:
    """The bundled model with very narrow beams, since only the best spelling's score is needed."""
    return JointModel(read_model(bundled_path("arabic")), Effort(3, 8, 8.0))


@cache
def _of_common_words() -> TextTable:
    def build() -> dict[str, str]:
        import wordfreq

        log.info("Sounding out the commonest Arabic words; this happens once")
        words = {list_form(word) for word in wordfreq.top_n_list("ar", _COMMONEST_WORDS)}
        words |= {prefix_splits(word)[-1][1] for word in words}
        return {word: _search(word) for word in sorted(words) if has_arabic(word)}

    probed = [(_best_spelling(word), _search(word)) for word in _PROBES]
    return cached_table("name-sounds", digest(__version__, version("wordfreq"), probed), build)
