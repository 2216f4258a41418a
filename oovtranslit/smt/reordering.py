"""The types of lexicalised reordering model, such as `hier-mslr-bidirectional-fe-allff`."""

from typing import NamedTuple

# A model's class for a phrase that is monotone, swapped, a jump to the left or one to the right.
_CLASSES = {
    "msd": (0, 1, 2, 2),
    "mslr": (0, 1, 2, 3),
    "monotonicity": (0, 1, 1, 1),
    "leftright": (0, 1, 1, 0),
}
_DIRECTIONS = {
    "backward": ("backward",),
    "unidirectional": ("backward",),
    "forward": ("forward",),
    "bidirectional": ("backward", "forward"),
}
_UNITS, _CONDITIONS, _GROUPINGS = ("wbe", "phrase", "hier"), ("f", "fe"), ("allff", "collapseff")


class ReorderingType(NamedTuple):
    """Word- and phrase-based models differ only in training."""

    is_hierarchical: bool
    classes: tuple[int, int, int, int]
    directions: tuple[str, ...]
    has_targets: bool
    is_collapsed: bool

    @property
    def weight_count(self) -> int:
        return len(self.directions) * self._weights_per_direction

    @property
    def column_count(self) -> int:
        """How many of a table line's scores are read."""
        return self._offset(self.directions[-1]) + max(self.classes) + 1

    def scores(self, direction: str) -> list[tuple[int, int]]:
        """The table's column and the weight for each orientation of native/decoder/orientation.hpp.

        A collapsed bidirectional model's forward columns start at the second score, and not after
        the backward ones. That is how Moses reads them, and so what the weights were tuned for.
        """
        if direction not in self.directions:
            return []
        monotone, swap, left, right = self.classes
        between_blocks = (monotone, swap) if self.is_hierarchical else (right, left)
        offset = self._offset(direction)
        return [
            (offset + own, offset if self.is_collapsed else offset + own)
            for own in (*self.classes, *between_blocks)
        ]

    @property
    def _weights_per_direction(self) -> int:
        return 1 if self.is_collapsed else max(self.classes) + 1

    def _offset(self, direction: str) -> int:
        return self.directions.index(direction) * self._weights_per_direction


def parse_reordering_type(text: str) -> ReorderingType | None:
    """None if Moses knows no such type. The parts may come in any order."""
    parts = text.split("-")
    groups = (_UNITS, _CLASSES, _DIRECTIONS, _CONDITIONS, _GROUPINGS)
    unit, classes, direction, condition, grouping = (
        next((part for part in reversed(parts) if part in group), None) for group in groups
    )
    if not classes or not condition or set(parts).difference(*groups):
        return None
    return ReorderingType(
        is_hierarchical=unit == "hier",
        classes=_CLASSES[classes],
        directions=_DIRECTIONS[direction or "backward"],
        has_targets=condition == "fe",
        is_collapsed=grouping == "collapseff",
    )
