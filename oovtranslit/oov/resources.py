"""What the methods share in a run. Each part is loaded when it is first needed."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from oovtranslit.decoders.base import Decoder
from oovtranslit.errors import InputError
from oovtranslit.files.name_list import ListedName, read_tags
from oovtranslit.oov.known_words import KnownWords
from oovtranslit.oov.propose.morphology import CamelMorphology, Morphology
from oovtranslit.oov.propose.name_reader import NameReader
from oovtranslit.oov.propose.readings import WordReader
from oovtranslit.oov.select.tagger import CamelTagger, CrfTagger, ListedTags, Tagger
from oovtranslit.text.scheme import Scheme
from oovtranslit.transliterators.transliterator import Transliterator, speller_for


@dataclass
class Resources:
    transliterator: Transliterator
    scheme: Scheme
    open_decoder: Callable[[], Decoder]
    open_known_words: Callable[[], KnownWords | None]
    gold_names: list[ListedName] = field(default_factory=list)
    tagger_name: str = "bundled"
    morphology_database: Path | None = None
    encoding: str | None = None
    other_unknowns: str = "romanize"
    cased: bool = False
    threads: int = 1

    @property
    def decoder(self) -> Decoder:
        return self.open_decoder()

    @cached_property
    def known(self) -> KnownWords | None:
        return self.open_known_words()

    @cached_property
    def names(self) -> NameReader:
        speller = speller_for(self.transliterator)
        if speller.model.source_script != "arabic":
            raise InputError(
                f"the model reads {speller.model.source_script.capitalize()} letters; "
                "give --model one that was trained from Arabic"
            )
        return NameReader(speller)

    @cached_property
    def words(self) -> WordReader:
        database = self.morphology_database
        morphology = CamelMorphology(database) if database else Morphology()
        return WordReader(self.names, self.known, morphology, self.scheme)

    @cached_property
    def tagger(self) -> Tagger:
        kind, _, folder = self.tagger_name.partition(":")
        if kind == "camel":
            return CamelTagger(folder)
        if self.tagger_name == "bundled":
            return CrfTagger()
        return ListedTags(read_tags(Path(self.tagger_name), self.encoding))

    def load_user_files(self) -> None:
        """Load now what the user supplied, so that its faults show before any decoding."""
        if self.tagger_name != "bundled":
            _ = self.tagger
        if self.morphology_database:
            _ = self.words
        _ = self.names

    @cached_property
    def gold_by_line(self) -> dict[int, list[ListedName]]:
        by_line = defaultdict(list)
        for name in self.gold_names:
            by_line[name.line].append(name)
        return dict(by_line)
