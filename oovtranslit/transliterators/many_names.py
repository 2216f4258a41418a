"""Works through a stream of names in batches, on several cores and in order."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import groupby, islice, tee
from typing import TypeVar

from oovtranslit.batch_map import map_batches
from oovtranslit.bursts import in_bursts
from oovtranslit.errors import InputError
from oovtranslit.text.arabic import has_arabic
from oovtranslit.transliterators.staging import BATCH, map_in_stages
from oovtranslit.transliterators.transliterator import (
    Transliterator,
    announced,
    is_program,
    speller_for,
)

Result = TypeVar("Result")
_Numbered = tuple[int, str]


def map_names(
    function: Callable[[int, str], Result],
    model: Transliterator,
    names: Iterable[str],
    cores: int,
    *,
    is_live: bool = False,
) -> Iterator[Result]:
    """`function` gets each name with its number, from 1: maybe twice, or in another process.

    If the stream `is_live`, no result waits for a later name, so that a program at the other end
    of a pipe can converse.
    """
    map_burst = _map_with_program if is_program(model) else partial(_map_on_cores, cores=cores)
    return in_bursts(partial(map_burst, function, model), enumerate(names, 1), is_live=is_live)


def _map_with_program(
    function: Callable[[int, str], Result], model: Transliterator, names: Iterable[_Numbered]
) -> Iterator[Result]:
    """The program gets the names in batches of its own."""
    names, to_announce = tee(names)
    texts = announced(model, (name for _, name in to_announce))
    return (function(number, name) for name, (number, _) in zip(texts, names, strict=True))


def _map_on_cores(
    function: Callable[[int, str], Result],
    model: Transliterator,
    names: Iterator[_Numbered],
    cores: int,
) -> Iterator[Result]:
    """A name in a new script starts new workers, so that its models too are loaded only once."""
    examples: dict[bool, str] = {}

    def scripts_so_far(batch: list[_Numbered]) -> tuple[str, ...]:
        for _, name in batch:
            examples.setdefault(not has_arabic(name) and any(map(str.isalpha, name)), name)
        return tuple(examples.values())

    def work(batch: list[_Numbered]) -> tuple[list[Result], InputError | None]:
        results = []
        try:
            for result in map_in_stages(lambda item: function(*item), batch):
                results.append(result)
        except InputError as error:  # the names before it still get their answers
            return results, error
        return results, None

    def load_models(names: Iterable[str]) -> None:
        for name in names:
            speller_for(model, name)

    for seen, batches in groupby(iter(lambda: list(islice(names, BATCH)), []), scripts_so_far):
        answers = map_batches(work, batches, cores, load_models=partial(load_models, seen))
        for results, error in answers:
            yield from results
            if error:
                raise error
