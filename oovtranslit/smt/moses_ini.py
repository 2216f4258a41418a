"""Moses' configuration: the `moses.ini` file and the flags that override it."""

import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Self

from oovtranslit.errors import InputError
from oovtranslit.files.reading import read_lines
from oovtranslit.progress import log
from oovtranslit.smt.moses_flags import ABBREVIATIONS, Sections
from oovtranslit.smt.old_format import convert_old_format, is_old_setting

TABLE_KINDS = ("PhraseDictionary", "ProbingPT", "Mmsapt", "RuleTable")

_OFF = ("0", "false", "no", "n")
_KEEP_WEIGHT = "x"
_FIRST_CHART_ALGORITHM = 3
_BATCHED_STACK_SEARCH = 4
# Settings with a line for each decoding path, and Moses' defaults for them.
_FOR_EACH_PATH = {"decoding-graph-backoff": "0", "max-chart-span": "20"}
_FEATURE_EDITS = ("feature-add", "weight-add", "feature-overwrite", "feature-name-overwrite")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


class Feature(NamedTuple):
    kind: str
    name: str
    arguments: dict[str, str]

    @property
    def is_table(self) -> bool:
        return self.kind.startswith(TABLE_KINDS)

    @property
    def line(self) -> str:
        """With its name, so that it keeps its weights wherever it stands."""
        arguments = {**self.arguments, "name": self.name}
        return " ".join([self.kind, *(f"{key}={value}" for key, value in arguments.items())])

    def is_on(self, argument: str) -> bool:
        return self.arguments.get(argument, "0").lower() not in _OFF

    def with_arguments(self, changed: Mapping[str, str]) -> "Feature":
        return self._replace(arguments={**self.arguments, **changed})


@dataclass(frozen=True)
class MosesConfig:
    """`flags` are kept apart from `sections`, since Moses reads some only as flags."""

    path: Path
    sections: Sections
    flags: Sections
    ignored_sections: tuple[str, ...] = ()
    """Moses takes a setting's short name only as a flag, and passes over such a section."""

    def values(self, name: str) -> list[str] | None:
        return self.flags.get(name, self.sections.get(name))

    def first_value(self, name: str, default: str) -> str:
        values = self.values(name)
        return values[0] if values else default

    def is_on(self, name: str) -> bool:
        values = self.values(name)
        return values is not None and not (values and values[0].lower() in _OFF)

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
        """In `weight-overwrite`, an `x` keeps the weight that stood in its place."""
        words = " ".join(self.sections.get("weight", []) + (self.values("weight-overwrite") or []))
        weights: dict[str, list[float]] = {}
        current = None
        earlier: list[float] = []
        for word in words.replace("=", "= ").split():
            if word.endswith("="):
                earlier = weights.get(word[:-1], [])
                current = weights[word[:-1]] = []
            elif word == _KEEP_WEIGHT and current is not None and len(current) < len(earlier):
                current.append(earlier[len(current)])
            elif current is None or not _NUMBER.fullmatch(word):
                raise InputError(f"{self.path}: {word!r} among the weights; write `Name= 0.2 0.3`")
            else:
                current.append(float(word))
        return weights

    def weights_of(self, feature: Feature) -> list[float]:
        """Moses gives 1 to each score that has no weight."""
        width = feature.arguments.get("num-features", "1")
        return self.weights.get(feature.name) or [1.0] * (int(width) if width.isdecimal() else 1)

    @property
    def steps(self) -> list[list[str]]:
        """The lines of [mapping]: a path's number, T or G, and a table's number."""
        return [["0", *line.split()][-3:] for line in self.sections.get("mapping", ["0 T 0"])]

    @property
    def main_table(self) -> Feature:
        """The table of the first step. It need not be the first, as in a multi-model."""
        tables = {str(at): own for at, own in enumerate(f for f in self.features if f.is_table)}
        if (number := self.steps[0][-1]) not in tables:
            raise InputError(
                f"{self.path}: [mapping] starts with phrase table {number}, which [feature] lacks; "
                "add a PhraseDictionaryMemory feature, or mend the number"
            )
        return tables[number]

    @property
    def is_chart(self) -> bool:
        """Whether the model is hierarchical or syntactic, and not phrase-based."""
        algorithm = self.number("search-algorithm", 0)
        return algorithm >= _FIRST_CHART_ALGORITHM and algorithm != _BATCHED_STACK_SEARCH

    @cached_property
    def folder(self) -> Path:
        """Where relative paths start: beside the file if the models are there, else as in Moses."""
        paths = [Path(f.arguments["path"]) for f in self.features if "path" in f.arguments]
        for folder in (self.path.parent.resolve(), Path.cwd()):
            if all(files_behind(folder / path) for path in paths):
                return folder
        return self.path.parent.resolve()

    def model_files(self, feature: Feature) -> list[Path]:
        """The files behind a feature's path. Moses adds endings such as `.gz` or `.minphr`."""
        path = self.folder / feature.arguments.get("path", "")
        if "path" not in feature.arguments or not (files := files_behind(path)):
            raise InputError(f"{self.path}: {feature.name} needs the file {path}; mend its path=")
        return files

    def with_flags(self, flags: Mapping[str, list[str]]) -> Self:
        return replace(self, flags={**self.flags, **flags})

    def with_features(self, features: Sequence[Feature]) -> Self:
        lines = [feature.line for feature in features]
        return replace(self, sections={**self.sections, "feature": lines})

    def with_feature(self, line: str, name: str, weights: Sequence[float]) -> Self:
        features = [*self.sections.get("feature", []), f"{line} name={name}"]
        added = replace(self, sections={**self.sections, "feature": features})
        return added.with_weights({name: weights})

    def with_weights(self, changed: Mapping[str, Sequence[float]]) -> Self:
        weights = {**self.weights, **changed}
        lines = [f"{name}= {' '.join(f'{w:.6g}' for w in ws)}" for name, ws in weights.items()]
        flags = {name: values for name, values in self.flags.items() if name != "weight-overwrite"}
        return replace(self, sections={**self.sections, "weight": lines}, flags=flags)

    def with_table(self, line: str, name: str, weight: float) -> Self:
        """Adds a phrase table of one score as a further decoding path, which is always tried."""
        number = sum(feature.is_table for feature in self.features)
        paths = len({path for path, _, _ in self.steps})
        mapping = [*map(" ".join, self.steps), f"{paths} T {number}"]
        sections = {**self.sections, "mapping": mapping}
        flags = {key: values for key, values in self.flags.items() if key not in _FOR_EACH_PATH}
        for key, default in _FOR_EACH_PATH.items():
            if given := self.values(key):
                sections[key] = given[:paths] + [default] * (paths + 1 - len(given[:paths]))
        mapped = replace(self, sections=sections, flags=flags)
        return mapped.with_feature(f"{line} num-features=1", name, [weight])

    def lines(self) -> list[str]:
        """The file's text, without the flags."""
        lines = []
        for name, rows in self.sections.items():
            lines += [f"[{name}]", *rows, ""]
        return lines


def read_config(path: Path, flags: Mapping[str, list[str]] | None = None) -> MosesConfig:
    """Either format. The flags that add or change features are worked into the sections."""
    written = _read_sections(path)
    ignored = tuple(name for name in written if name in ABBREVIATIONS)
    sections = {name: rows for name, rows in written.items() if name not in ignored}
    flags = dict(flags or {})
    if "feature" not in sections and "ttable-file" in sections:
        for name in filter(is_old_setting, list(flags)):
            given = flags.pop(name)
            sections[name] = [*given, *sections.get(name, [])[len(given) :]]
        sections = convert_old_format(path, sections)
    if "feature" not in sections:
        raise InputError(f"{path}: no [feature] or [ttable-file] section; give a moses.ini")
    edits = {name: flags.pop(name, sections.pop(name, [])) for name in _FEATURE_EDITS}
    return _with_feature_edits(MosesConfig(path, sections, flags, ignored), edits)


def warn_of_ignored_sections(config: MosesConfig) -> None:
    for name in config.ignored_sections:
        log.warning(
            "%s: [%s] is ignored, as in Moses, which takes short names only as flags; write [%s]",
            *(config.path, name, ABBREVIATIONS[name]),
        )


def _read_sections(path: Path) -> Sections:
    """As in Moses, a section without lines counts for nothing."""
    sections: Sections = {}
    name = None
    for number, line in enumerate(read_lines(path, mend=False), 1):
        line = line.split("#")[0].strip()
        if header := re.match(r"\[\s*([\w-]+)\s*\]", line):
            name = header[1]
        elif line and name is None:
            raise InputError(f"{path}, line {number}: text before any [section]; give a moses.ini")
        elif line and name:
            sections.setdefault(name, []).append(line)
    return sections


def _with_feature_edits(config: MosesConfig, edits: Sections) -> MosesConfig:
    """Moses' settings that add a feature, or change a feature's kind or arguments."""
    if not any(edits.values()):
        return config
    pairs = " ".join(edits["feature-name-overwrite"]).split()
    new_kinds = dict(zip(pairs[::2], pairs[1::2], strict=False))
    lines = [line.split() for line in config.sections["feature"] + edits["feature-add"]]
    sections = {
        **config.sections,
        "feature": [" ".join([new_kinds.get(kind, kind), *rest]) for kind, *rest in lines],
        "weight": edits["weight-add"] + config.sections.get("weight", []),
    }
    config = replace(config, sections=sections)
    features = {feature.name: feature for feature in config.features}
    for name, *words in filter(None, map(str.split, edits["feature-overwrite"])):
        if name not in features or not all("=" in word for word in words):
            raise InputError(
                f"{config.path}: feature-overwrite names no feature {name}, or has a part that is "
                "not key=value; write `Name key=value`"
            )
        features[name] = features[name].with_arguments(dict(word.split("=", 1) for word in words))
    return config.with_features(list(features.values()))


def files_behind(path: Path) -> list[Path]:
    """A folder's files, or a file and those beside it that add an ending such as `.minphr`."""
    # A path such as `corpus.` is the start of its files' names already.
    start = f"{path.name}." if path.name[-1:].isalnum() else path.name
    try:
        if path.is_dir():
            return sorted(child for child in path.rglob("*") if child.is_file())
        itself = [path] if path.exists() else []
        beside = (own for own in path.parent.iterdir() if own.name.startswith(start))
        return itself + sorted(own for own in beside if own.is_file() and own != path)
    except OSError:
        return [path] if os.path.exists(path) else []
