"""Moses' configuration: the `moses.ini` file and the flags that override it."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Self

from oovtranslit.errors import InputError
from oovtranslit.files.reading import read_lines

Sections = dict[str, list[str]]

TABLE_KINDS = ("PhraseDictionary", "ProbingPT", "Mmsapt", "RuleTable")

_ABBREVIATIONS = {
    "f": "config",
    "i": "input-file",
    "dl": "distortion-limit",
    "s": "stack",
    "b": "beam-threshold",
    "cbp": "cube-pruning-pop-limit",
    "du": "drop-unknown",
    "mu": "mark-unknown",
    "t": "report-segmentation",
    "tt": "report-segmentation-enriched",
    "th": "threads",
    "v": "verbose",
    "xi": "xml-input",
}
_FLAG = re.compile(r"--?([A-Za-z][\w-]*)")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


class Feature(NamedTuple):
    kind: str
    name: str
    arguments: dict[str, str]


@dataclass(frozen=True)
class MosesConfig:
    """`flags` are kept apart from `sections`, since Moses reads some only as flags."""

    path: Path
    sections: Sections
    flags: Sections

    def values(self, name: str) -> list[str] | None:
        return self.flags.get(name, self.sections.get(name))

    def first_value(self, name: str, default: str) -> str:
        values = self.values(name)
        return values[0] if values else default

    def is_on(self, name: str) -> bool:
        values = self.values(name)
        return values is not None and values[:1] not in (["0"], ["false"])

    def number(self, name: str, default: float, least: float = 0, most: float = 1e9) -> float:
        values = self.values(name)
        if not values:
            return default
        try:
            if least <= (number := float(values[0])) <= most:
                return number
        except ValueError:
            pass
        raise InputError(
            f"{self.path}: {name} is {values[0]!r}; give a number from {least:g} to {most:g}"
        )

    @cached_property
    def features(self) -> list[Feature]:
        features = []
        unnamed: Counter[str] = Counter()
        for line in self.sections.get("feature", []):
            kind, *words = line.split()
            if not all("=" in word for word in words):
                raise InputError(
                    f"{self.path}: the feature line {line!r} has a part that is not key=value; "
                    "a path with spaces must be given relative to the file"
                )
            arguments = dict(word.split("=", 1) for word in words)
            name = arguments.get("name") or f"{kind}{unnamed[kind]}"
            if "name" not in arguments:
                unnamed[kind] += 1
            features.append(Feature(kind, name, arguments))
        return features

    @cached_property
    def weights(self) -> dict[str, list[float]]:
        words = " ".join(self.sections.get("weight", []) + (self.values("weight-overwrite") or []))
        weights: dict[str, list[float]] = {}
        current = None
        for word in words.replace("=", "= ").split():
            if word.endswith("="):
                current = weights[word[:-1]] = []
            elif current is None or not _NUMBER.fullmatch(word):
                raise InputError(f"{self.path}: {word!r} among the weights; write `Name= 0.2 0.3`")
            else:
                current.append(float(word))
        return weights

    @cached_property
    def folder(self) -> Path:
        """Where relative paths start: beside the file if the models are there, else as in Moses."""
        paths = [Path(f.arguments["path"]) for f in self.features if "path" in f.arguments]
        for folder in (self.path.parent.resolve(), Path.cwd()):
            if all(_model_files(folder / path) for path in paths):
                return folder
        return self.path.parent.resolve()

    def model_files(self, feature: Feature) -> list[Path]:
        """The files behind a feature's path. Moses adds endings such as `.gz` or `.minphr`."""
        path = self.folder / feature.arguments.get("path", "")
        if "path" not in feature.arguments or not (files := _model_files(path)):
            raise InputError(f"{self.path}: {feature.name} needs the file {path}; mend its path=")
        return files

    def with_flags(self, flags: Mapping[str, list[str]]) -> Self:
        return replace(self, flags={**self.flags, **flags})

    def with_feature(self, line: str, name: str, weights: Sequence[float]) -> Self:
        features = [*self.sections.get("feature", []), f"{line} name={name}"]
        added = replace(self, sections={**self.sections, "feature": features})
        return added.with_weights({name: weights})

    def with_weights(self, changed: Mapping[str, Sequence[float]]) -> Self:
        weights = {**self.weights, **changed}
        lines = [f"{name}= {' '.join(f'{w:.6g}' for w in ws)}" for name, ws in weights.items()]
        flags = {name: values for name, values in self.flags.items() if name != "weight-overwrite"}
        return replace(self, sections={**self.sections, "weight": lines}, flags=flags)

    def with_table(self, path: Path, name: str, weight: float) -> Self:
        """Add a phrase table of one score as a further decoding path."""
        number = sum(feature.kind.startswith(TABLE_KINDS) for feature in self.features)
        mapping = self.sections.get("mapping", ["0 T 0"])
        # A line is "path kind table", or "kind table" for path 0.
        steps = [line.split() for line in mapping]
        paths = len({step[0] if len(step) == 3 else "0" for step in steps})
        mapped = replace(
            self, sections={**self.sections, "mapping": [*mapping, f"{paths} T {number}"]}
        )
        line = f"PhraseDictionaryMemory num-features=1 path={path} input-factor=0 output-factor=0"
        return mapped.with_feature(line, name, [weight])

    def lines(self) -> list[str]:
        """The file's text, without the flags."""
        lines = []
        for name, rows in self.sections.items():
            lines += [f"[{name}]", *rows, ""]
        return lines


def read_config(path: Path, flags: Mapping[str, list[str]] | None = None) -> MosesConfig:
    sections: Sections = {}
    current = None
    for number, line in enumerate(read_lines(path), 1):
        line = line.split("#")[0].strip()
        if header := re.fullmatch(r"\[\s*([\w-]+)\s*\]", line):
            current = sections.setdefault(_ABBREVIATIONS.get(header[1], header[1]), [])
        elif line:
            if current is None:
                raise InputError(
                    f"{path}, line {number}: text before any [section]; give a moses.ini"
                )
            current.append(line)
    if not sections.get("feature"):
        raise InputError(
            f"{path}: no [feature] section; give a moses.ini of Moses 2 or later "
            "(Moses' convert-moses-ini-to-v2.perl converts older ones)"
        )
    return MosesConfig(path, sections, dict(flags or {}))


def parse_flags(arguments: Sequence[str]) -> Sections:
    """Moses' command line: each `-name` with the values that follow it."""
    flags: Sections = {}
    current = None
    for argument in arguments:
        if flag := _FLAG.fullmatch(argument):
            current = flags[_ABBREVIATIONS.get(flag[1], flag[1])] = []
        elif current is None:
            raise InputError(f"{argument!r} follows no flag; write Moses flags like `-stack 100`")
        else:
            current.append(argument)
    return flags


def _model_files(path: Path) -> list[Path]:
    try:
        if path.is_dir():
            return sorted(child for child in path.iterdir() if child.is_file())
        if path.exists():
            return [path]
        return sorted(p for p in path.parent.iterdir() if p.name.startswith(f"{path.name}."))
    except OSError:
        return []
