"""Any outside transliterator, as a command that reads names and prints our TSV format."""

import math
import shlex
import threading
from collections import defaultdict
from collections.abc import Iterable
from contextlib import closing

from oovtranslit.errors import InputError
from oovtranslit.line_process import LineProcess
from oovtranslit.transliterators.base import Spellings, WordModel
from oovtranslit.transliterators.mixing import normalized, sort_spellings, sum_duplicates

_TIMEOUT_SECONDS = 3600
_MOST_REMEMBERED = 200_000
_EVIDENCE_PER_LETTER = -3.0  # a command gives no evidence, so a word's length stands in


class CommandModel(WordModel):
    """Runs the command once for each batch of words, without a shell.

    Scores between 0 and 1 are probabilities, and any others natural-log scores.
    """

    def __init__(self, command: str, source_script: str) -> None:
        try:
            self._arguments = shlex.split(command)
        except ValueError as error:
            raise InputError(
                f"cannot read the command {command!r}: {error}; mend its quotes"
            ) from None
        if not self._arguments:
            raise InputError(
                "the model command is empty; write --model 'command:PROGRAM ARGUMENTS'"
            )
        self.source_script = source_script
        self.target_script = "arabic" if source_script == "latin" else "latin"
        self._answers: dict[str, Spellings] = {}
        self._lock = threading.RLock()

    def spell(self, word: str, nbest: int) -> Spellings:
        with self._lock:
            self.spell_ahead([word])
            found = self._answers[word]
        return found.top(nbest)._replace(evidence=_EVIDENCE_PER_LETTER * len(word))

    def spell_ahead(self, words: Iterable[str]) -> None:
        with self._lock:
            if len(self._answers) > _MOST_REMEMBERED:
                self._answers.clear()
            if fresh := [word for word in dict.fromkeys(words) if word not in self._answers]:
                scored = self._ask(fresh)
                self._answers.update({word: _spellings(scored[word]) for word in fresh})

    def _ask(self, words: list[str]) -> dict[str, list[tuple[str, float]]]:
        """Each word's candidates, with their scores as the command printed them."""
        scored = defaultdict(list)
        name = f"the transliterator {self._arguments[0]}"
        with closing(LineProcess(name, self._arguments, None, _TIMEOUT_SECONDS)) as process:
            process.send("\n".join(words))
            for number, line in enumerate(process.remaining(), 1):
                try:
                    source, _, text, score = line.split("\t")
                    if text.strip() and math.isfinite(float(score)):
                        scored[source].append((text.strip().lower(), float(score)))
                except ValueError:
                    if line.strip():
                        raise process.failure(
                            f"printed {line[:60]!r} on line {number}",
                            "it must print source, rank, candidate and score, with tabs",
                        ) from None
        return scored


def _spellings(scored: list[tuple[str, float]]) -> Spellings:
    if all(0 < score <= 1 for _, score in scored):
        logprobs = sum_duplicates((text, math.log(score)) for text, score in scored)
        return sort_spellings(logprobs, evidence=0.0)
    return normalized(scored, len(scored))
