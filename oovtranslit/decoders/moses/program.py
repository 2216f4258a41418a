"""What a Moses program supports, from the usage text that it prints without arguments."""

import contextlib
import os
import re
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

_SECONDS_TO_ANSWER = 10
# `  --stack`, `  -s [ --stack ]`, or in Moses 3.0 a tab and `-stack (s):`.
_SETTING = re.compile(r"^(?:  (?:-\w \[ )?--|\t-)([\w-]+)", re.MULTILINE)
# On one line, or in Moses 2.1 on a line each.
_FEATURES = re.compile(r"^Available feature functions:\n((?:.+\n)+)", re.MULTILINE)
_SETTING_OF_MOSES2_ALONE = "cpu-affinity-offset"
# Every build lists the flag for threads, but only one without them has this message.
_REFUSAL_OF_THREADS = b"moses not built with thread support"


@dataclass(frozen=True)
class Program:
    """One that does not answer, such as a wrapper script, is taken for today's Moses."""

    path: Path
    settings: frozenset[str] = frozenset()
    features: frozenset[str] = frozenset()
    has_threads: bool = True

    @classmethod
    def ask(cls, path: Path) -> "Program":
        usage = _usage(path.absolute())
        features = _FEATURES.search(usage)
        return cls(
            path.absolute(),
            settings=frozenset(_SETTING.findall(usage) if features else []),
            features=frozenset(features[1].split() if features else []),
            has_threads=not _contains(path, _REFUSAL_OF_THREADS),
        )

    @property
    def is_moses2(self) -> bool:
        return _SETTING_OF_MOSES2_ALONE in self.settings

    @property
    def is_moses3(self) -> bool:
        """Or older: the setting came in July 2015."""
        return not self.has_setting("unknown-word-prefix") and not self.is_moses2

    @property
    def name(self) -> str:
        return "Moses2" if self.is_moses2 else "Moses"

    def has_setting(self, name: str) -> bool:
        return not self.settings or name in self.settings

    def has_feature(self, kind: str) -> bool:
        return not self.features or kind in self.features


def _contains(path: Path, message: bytes) -> bool:
    with contextlib.suppress(OSError):
        return message in path.read_bytes()
    return False


def _usage(path: Path) -> str:
    """Empty if the program cannot start, which the first real start then reports."""
    with tempfile.TemporaryFile() as said:
        with (
            contextlib.suppress(OSError),
            subprocess.Popen(
                [path], stdin=subprocess.DEVNULL, stdout=said, stderr=said, start_new_session=True
            ) as child,
        ):
            try:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    child.wait(_SECONDS_TO_ANSWER)
            finally:
                if child.returncode is None:
                    os.killpg(child.pid, signal.SIGKILL)
        said.seek(0)
        return said.read().decode(errors="replace")
