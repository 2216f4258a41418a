"""Name taggers: each gives every token's probability of being a name, and part of a person's."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import ClassVar

from oovtranslit.errors import InputError, OovTranslitError
from oovtranslit.extras import import_extra
from oovtranslit.files.name_list import ListedName, read_tags
from oovtranslit.oov.select.name_words import bundled_name_words
from oovtranslit.oov.select.tagger_features import Featurizer
from oovtranslit.oov.sentence import Sentence, Tag
from oovtranslit.text.arabic import normalize

MODEL_FILE = Path(__file__).parents[1] / "models" / "names.crfsuite"
FIRST, LATER, NAME, OTHER = "B-PER", "I-PER", "NAME", "O"
"""The labels: a person's first word and later words, any other name, and no name."""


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
        first, later = self._crf.marginal(FIRST, at), self._crf.marginal(LATER, at)
        return Tag(min(first + later + self._crf.marginal(NAME, at), 1.0), first, later)


class ListedTags(Tagger):
    """The user's own tags, which do not tell people from other names."""

    def __init__(self, names: Sequence[ListedName]) -> None:
        self._tags = {(name.line, name.token): name.probability for name in names}

    def tags(self, sentence: Sentence) -> list[Tag]:
        words = (normalize(token.raw) for token in sentence.tokens)
        return [Tag(self._tags.get((sentence.number, word), 0.0)) for word in words]


class CamelTagger(Tagger):
    """camel-tools' recogniser, which gives labels and no probabilities."""

    _SURE = 0.99
    _TAGS: ClassVar = {
        "B-PERS": Tag(_SURE, first=_SURE),
        "I-PERS": Tag(_SURE, later=_SURE),
        "B-LOC": Tag(_SURE),
        "I-LOC": Tag(_SURE),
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
