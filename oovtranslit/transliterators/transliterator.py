"""The stand-alone transliterator of the public API."""

import math
import reprlib
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.damage.mender import DamageMender
from oovtranslit.files.lexicon import read_lexicon
from oovtranslit.files.pairs import Pair, read_pairs
from oovtranslit.files.writing import check_writable
from oovtranslit.limits import MOST_SPELLINGS
from oovtranslit.parallel import ordered_map
from oovtranslit.text.arabic import has_arabic
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.command import CommandModel
from oovtranslit.transliterators.model_file import write_model
from oovtranslit.transliterators.names.article_style import checked_article
from oovtranslit.transliterators.names.bundled import Choices, bundled_speller, model_path
from oovtranslit.transliterators.names.countries import country_code
from oovtranslit.transliterators.names.glossary import Glossary
from oovtranslit.transliterators.names.kinds import checked_kind
from oovtranslit.transliterators.names.speller import Speller
from oovtranslit.transliterators.names.word_by_word import WordByWord
from oovtranslit.transliterators.registry import ALWAYS_REVERSED, load_model, train_model
from oovtranslit.transliterators.staging import BATCH, map_in_stages

FilePath = str | PathLike[str]

BUNDLED = ("default", "fast")
COMMAND_PREFIX = "command:"

_BATCH = 2000


class Candidate(NamedTuple):
    """A spelling, and the probability that it is the right one."""

    text: str
    probability: float


class Transliterator:
    """Spells names from Arabic to English and back. One object may serve many threads.

    `model` is "default", "fast", a file from `train`, or "command:" and an outside program.
    `glossary` is a name list or a mapping, and always wins. `lexicon` is a word list or any
    text, whose words become likelier. `encoding` is for files that are not Unicode. With `mend`
    off, names are not checked for damage from PDFs and wrong encodings.

    For the bundled models, `country` is an Arab state whose habits of spelling to follow, such as
    "EG" or "Morocco". With `places` off, حلب is Halab and not Aleppo. `kind` is "person" or
    "place", if all the names are. `article` is a house style, such as "al-", "Al-" or "El".
    """

    def __init__(
        self,
        model: FilePath = "default",
        *,
        glossary: FilePath | Mapping[str, str] | None = None,
        lexicon: FilePath | None = None,
        encoding: str | None = None,
        country: str | None = None,
        places: bool = True,
        mend: bool = True,
        kind: str | None = None,
        article: str | None = None,
    ) -> None:
        if article is not None and model not in BUNDLED:
            raise InputError("only the bundled models write an article apart; leave --article out")
        if country and model not in BUNDLED:
            raise InputError("only the bundled models know a country's habits; leave --country out")
        self._model = model
        self._mends = mend
        if isinstance(glossary, Mapping):
            self._glossary = Glossary(map(_checked_entry, glossary.items()))
        else:
            self._glossary = Glossary(read_pairs(Path(glossary), encoding) if glossary else ())
        self._choices = Choices(
            fast=model == "fast",
            country=country_code(country) if country else None,
            kind=None if kind is None else checked_kind(kind),
            article=None if article is None else checked_article(article),
            places=places,
            lexicon=read_lexicon(Path(lexicon), encoding) if lexicon else None,
        )
        self._spellers: dict[str, Speller] = {}
        self._lock = threading.Lock()
        self._from_file = model not in BUNDLED and not is_program(self)
        if self._from_file:
            self._speller("")  # so that a wrong file is reported at once

    def __getstate__(self) -> dict[str, Any]:
        """What a process pool sends. The other process loads the models for itself."""
        return {**vars(self), "_spellers": {}, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=threading.Lock())

    def transliterate(self, name: str, nbest: int = 1) -> list[Candidate]:
        """The `nbest` likeliest spellings of a name of one or more words. Empty for no name."""
        name = _checked(name, "the name")
        if self._mends:
            name = DamageMender(lambda _: "the name").mend(name, 1)
        return self._candidates(name, nbest)

    def _candidates(self, name: str, nbest: int) -> list[Candidate]:
        if not (isinstance(nbest, Integral) and 1 <= nbest <= MOST_SPELLINGS):
            raise InputError(f"nbest is {nbest!r}; give a number from 1 to {MOST_SPELLINGS}")
        texts, logprobs, _ = self._speller(name).spell(name, nbest)
        if not texts[0]:
            return []
        return list(map(Candidate, texts, map(math.exp, logprobs)))

    def transliterate_many(
        self, names: Iterable[str], nbest: int = 1, *, threads: int = 1
    ) -> Iterator[list[Candidate]]:
        """`transliterate` for each name in order, as a stream. A list is the quickest."""
        if isinstance(names, str | bytes) or not isinstance(names, Iterable):
            raise InputError(
                f"names is {reprlib.repr(names)}; give a list of names, "
                "or use transliterate for one"
            )
        is_complete = isinstance(names, Sequence)
        names = (_checked(name, f"name {number}") for number, name in enumerate(names, 1))
        if self._mends:
            names = DamageMender("name {}".format).mend_all(names)
        spell, names = partial(self._candidates, nbest=nbest), announced(self, names)
        if is_complete and threads <= 1 and not is_program(self):
            batches = iter(lambda: list(islice(names, BATCH)), [])
            return chain.from_iterable(map_in_stages(spell, batch) for batch in batches)
        return ordered_map(spell, names, threads)

    def _speller(self, name: str) -> Speller:
        """The speller for the script of `name`. A model from a file has one direction."""
        is_latin = not self._from_file and not has_arabic(name) and any(map(str.isalpha, name))
        script = "latin" if is_latin else "arabic"
        if script in self._spellers:
            return self._spellers[script]
        with self._lock:
            if script not in self._spellers:
                self._spellers[script] = self._load_speller(script)
            return self._spellers[script]

    def _load_speller(self, script: str) -> Speller:
        if self._model in BUNDLED:
            return bundled_speller(script, self._glossary, self._choices)
        model: WordModel
        if self._from_file:
            model = load_model(Path(self._model))
        else:
            model = CommandModel(str(self._model).removeprefix(COMMAND_PREFIX), script)
        if self._choices.lexicon is not None:
            model = model.with_lexicon(self._choices.lexicon)
        return Speller(model, self._glossary, WordByWord(model))


def _checked(name: object, place: str) -> str:
    """A data frame has None or NaN in its empty cells."""
    if not isinstance(name, str):
        raise InputError(
            f"{place} is {reprlib.repr(name)}, not text; give a string, or '' for none"
        )
    return name


def _checked_entry(entry: tuple[object, object]) -> Pair:
    name = _checked(entry[0], "a name of the glossary")
    return Pair(name, _checked(entry[1], f"the glossary's spelling of {name}"))


def bundled_path(source_script: str) -> Path:
    """The file of the general model of words."""
    return model_path(source_script)


def speller_for(transliterator: Transliterator, name: str = "") -> Speller:
    """The speller that would spell `name`, for use inside the package. Without one, Arabic's."""
    return transliterator._speller(name)


def is_program(transliterator: Transliterator) -> bool:
    """Whether the model is an outside command."""
    return str(transliterator._model).startswith(COMMAND_PREFIX)


def announced(transliterator: Transliterator, names: Iterable[str]) -> Iterator[str]:
    """Yield `names` unchanged. An outside program first gets them in batches, which is faster."""
    if not is_program(transliterator):
        yield from names
        return
    stream = iter(names)
    while batch := list(islice(stream, _BATCH)):
        by_speller = defaultdict(list)
        for name in batch:
            by_speller[speller_for(transliterator, name)].append(name)
        for speller, its_names in by_speller.items():
            speller.spell_ahead(its_names)
        yield from batch


def train(
    pairs: Iterable[FilePath],
    out: FilePath,
    *,
    system: str = "default",
    dev: FilePath | None = None,
    reverse: bool = False,
    settings: Mapping[str, Any] | None = None,
    encoding: str | None = None,
) -> None:
    """Train `system` on name lists and save it as `out`. `reverse` reads Latin letters."""

    def read(path: FilePath) -> list[Pair]:
        return read_pairs(Path(path), encoding, reverse=reverse or system in ALWAYS_REVERSED)

    check_writable(Path(out))
    paths = [pairs] if isinstance(pairs, str | PathLike) else pairs
    listed = [pair for path in paths for pair in read(path)]
    model = train_model(system, listed, read(dev) if dev else (), settings)
    write_model(Path(out), model.stored)
