"""What training starts from and what it learns, as the types that each system extends."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple, Self

from msgspec import Struct

from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.training.word_pairs import script_of

# A letter is rare if it makes up less than one in so many of the training words' letters.
_RARE_ONE_IN = 2000


class Alphabet(Struct, frozen=True, kw_only=True):
    """The scripts of a model, such as "arabic" and "latin", and the letters that it reads."""

    source_script: str
    target_script: str
    source_letters: str
    rare_letters: str

    @classmethod
    def of(cls, pairs: Sequence[Pair]) -> Self:
        counts = Counter(letter for pair in pairs for letter in pair.source)
        least = counts.total() / _RARE_ONE_IN
        return cls(
            source_script=script_of(pair.source for pair in pairs),
            target_script=script_of(pair.target for pair in pairs),
            source_letters="".join(sorted(counts)),
            rare_letters="".join(sorted(letter for letter in counts if counts[letter] < least)),
        )


class TrainingData(NamedTuple):
    """Pairs of single, lower-case words. `dev` may be empty; `alphabet` is that of `pairs`."""

    pairs: Sequence[Pair]
    dev: Sequence[Pair]
    alphabet: Alphabet


class Settings(Struct, frozen=True):
    """What `train --set` can change. Each field has a default, and each number a range."""

    def needs_pairs(self) -> bool:
        return True


class Parameters(Struct, frozen=True, kw_only=True):
    """What a system learns. The names of the fields are part of the model file's format."""

    alphabet: Alphabet
