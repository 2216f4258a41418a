"""What a file's earlier lines say about the next one.

One rare name may read as damaged by chance, but a dozen in a row do not.
"""

import math
from collections.abc import Callable, Sequence

_STREAK, _STREAK_AFTER_SOUND_LINES, _LONG_STREAK = 3, 10, 20
_AGAINST_AN_ODD_LINE = 3.5


class History:
    def __init__(self) -> None:
        self.sound_lines = 0
        self.streak = 0
        """Lines that seemed damaged since the last one that was clearly sound."""
        self._damaged_lines = 0
        self._last_damaged = ""

    def note_sound(self) -> None:
        self.sound_lines += 1
        self.streak = 0

    def note_damaged(self, text: str) -> None:
        if text != self._last_damaged:  # lists repeat a name for each of its spellings
            self.streak += 1
            self._damaged_lines += 1
        self._last_damaged = text

    @property
    def is_sound(self) -> bool:
        return self.sound_lines > 1 and not self.streak

    @property
    def caution(self) -> float:
        """The further evidence, in log10, that an odd line needs in a file that is clean so far.

        It grows with the file, since a longer list holds rarer names.
        """
        sound_per_damaged = self.sound_lines / (self._damaged_lines + 1)
        if sound_per_damaged <= 1 or self.streak > 1:
            return 0.0
        return _AGAINST_AN_ODD_LINE + math.log10(sound_per_damaged)

    @property
    def is_damaged(self) -> bool:
        return self.streak >= (_STREAK_AFTER_SOUND_LINES if self.sound_lines > 1 else _STREAK)

    @property
    def is_damaged_throughout(self) -> bool:
        return self.streak >= _LONG_STREAK

    def look_ahead(
        self,
        texts: Sequence[str],
        is_sound: Callable[[str], bool],
        examine: Callable[[str], object],
    ) -> None:
        """`is_sound` needs no word list. `examine` notes what it finds in this history."""
        if (sound_lines := sum(map(is_sound, texts))) > 1:
            self.sound_lines = sound_lines
        elif len(texts) > _STREAK:
            for text in texts[:0:-1]:  # backwards, to end beside the first
                examine(text)
            if not self.is_damaged:
                self.streak = 0  # or these lines would count twice
