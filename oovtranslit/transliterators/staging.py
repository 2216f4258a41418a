"""Lets code that spells one name at a time have its words searched many at a time.

A search, the network and the interpreter each push the others out of the processor's cache, so
taking turns word by word costs a third more than taking turns batch by batch. But which words a
name needs shows only deep inside the grammar. So each name is spelled as far as its first word
that has no answer yet. Then all those words are answered together, and the names are tried again.

An answer depends only on its request, so no result depends on the other names.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextvars import ContextVar
from typing import Any, TypeVar

from oovtranslit.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")
Request = TypeVar("Request", bound=Hashable)

BATCH = 64
"""How many items are staged together."""

_FEWEST_ITEMS = 4
_MOST_ROUNDS = 8

_AnswerAll = Callable[[Sequence[Any]], Sequence[Any]]
_answers: ContextVar[dict[tuple[_AnswerAll, Hashable], Any] | None] = ContextVar(
    "answers", default=None
)


class _NotAnsweredError(Exception):
    """Its arguments are those of `ask`."""


def ask(answer_all: Callable[[Sequence[Request]], Sequence[Result]], request: Request) -> Result:
    """The answer to one request. Under `map_in_stages`, it may interrupt the caller instead."""
    answers = _answers.get()
    if answers is None:
        return answer_all([request])[0]
    answer: Result | None = answers.get((answer_all, request))
    if answer is None:
        raise _NotAnsweredError(answer_all, request)
    return answer


def map_in_stages(function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """Like `map`, input errors included. `function` may get an item more than once."""
    for start in range(0, len(items), BATCH):
        batch = items[start : start + BATCH]
        results = _in_rounds(function, batch) if len(batch) >= _FEWEST_ITEMS else {}
        for at, item in enumerate(batch):
            yield results[at] if at in results else function(item)


def _in_rounds(function: Callable[[Item], Result], items: Sequence[Item]) -> dict[int, Result]:
    """The results by position, but for faulty items and those that ask for very many answers."""
    results: dict[int, Result] = {}
    answers: dict[tuple[_AnswerAll, Hashable], Any] = {}
    waiting = list(range(len(items)))
    token = _answers.set(answers)
    try:
        for _ in range(_MOST_ROUNDS):
            asked: dict[_AnswerAll, dict[Hashable, None]] = defaultdict(dict)
            trying, waiting = waiting, []
            for at in trying:
                try:
                    results[at] = function(items[at])
                except _NotAnsweredError as interruption:
                    answer_all, request = interruption.args
                    asked[answer_all][request] = None
                    waiting.append(at)
                except InputError:
                    pass  # it is raised again in its turn
            for answer_all, requests in asked.items():
                for request, answer in zip(requests, answer_all(list(requests)), strict=True):
                    answers[answer_all, request] = answer
    finally:
        _answers.reset(token)
    return results
