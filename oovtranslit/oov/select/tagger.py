"""Name taggers: each gives every token's probability of being a name."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path

from oovtranslit.errors import InputError, OovTranslitError
from oovtranslit.extras import import_extra
from oovtranslit.files.name_list import ListedName, read_tags
from oovtranslit.oov.select.tagger_features import sentence_features
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import normalize

MODEL_FILE = Path(__file__).parents[1] / "models" / "names.crfsuite"
NAME, OTHER = "NAME", "O"


class Tagger(ABC):
    @abstractmethod
    def probabilities(self, sentence: Sentence) -> list[float]: ...


class CrfTagger(Tagger):
    """The bundled linear-chain CRF. Its strongest cue is that a word transliterates well."""

    def __init__(self, path: Path = MODEL_FILE) -> None:
        import pycrfsuite

        self._crf = pycrfsuite.Tagger()
        self._crf.open(str(path))
        self._lock = threading.Lock()

    def probabilities(self, sentence: Sentence) -> list[float]:
        features = sentence_features([token.raw for token in sentence.tokens])
        with self._lock:
            self._crf.set(features)
            return [self._crf.marginal(NAME, at) for at in range(len(features))]


class ListedTags(Tagger):
    """The user's own tags."""

    def __init__(self, names: Sequence[ListedName]) -> None:
        self._tags = {(name.line, name.token): name.probability for name in names}

    def probabilities(self, sentence: Sentence) -> list[float]:
        return [self._tags.get((sentence.number, normalize(t.raw)), 0.0) for t in sentence.tokens]


class CamelTagger(Tagger):
    """camel-tools' recogniser, which gives labels and no probabilities."""

    _SURE = 0.99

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

    def probabilities(self, sentence: Sentence) -> list[float]:
        with self._lock:
            labels = self._model.predict_sentence([token.raw for token in sentence.tokens])
        return [self._SURE if label.endswith(("PERS", "LOC")) else 0.0 for label in labels]


def open_tagger(name: str, encoding: str | None) -> Tagger:
    """`name` is the value of --tagger."""
    kind, _, folder = name.partition(":")
    if kind == "camel":
        return CamelTagger(folder)
    if name == "bundled":
        return CrfTagger()
    return ListedTags(read_tags(Path(name), encoding))
