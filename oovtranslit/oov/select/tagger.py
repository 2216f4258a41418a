"""Name taggers: each gives every token's probability of being a name."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from oovtranslit.errors import InputError, OovTranslitError
from oovtranslit.extras import import_extra
from oovtranslit.files.name_list import ListedName
from oovtranslit.oov.sentence import Sentence
from oovtranslit.text.arabic import has_arabic, normalize
from oovtranslit.text.clitics import prefix_splits
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.word_lists import frequency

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
        return [self._SURE * label.endswith(("PERS", "LOC")) for label in labels]


def sentence_features(words: Sequence[str]) -> list[list[str]]:
    described = [_word_features(word) for word in words]
    edge = ("edge",)
    features = []
    for at, (own, _) in enumerate(described):
        row = list(own)
        for offset in (-2, -1, 1):
            inside = 0 <= at + offset < len(words)
            outward = described[at + offset][1] if inside else edge
            row += [f"{offset}{feature}" for feature in outward[: 1 if offset == -2 else None]]
        features.append(row)
    return features


@lru_cache(30_000)
def _word_features(raw: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """A word's own features, and those that its neighbours see."""
    word = normalize(raw)
    if not has_arabic(word):
        shape = "number" if word[:1].isdigit() else "latin" if word.isalpha() else word[:1]
        return (f"shape={shape}",), (f"shape={shape}",)
    stems = [stem for _, stem in prefix_splits(word)]
    common = f"f={frequency('arabic', word):.0f}"
    sound = _sound(word)
    own = [f"w={word}", common, f"n={min(len(word), 10)}", sound, f"{common}{sound}"]
    own += [f"stem={stem}" for stem in stems]
    own += [f"p={word[:n]}" for n in (1, 2, 3)] + [f"s={word[-n:]}" for n in (1, 2, 3)]
    own += [f"g={word[at : at + 3]}" for at in range(1, len(word) - 3)]
    own += [f"has={letter}" for letter in "ةءعحضظصقثذغ" if letter in word]
    own.append(f"vowels={5 * sum(map(word.count, 'اوي')) // len(word)}")
    if len(stems) > 1:
        own += [f"bare{_sound(stems[-1])}", f"bare={frequency('arabic', stems[-1]):.0f}"]
    return tuple(own), (f"w={word}", f"stem={stems[-1]}", common, sound)


def _sound(word: str) -> str:
    """How much likelier the word is as a transliteration than its length suggests."""
    model = _sound_model()
    found = model.spell(model.familiar(word)[:25], 1)
    return f"e={max((found.evidence + 1.8 * len(word)) // 1.5, -6):.0f}" if found.texts else "e"


@cache
def _sound_model() -> WordModel:
    from oovtranslit.transliterators.joint.model import Effort, JointModel
    from oovtranslit.transliterators.model_file import read_model
    from oovtranslit.transliterators.transliterator import bundled_path

    return JointModel(read_model(bundled_path("arabic")), Effort(3, 8, 8.0))
