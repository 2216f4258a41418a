"""Derives gold names: unknown words that sound like a capitalised word of a reference."""

import re
from collections import Counter
from collections.abc import Sequence

from oovtranslit.files.name_list import ListedName
from oovtranslit.oov.propose.name_reader import NameReader
from oovtranslit.progress import track
from oovtranslit.text.escaping import unescape
from oovtranslit.text.latin import fold_accents
from oovtranslit.text.spelling_variants import consonants, similarity
from oovtranslit.transliterators.transliterator import Transliterator, speller_for
from oovtranslit.transliterators.word_lists import frequency

_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]{3,})?")
_LEAST_SIMILARITY = 0.82
_COMMON_WORD = 4.5
_SPLIT_WEIGHT = 0.004


def derive_names(
    unknown: Sequence[list[str]], references: Sequence[Sequence[str]]
) -> list[ListedName]:
    """Always with the bundled `fast` model, so that all models are judged on the same names."""
    reader = NameReader(speller_for(Transliterator("fast")), pool=10)
    cased = any(line != line.lower() for lines in references for line in lines)
    names = []
    for row, words in enumerate(track(unknown, "Deriving gold names", len(unknown))):
        text = unescape(" ".join(lines[row] for lines in references))
        spellings = [w for w in dict.fromkeys(_WORD.findall(text)) if _may_be_name(w, cased=cased)]
        for word in words if spellings else []:
            score, prefix, spelling = max(
                (
                    _match(reading.spellings.texts, s) + _SPLIT_WEIGHT * reading.logprob,
                    reading.prefix.written,
                    s,
                )
                for reading in reader.readings(word)
                for s in spellings
            )
            if score >= _LEAST_SIMILARITY:
                names.append(ListedName(row + 1, word, prefix, spelling))
    return names


def agreement(derived: Sequence[ListedName], listed: Sequence[ListedName]) -> dict[str, float]:
    """Precision and recall of the derived names, in percent, by line, token and spelling."""
    ours, theirs = (
        Counter((n.line, n.token, fold_accents(n.name)) for n in ns) for ns in (derived, listed)
    )
    both = (ours & theirs).total()
    return {
        "precision": 100 * both / max(len(derived), 1),
        "recall": 100 * both / max(len(listed), 1),
    }


def _may_be_name(word: str, *, cased: bool) -> bool:
    common = frequency("latin", word.lower()) > _COMMON_WORD + cased
    return len(word) > 2 and not common and (not cased or word[0].isupper())


def _match(candidates: list[str], spelling: str) -> float:
    if consonants(spelling)[:1] not in {consonants(candidate)[:1] for candidate in candidates}:
        return 0.0
    return max(similarity(candidate, spelling) for candidate in candidates)
