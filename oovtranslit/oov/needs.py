"""Stages say what they need and what they add, so that a row that lacks one fails at once."""

from collections.abc import Callable, Iterable
from enum import Enum
from typing import TypeVar

Stage = TypeVar("Stage")


class Fact(Enum):
    """What one stage can leave for a later one. Each value names a stage that adds it."""

    SURVEY = "survey_tagged_words"
    PARTS = "split_off_margins"
    PROTECTED_PIECES = "protect_pieces"
    CONVENTIONS = "settle_conventions"
    MENDED_WORDS = "mend_typing"
    TAGS = "tag"
    READINGS = "BestReadings"
    CHOICES = "note_choices"


def needs(*facts: Fact) -> Callable[[Stage], Stage]:
    return _declaring("needs", facts)


def adds(*facts: Fact) -> Callable[[Stage], Stage]:
    return _declaring("adds", facts)


def check_order(stages: Iterable[object]) -> None:
    added: set[Fact] = set()
    for stage in stages:
        for fact in getattr(stage, "needs", ()):
            if fact not in added:
                name = getattr(stage, "__name__", type(stage).__name__)
                wanted = fact.name.lower().replace("_", " ")
                raise ValueError(f"the stage {name} needs the {wanted}; put {fact.value} before it")
        added.update(getattr(stage, "adds", ()))


def _declaring(attribute: str, facts: tuple[Fact, ...]) -> Callable[[Stage], Stage]:
    def declare(stage: Stage) -> Stage:
        setattr(stage, attribute, facts)
        return stage

    return declare
