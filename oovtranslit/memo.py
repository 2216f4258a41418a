"""A bounded cache for values that are best computed many at a time."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Generic, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(Generic[Key, Value]):
    """Holds about `size` values. Threads may share it, and at worst compute a value twice.

    Values gather in one half, and when that is full it takes the place of the older half.
    """

    def __init__(self, size: int) -> None:
        self._half_size = size // 2
        self._recent: dict[Key, Value] = {}
        self._older: dict[Key, Value] = {}

    def get_all(
        self, keys: Iterable[Key], compute: Callable[[Collection[Key]], Mapping[Key, Value]]
    ) -> dict[Key, Value]:
        """`compute` is called once at most. A key that it leaves out is not remembered."""
        recent, older, wanted = self._recent, self._older, set(keys)
        values = {key: recent[key] for key in filter(recent.__contains__, wanted)}
        values |= {key: older[key] for key in filter(older.__contains__, wanted)}
        if missing := wanted.difference(values):
            values.update(compute(missing))
        recent.update(values)
        if len(recent) > self._half_size:
            self._recent, self._older = {}, recent
        return values
