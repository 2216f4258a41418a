"""The settings of a run. Flags, TOML keys and keyword arguments have the same names."""

import os
import shlex
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from oovtranslit.errors import InputError
from oovtranslit.files.reading import read_lines
from oovtranslit.methods.names import method_class, method_name
from oovtranslit.oov.tuning import Tuning
from oovtranslit.text.scheme import BUCKWALTER_CHOICES

FORMAT_VERSION = 1
OTHER_UNKNOWNS = ("romanize", "drop", "keep")

_TUNING_FIELDS = tuple(entry.name for entry in fields(Tuning))
_FILES = (
    "config",
    "source",
    "out",
    "reference",
    "names",
    "docs",
    "glossary",
    "lexicon",
    "morphology",
)
_FILES_OR_NAMES = ("model", "tagger", "moses")
_CHOICES = {"buckwalter": ("", *BUCKWALTER_CHOICES), "other_unknowns": OTHER_UNKNOWNS}


@dataclass(frozen=True)
class Settings:
    """An empty string is a setting that is not given. `tuning[""]` is for every method."""

    config: str = ""
    source: str = ""
    out: str = ""
    reference: list[str] = field(default_factory=list)
    method: list[str] = field(default_factory=list)
    names: str = ""
    docs: str = ""
    tokenized: bool = False
    buckwalter: str = ""
    encoding: str = ""
    cased: bool = False
    skip_long: bool = False
    moses: str = ""
    embedded: bool = False
    moses_flags: str = ""
    weights: dict[str, list[float]] = field(default_factory=dict)
    threads: int = 1
    timeout: float = 3600.0
    scheduler: str = ""
    model: str = "default"
    glossary: str = ""
    lexicon: str = ""
    tagger: str = "bundled"
    morphology: str = ""
    other_unknowns: str = "romanize"
    tuning: dict[str, dict[str, Any]] = field(default_factory=dict)

    def tuning_of(self, method: str) -> Tuning:
        changes = {**self.tuning.get(method, {}), **self.tuning.get("", {})}
        return replace(method_class(method).defaults, **changes)

    def require(self, *names: str) -> None:
        for name in names:
            if not getattr(self, name):
                raise InputError(
                    f"no {name} is set; give --{name}, or `{name}` in a --settings file"
                )


def make_settings(given: Mapping[str, Any]) -> Settings:
    """Settings from the file under "settings", if any, and from the rest, which wins."""
    given = {key: value for key, value in given.items() if value is not None}
    settings = Settings()
    if path := given.pop("settings", None):
        settings = _applied(settings, _read_toml(Path(path)), f"{path}: ")
    return _applied(settings, given, "")


def anchored(settings: Settings, folder: Path) -> Settings:
    """`settings` with its relative paths starting at `folder`."""
    changes: dict[str, Any] = _anchored_values(vars(settings), folder)
    return replace(settings, **changes)


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        values = tomllib.loads("\n".join(read_lines(path)))
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{path}: not valid TOML ({error}); write lines like `threads = 2`"
        ) from None
    if (version := values.pop("version", FORMAT_VERSION)) != FORMAT_VERSION:
        raise InputError(f"{path}: settings version {version!r} is unknown; upgrade oovtranslit")
    return _anchored_values({k.replace("-", "_"): v for k, v in values.items()}, path.parent)


def _anchored_values(values: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    def anchor(key: str, value: Any) -> Any:
        if isinstance(value, list):
            return [anchor(key, item) for item in value]
        if not isinstance(value, str) or value in ("", "-", getattr(Settings(), key, None)):
            return value
        is_file = key in _FILES or (key in _FILES_OR_NAMES and os.path.isfile(folder / value))
        return str(folder / value) if is_file else value

    return {key: anchor(key, value) for key, value in values.items()}


def _applied(settings: Settings, values: Mapping[str, Any], where: str) -> Settings:
    changes: dict[str, Any] = {}
    tuning = dict(settings.tuning)
    try:
        for key, value in values.items():
            if key in _TUNING_FIELDS:
                tuning[""] = _checked_tuning({**tuning.get("", {}), key: value})
            elif key == "tuning" and isinstance(value, Mapping):
                tuning |= {method_name(name): _checked_tuning(own) for name, own in value.items()}
            else:
                changes[key] = _checked(key, value)
    except InputError as error:
        raise InputError(f"{where}{error}") from None
    return replace(settings, **changes, tuning=tuning)


def _checked_tuning(values: Any) -> dict[str, Any]:
    if not isinstance(values, Mapping) or set(values) - set(_TUNING_FIELDS):
        raise InputError(f"a method's tuning can set only {', '.join(_TUNING_FIELDS)}; mend it")
    Tuning(**values)
    return dict(values)


def _checked(key: str, value: Any) -> Any:
    defaults = vars(Settings())
    if key not in defaults:
        raise InputError(f"unknown setting {key!r}; `oovtranslit run --help` lists them")
    default = defaults[key]
    if isinstance(default, list):
        items = value if isinstance(value, list | tuple) else [value]
        return [*map(method_name if key == "method" else lambda v: _checked("source", v), items)]
    value = os.fspath(value) if isinstance(value, os.PathLike) else value
    value = float(value) if type(default) is float and type(value) is int else value
    if type(value) is not type(default):
        raise InputError(f"{key} is {value!r}; give a value of type {type(default).__name__}")
    if key in _CHOICES and value not in _CHOICES[key]:
        raise InputError(
            f"{key} is {value!r}; choose from {', '.join(filter(None, _CHOICES[key]))}"
        )
    if (key == "threads" and not 0 < value <= 1024) or (key == "timeout" and not 0 < value < 1e9):
        raise InputError(f"{key} is {value!r}; give a sensible number above 0")
    if key == "weights" and not all(
        isinstance(ws, list) and all(type(w) in (int, float) for w in ws) for ws in value.values()
    ):
        raise InputError("weights must be lists of numbers; write them like `LM0 = [0.5]`")
    if key == "moses_flags":
        try:
            shlex.split(value)
        except ValueError as error:
            raise InputError(f"moses_flags: {error}; mend its quotes") from None
    return value
