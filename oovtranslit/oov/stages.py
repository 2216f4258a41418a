"""The kinds of stage, and the context that each is given. docs/architecture.md has an example."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol, TypeVar, cast

from oovtranslit.decoders.base import Decoder
from oovtranslit.files.name_list import ListedName
from oovtranslit.oov.decisions import Decision, Outcome, Span
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.tuning import Tuning

Derived = TypeVar("Derived")
Survey = Mapping[str, str]
"""Words that a method picked from the whole text: the decoder's form, and the form as typed."""


@dataclass(frozen=True)
class Context:
    """All that a stage may read besides its own input."""

    resources: Resources
    tuning: Tuning
    gold_names: Mapping[int, Sequence[ListedName]] = field(default_factory=dict)
    """By line. Only the oracles read them."""
    survey: Survey = field(default_factory=dict)
    batch: Sequence[Sentence] = ()
    """Until the spans are encoded: the whole documents that are in hand."""

    def document_of(self, sentence: Sentence) -> Sequence[Sentence]:
        return self._documents[sentence.document_key]

    def derived_from_document(
        self, sentence: Sentence, derive: Callable[[Sequence[Sentence]], Derived]
    ) -> Derived:
        """`derive` of the sentence's document, computed once for all its sentences."""
        key = (sentence.document_key, derive)
        if key not in self._derived:
            self._derived[key] = derive(self.document_of(sentence))
        return cast(Derived, self._derived[key])

    @cached_property
    def _derived(self) -> dict[object, object]:
        return {}

    @cached_property
    def _documents(self) -> dict[str | int, list[Sentence]]:
        documents = defaultdict(list)
        for sentence in self.batch:
            documents[sentence.document_key].append(sentence)
        return documents


Surveyor = Callable[[Iterable[Sentence], Context], Survey]
"""Reads the whole text before any of it is translated."""

Cutter = Callable[[Sentence, Context], Sequence[Sentence]]
"""Cuts a sentence into parts that are translated apart, or pass as typed."""

Mender = Callable[[Sequence[Sentence], Context], Sequence[Sentence]]
"""Rewrites the tokens of a batch of whole documents, so that an outside program starts once."""

Preparer = Callable[[Sentence, Context], Sentence]
"""Tags a sentence, or rewrites its tokens."""

Selector = Callable[[Sentence, Context], Iterable[Span]]
"""Picks the spans to mend. A span that overlaps an earlier one is passed over."""

Proposer = Callable[[Sequence[Span], Context], Iterable[Decision]]
"""Offers options for those of a batch's spans that it can. The next proposer gets the rest."""

Renderer = Callable[[Outcome, Context], Outcome]
"""Works the decoder's answer, or the first pass, into the result."""

Reviser = Callable[[Sequence[Outcome], Context], Sequence[Outcome]]
"""Like a renderer, for all the sentences of one document."""

Fitter = Callable[[Sequence[str], Sequence[Sentence]], Sequence[str]]
"""Fits the finished texts of a line's parts to each other."""


class Encoder(Protocol):
    """Hands the options to the decoder, which must be set up to read them."""

    def request(
        self, sentence: Sentence, decisions: Sequence[Decision], context: Context
    ) -> str | None:
        """The decoder's input, or None where the first pass will do."""

    def decoder(self, context: Context) -> AbstractContextManager[Decoder]: ...
