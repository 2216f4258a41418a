"""Name taggers: each gives every token's probability of being a name, and of which kind."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from operator import add
from pathlib import Path
from typing import ClassVar

from oovtranslit.errors import InputError, OovTranslitError
from oovtranslit.extras import import_extra
from oovtranslit.files.name_list import ListedName, read_tags
from oovtranslit.oov.decisions import NAMES
from oovtranslit.oov.select.name_words import bundled_name_words
from oovtranslit.oov.select.tagger_features import Featurizer
from oovtranslit.oov.sentence import Sentence, Tag
from oovtranslit.text.arabic import normalize

MODEL_FILE = Path(__file__).parents[1] / "models" / "names.crfsuite"
FIRST, LATER, OTHER = "B-", "I-", "O"
"""A label is `OTHER`, or a kind after `FIRST` or `LATER`, for a name's first and later words."""

_NEGLIGIBLE = 1e-3


class Tagger(ABC):
    @abstractmethod
    def tags(self, sentence: Sentence) -> list[Tag]: ...

    def probabilities(self, sentence: Sentence) -> list[float]:
        return [tag.name for tag in self.tags(sentence)]


class CrfTagger(Tagger):
    """The bundled linear-chain CRF."""

    def __init__(self, path: Path = MODEL_FILE) -> None:
        import pycrfsuite

        self._crf = pycrfsuite.Tagger()
        self._crf.open(str(path))
        self._featurizer = Featurizer(bundled_name_words())
        self._lock = threading.Lock()

    def tags(self, sentence: Sentence) -> list[Tag]:
        features = self._featurizer.of_sentence([token.raw for token in sentence.tokens])
        with self._lock:
            self._crf.set(features)
            return [self._tag_at(at) for at in range(len(features))]

    def _tag_at(self, at: int) -> Tag:
        name = max(1 - self._crf.marginal(OTHER, at), 0.0)
        if name < _NEGLIGIBLE:  # as most words are
            return Tag(name)
        first = [self._crf.marginal(FIRST + kind, at) for kind in NAMES]
        later = [self._crf.marginal(LATER + kind, at) for kind in NAMES]
        return Tag(name, sum(later), *map(add, first, later))


class ListedTags(Tagger):
    """The user's own tags, which have no kinds and join no words."""

    def __init__(self, names: Sequence[ListedName]) -> None:
        self._tags = {(name.line, name.token): name.probability for name in names}

    def tags(self, sentence: Sentence) -> list[Tag]:
        words = (normalize(token.raw) for token in sentence.tokens)
        listed = (self._tags.get((sentence.number, word), 0.0) for word in words)
        return [Tag(name, 0.0, *[name / len(NAMES)] * len(NAMES)) for name in listed]


class CamelTagger(Tagger):
    """camel-tools' recogniser, which gives labels and no probabilities."""

    _SURE = 0.99
    _TAGS: ClassVar = {
        "B-PERS": Tag(_SURE, person=_SURE),
        "I-PERS": Tag(_SURE, later=_SURE, person=_SURE),
        "B-LOC": Tag(_SURE, place=_SURE),
        "I-LOC": Tag(_SURE, later=_SURE, place=_SURE),
    }

    def __init__(self, folder: str) -> None:
        recognizer = import_extra("camel_tools.ner", "camel", "camel-tools' tagger").NERecognizer
        try:
            self._model = recognizer(folder, use_gpu=False) if folder else recognizer.pretrained()
        except Exception as error:  # transformers raises many kinds for a missing model
            raise (InputError if folder else OovTranslitError)(
                f"cannot load camel-tools' recogniser ({str(error).splitlines()[0]}); "
                "run `camel_data -i ner-arabert`, or give --tagger camel:FOLDER"
            ) from error
        self._lock = threading.Lock()

    def tags(self, sentence: Sentence) -> list[Tag]:
        with self._lock:
            labels = self._model.predict_sentence([token.raw for token in sentence.tokens])
        return [self._TAGS.get(label, Tag(0.0)) for label in labels]


def open_tagger(name: str, encoding: str | None) -> Tagger:
    """`name` is the value of --tagger."""
    kind, _, folder = name.partition(":")
    if kind == "camel":
        return CamelTagger(folder)
    if name == "bundled":
        return CrfTagger()
    return ListedTags(read_tags(Path(name), encoding))
