"""How each spelling of a part stands to the letters that were typed."""

from collections.abc import Iterator, Sequence

from numpy.typing import ArrayLike

from oovtranslit.text.arabic import clean
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.names.hints import has_hints, missed_hints
from oovtranslit.transliterators.names.letter_traces import traces_of
from oovtranslit.transliterators.names.parts import has_article, shows_article
from oovtranslit.transliterators.word_lists import frequency

SPELLING_FEATURES = (
    "missed_hints",
    "lost_letters",
    "invented_letters",
    "dotless_yeh_as_i",
    "yeh_as_a",
    "article_al",
    "article_el",
    "article_joined",
    "article_lost",
    "al_din",
    "arabic_frequency",
    "rare_in_arabic",
)

_Feature = tuple[str, ArrayLike]
_RARE_ZIPF = 3.0


def spelling_features(part: str, spellings: Sequence[str], model: WordModel) -> Iterator[_Feature]:
    """Those that can apply to `part`, each with a value for each spelling."""
    if has_hints(part):
        yield "missed_hints", missed_hints(part, spellings, model)
    if model.target_script == "latin":
        letters = clean(part)
        lost, invented = traces_of(letters).lost_and_invented(spellings)
        yield from (("lost_letters", lost), ("invented_letters", invented))
        yield from _ending(letters, spellings)
        if has_article(letters):
            yield from _article(spellings)
    else:
        zipfs = [frequency("arabic", text.rpartition(" ")[2]) for text in spellings]
        yield "arabic_frequency", zipfs
        yield "rare_in_arabic", [zipf < _RARE_ZIPF for zipf in zipfs]


def _ending(letters: str, spellings: Sequence[str]) -> Iterator[_Feature]:
    """يسرى is a woman, Yosra, and يسري a man. But many type either letter for both."""
    if letters.endswith("ى"):
        yield "dotless_yeh_as_i", [not text.endswith(("a", "ah")) for text in spellings]
    elif letters.endswith("ي"):
        yield "yeh_as_a", [text.endswith(("a", "ah")) for text in spellings]
    elif letters.endswith("الدين"):
        yield "al_din", [text.endswith(" al din") for text in spellings]


def _article(spellings: Sequence[str]) -> Iterator[_Feature]:
    is_shown = list(map(shows_article, spellings))
    yield "article_al", [text.startswith("al ") for text in spellings]
    yield "article_el", [text.startswith("el ") for text in spellings]
    yield "article_joined", [s and " " not in t for s, t in zip(is_shown, spellings, strict=True)]
    yield "article_lost", [not shown for shown in is_shown]
