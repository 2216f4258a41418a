"""Recipes for names/: the public lists of single words, in their authors' own splits."""

from functools import partial

from experiments.sources.fetching import Recipes, Sources

_WIKIDATA = "steveash/NETransliteration-COLING2018/5d5f59e/data"
_GOOGLE = "google/transliteration/b2265a6"
_ANETAC = "MohamedHadjAmeur/ANETAC/7984b91/EN-AR Translit"
_WIKIDATA_SHARES = {"train": 64, "dev": 16, "test": 20}


def _google(part: str, sources: Sources) -> list[str]:
    return sources.lines(f"{_GOOGLE}/ar2en-{'eval' if part == 'dev' else part}.txt")


def _anetac(part: str, sources: Sources) -> list[str]:
    sides = (sources.lines(f"{_ANETAC}/{part}.{side}") for side in ("ar", "en"))
    return [f"{arabic}\t{english.lower()}" for arabic, english in zip(*sides, strict=True)]


def _wikidata(language: str, part: str, sources: Sources) -> list[str]:
    lines = sources.lines(f"{_WIKIDATA}/wd_{language}_{_WIKIDATA_SHARES[part]}")
    rows = (line.split("\t") for line in lines)
    return [f"{letters.replace(' ', '')}\t{latin}\t{count}" for latin, letters, count in rows]


RECIPES: Recipes = {
    f"names/{name}/{part}.tsv": partial(recipe, part)
    for name, recipe in {
        "wikidata": partial(_wikidata, "arabic"),
        "wikidata-russian": partial(_wikidata, "russian"),
        "wikidata-chinese": partial(_wikidata, "chinese"),
        "google": partial(_google),
        "anetac": partial(_anetac),
    }.items()
    for part in ("train", "dev", "test")
}
