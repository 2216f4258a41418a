"""Recipes for the texts that are translated and scored: NTREX, UN text, FLORES and XQuAD."""

import csv
import re
from functools import cache, partial

from experiments.sources.fetching import Recipes, Sources
from experiments.sources.splits import by_sha1, split_of

FLORES = "mozilla/firefox-translations-models/e7957fc/evaluation/ar-en/flores"
XQUAD = "google-deepmind/xquad/7d30520/xquad.{}.json"
SIDES = ("ar", "en")

_NTREX = "MicrosoftTranslator/NTREX/8561f6a"
_NTREX_FILES = {
    "ar": "NTREX-128/newstest2019-ref.arb.txt",
    "en": "NTREX-128/newstest2019-src.eng.txt",
    "docs": "DOCUMENT_IDS.tsv",
}
_DEV_EVERY = 3  # every third document of NTREX is dev data

_UN = "javierosorio/keep_it_local/9adc00f/1_data/{0}/binary/{0}_annotations_binary_complete.tsv"
_ARAB_WORLD = re.compile(
    r"Syria|Iraq|Leban|Sudan|Darfur|Yemen|Libya|Gaza|Mosul|Basra|\b([Aa]l|El)[- ][A-Z]"
    r"|Mohamm?[ae]d|Mahmoud|Ahm[ae]d|Ibrahim|\bAbu |\bAbd|Ould|Wadi|Jebel"
)
_PRIVATE_PEOPLE = re.compile(r"date of birth|born (on|in)|passport|-year-old|years old", re.I)
_UN_WORDS = range(6, 81)

_NEURAL_SYSTEMS = ("google", "microsoft", "bergamot", "nllb", "opusmt", "argos")
_FLORES_LINES = {"dev": slice(0, 338), "test": slice(338, 676)}


def _ntrex(part: str, ending: str, sources: Sources) -> list[str]:
    documents = sources.lines(f"{_NTREX}/{_NTREX_FILES['docs']}")
    dev = set(list(dict.fromkeys(documents))[::_DEV_EVERY])
    wanted = dev if part == "dev" else set(documents) - dev
    lines = sources.lines(f"{_NTREX}/{_NTREX_FILES[ending]}")
    return [line for document, line in zip(documents, lines, strict=True) if document in wanted]


def un_split(arabic: str, english: str) -> str | None:
    """Sentences about the Arab world go to dev and test nine times as often as others.

    As many again as are in each of those are not used.
    """
    if len(english.split()) not in _UN_WORDS or _PRIVATE_PEOPLE.search(english):
        return None
    if not 0.5 < len(arabic.split()) / len(english.split()) < 1.6:
        return None
    share = 27 if _ARAB_WORLD.search(english) else 3
    split = split_of(by_sha1(arabic), dev=share, test=2 * share, unused=3 * share)
    return None if split == "unused" else split


@cache
def _un_pairs(sources: Sources) -> dict[str, str]:
    """A sentence that comes again keeps its first translation."""
    tables = (csv.reader(sources.lines(_UN.format(side)), delimiter="\t") for side in SIDES)
    _header, *rows = zip(*tables, strict=True)
    pairs: dict[str, str] = {}
    for arabic, english in rows:
        pairs.setdefault(arabic[0], english[0])
    return pairs


def _un(part: str, side: str, sources: Sources) -> list[str]:
    pairs = _un_pairs(sources).items()
    return [pair[SIDES.index(side)] for pair in pairs if un_split(*pair) == part]


def _flores(part: str, ending: str, sources: Sources) -> list[str]:
    path = f"{FLORES}-test.{ending.replace('bergamot', 'bergamot-base')}"
    return sources.lines(path)[_FLORES_LINES[part]]


def _xquad(side: str, sources: Sources) -> list[str]:
    return sources.lines(XQUAD.format(side))


RECIPES: Recipes = {
    **{
        f"mt/{part}.{ending}": partial(_ntrex, part, ending)
        for part in ("dev", "test")
        for ending in _NTREX_FILES
    },
    **{
        f"un/{part}.{side}{'.gz' if part == 'train' else ''}": partial(_un, part, side)
        for part in ("train", "dev", "test")
        for side in SIDES
    },
    **{
        f"neural/{part}.{ending}": partial(_flores, part, ending)
        for part in _FLORES_LINES
        for ending in (*SIDES, *(f"{system}.en" for system in _NEURAL_SYSTEMS))
    },
    **{f"retrieval/xquad.{side}.json.gz": partial(_xquad, side) for side in SIDES},
}
