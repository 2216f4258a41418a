"""The models that the stages share. Each is loaded when it is first needed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from oovtranslit.decoders.base import Decoder
from oovtranslit.errors import InputError
from oovtranslit.oov.analyze.analysis import Analyzer, first_that_knows
from oovtranslit.oov.analyze.buckwalter import buckwalter_analyzer
from oovtranslit.oov.analyze.camel import CamelAnalyzer
from oovtranslit.oov.known_words import KnownWords, TableWords
from oovtranslit.oov.propose.name_reader import NameReader
from oovtranslit.oov.propose.senses import Lexicon
from oovtranslit.oov.select.tagger import CrfTagger, Tagger, open_tagger
from oovtranslit.text.scheme import Scheme
from oovtranslit.transliterators.names.arabic_grammar import ArabicGrammar
from oovtranslit.transliterators.names.places import Places
from oovtranslit.transliterators.transliterator import Transliterator, is_program, speller_for


@dataclass(frozen=True)
class Resources:
    transliterator: Transliterator
    scheme: Scheme
    open_decoder: Callable[[], Decoder]
    open_known_words: Callable[[], KnownWords | None]
    tagger_name: str = "bundled"
    morphology_database: Path | None = None
    encoding: str | None = None
    other_unknowns: str = "romanize"
    cased: bool = False
    threads: int = 1
    dictionary: bool = True
    """Whether Buckwalter's tables, which are GPL-2, analyse and gloss words."""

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

    @property
    def places(self) -> Places | None:
        """Only the bundled transliterators know places, and only unless they are turned off."""
        grammar = self.names.speller.grammar
        return grammar.places if isinstance(grammar, ArabicGrammar) else None

    @cached_property
    def analyzer(self) -> Analyzer:
        """The user's database, and for the words that it lacks the dictionary."""
        analyzers: list[Analyzer] = []
        if self.morphology_database:
            analyzers.append(CamelAnalyzer(self.morphology_database))
        if self.dictionary:
            analyzers.append(buckwalter_analyzer())
        return first_that_knows(analyzers)

    @cached_property
    def lexicon(self) -> Lexicon:
        return Lexicon(self.analyzer, self.known, self.scheme)

    @cached_property
    def tagger(self) -> Tagger:
        return open_tagger(self.tagger_name, self.encoding)

    @cached_property
    def bundled_tagger(self) -> Tagger:
        return CrfTagger()

    @property
    def starts_programs(self) -> bool:
        """Whether spelling words starts an outside program."""
        return is_program(self.transliterator)

    @property
    def can_be_forked(self) -> bool:
        """Outside programs answer only the process that started them, and torch may hang."""
        if is_program(self.transliterator) or self.tagger_name.partition(":")[0] == "camel":
            return False
        return self.known is None or isinstance(self.known, TableWords)

    def load_user_files(self) -> None:
        """Load now what the user supplied, so that its faults show before any decoding."""
        if self.tagger_name != "bundled":
            _ = self.tagger
        if self.morphology_database:
            _ = self.analyzer
        _ = self.names
