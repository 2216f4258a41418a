"""The factors of a system's words, such as the lemma and the tag in `houses|house|NNS`."""

from dataclasses import dataclass

from oovtranslit.errors import InputError
from oovtranslit.smt.moses_ini import MosesConfig

SEPARATOR = "|"
"""Parts the factors in all that the stages write. A system may have a delimiter of its own."""
NO_VALUE = "UNK"
"""What Moses itself puts in the other factors of an unknown word."""

_NO_DELIMITER = "none"


@dataclass(frozen=True)
class Factors:
    """Moses numbers the factors of each side from 0."""

    source: tuple[int, ...] = (0,)
    """In the order of an input token, which starts with the word."""
    target: tuple[int, ...] = (0,)
    """All that the tables and generation steps fill."""
    printed: int = 0
    """The target factor that is the English word."""
    delimiter: str = SEPARATOR

    @classmethod
    def of(cls, config: MosesConfig) -> "Factors":
        steps = [own for own in config.features if own.is_table or own.kind == "Generation"]
        filled = _numbers(config, [step.arguments.get("output-factor", "0") for step in steps])
        printed, *_ = _numbers(config, config.values("output-factors") or ["0"])
        delimiter = config.first_value("factor-delimiter", SEPARATOR)
        return cls(
            source=tuple(_numbers(config, config.values("input-factors") or ["0"])),
            target=tuple(sorted({printed, *filled})),
            printed=printed,
            delimiter=SEPARATOR if delimiter == _NO_DELIMITER else delimiter,
        )

    @property
    def target_width(self) -> int:
        return self.target[-1] + 1

    def source_word(self, token: str) -> str:
        """A token with all its factors. One that a stage made up has only the word."""
        given = token.split(SEPARATOR)
        return self.delimiter.join(given + [NO_VALUE] * (len(self.source) - len(given)))

    def target_phrase(self, phrase: str) -> str:
        """Moses crashes on an English word that lacks a factor which some model reads."""
        return " ".join(map(self._target_word, phrase.split(" ")))

    def _target_word(self, word: str) -> str:
        factors = range(self.target_width)
        return self.delimiter.join(word if at in (0, self.printed) else NO_VALUE for at in factors)


def surface(token: str) -> str:
    """The word without its factors."""
    return token.partition(SEPARATOR)[0]


def _numbers(config: MosesConfig, values: list[str]) -> list[int]:
    words = " ".join(values).replace(",", " ").split()
    if not all(word.isascii() and word.isdigit() and len(word) == 1 for word in words):
        raise InputError(
            f"{config.path}: {' '.join(values)!r} as factors; give numbers from 0 to 9"
        )
    return [int(word) for word in words]
