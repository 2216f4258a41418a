"""Finds every file that a decoder may read for a configuration."""

import os
import re
from pathlib import Path

from oovtranslit.smt.moses_flags import SIDE_FILES
from oovtranslit.smt.moses_ini import MosesConfig, files_behind

_NOT_READ = {*SIDE_FILES, "config", "input-file", "feature", "weight"}
_VALUE = re.compile(r"[^\s,=]+")


def files_read(config: MosesConfig) -> list[Path]:
    """Each feature and setting has its own names for files, so any value that names one counts."""
    files = []
    values = []
    for feature in config.features:
        if "path" in feature.arguments:
            files += config.model_files(feature)
        values += [value for key, value in feature.arguments.items() if key not in ("path", "name")]
    values += [
        row for name, rows in config.sections.items() if name not in _NOT_READ for row in rows
    ]
    named = [config.folder / word for value in values for word in _paths_in(value)]
    for name, given in config.flags.items():
        if name not in _NOT_READ:  # a flag's path starts at the user's folder, if it is there
            words = [word for value in given for word in _paths_in(value)]
            named += [
                Path(word) if os.path.isfile(word) else config.folder / word for word in words
            ]
    # Other folders, such as a script-dir, hold programs and not models.
    files += [own for path in named if not os.path.isdir(path) for own in files_behind(path)]
    return list(dict.fromkeys(files))


def _paths_in(value: str) -> list[str]:
    """The whole value and its parts, less the numbers."""
    return [word for word in (value, *_VALUE.findall(value)) if any(map(str.isalpha, word))]
