"""The settings of a run. Flags, TOML keys and keyword arguments have the same names.

The annotations of `Settings` and `Tuning` are the schema. Each description ends the sentence
"give …" in the error for a wrong value.
"""

import difflib
import os
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, Literal, get_type_hints

import msgspec
from msgspec import Meta

from oovtranslit.errors import InputError
from oovtranslit.limits import MOST_THREADS
from oovtranslit.methods.names import method_name
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.tuning import Tuning, between
from oovtranslit.parallel import allowed_cores
from oovtranslit.runs.settings_file import read_settings_file

Text = Annotated[str, Meta(description="text, in quotes in a settings file")]
Switch = Annotated[bool, Meta(description="true or false")]
SwitchOrNone = Annotated[bool | None, Meta(description="true or false")]
Probability = Annotated[float, Meta(ge=0, le=1, description="a probability from 0 to 1")]
File = Annotated[str, Meta(description="a file's path")]
Files = Annotated[list[str], Meta(description="a file's path, or a list of them")]
FileOrName = Annotated[str, Meta(description="a name or a file's path")]
Methods = Annotated[list[str], Meta(description="a method's name, or a list of them")]
Weights = Annotated[dict[str, list[float]], Meta(description="lists of numbers, as in LM0 = [0.5]")]
Seconds = Annotated[float, Meta(gt=0, lt=1e9, description="a number of seconds above 0")]
Side = Annotated[Literal["", "input", "system", "both"], Meta(description="input, system or both")]
Remedy = Annotated[Literal["romanize", "drop", "keep"], Meta(description="romanize, drop or keep")]


@dataclass(frozen=True)
class Settings:
    """An empty string is a setting that is not given."""

    config: File = ""
    source: File = ""
    out: File = ""
    reference: Files = field(default_factory=list)
    method: Methods = field(default_factory=list)
    names: File = ""
    docs: File = ""
    tokenized: Switch = False
    buckwalter: Side = ""
    encoding: Text = ""
    cased: SwitchOrNone = None
    """None leaves it to the phrase table."""
    truecase: File = ""
    mark_doubtful: Switch = False
    doubtful_below: Probability = 0.5
    skip_long: Switch = False
    moses: FileOrName = ""
    embedded: Switch = False
    moses_flags: Text = ""
    weights: Weights = field(default_factory=dict)
    threads: Annotated[int, between(1, MOST_THREADS)] = field(default_factory=allowed_cores)
    timeout: Seconds = 3600.0
    scheduler: Text = ""
    model: FileOrName = "default"
    glossary: File = ""
    lexicon: File = ""
    country: Text = ""
    places: Switch = True
    tagger: FileOrName = "bundled"
    dictionary: Switch = True
    morphology: File = ""
    other_unknowns: Remedy = "romanize"
    tuning: dict[str, dict[str, Any]] = field(default_factory=dict)
    """Changes to each method's `Tuning`. Those under "" are for every method, and win."""

    def tuning_of(self, method: str) -> Tuning:
        changes = {**self.tuning.get(method, {}), **self.tuning.get("", {})}
        return replace(TABLE[method].defaults, **changes)

    def require(self, *names: str) -> None:
        for name in names:
            if not getattr(self, name):
                raise InputError(
                    f"no {name} is set; give --{name}, or `{name}` in a --settings file"
                )


_SCHEMA = get_type_hints(Settings, include_extras=True)
_TUNING_SCHEMA = get_type_hints(Tuning, include_extras=True)


def make_settings(given: Mapping[str, Any], defaults: Settings | None = None) -> Settings:
    """Settings from the file under "settings", if any, and from the rest, which wins."""
    given = {key: value for key, value in given.items() if value is not None}
    settings, values = defaults or Settings(), {}
    if path := given.pop("settings", None):
        values = read_settings_file(Path(path))
        try:
            settings = start_paths_at(_apply(settings, values), Path(path).parent)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
    settings = _apply(settings, given)
    if settings.scheduler and "threads" not in {*values, *given}:
        # A cluster's workers share out their own cores, and this machine's say nothing of theirs.
        return replace(settings, threads=1)
    return settings


def start_paths_at(settings: Settings, folder: Path) -> Settings:
    """`settings` with its relative paths starting at `folder`."""

    def from_folder(path: str) -> str:
        return path if path in ("", "-") else str(folder / os.path.expanduser(path))

    changes: dict[str, Any] = {}
    for key, kind in _SCHEMA.items():
        value = getattr(settings, key)
        if value == getattr(Settings(), key):
            continue
        if kind == Files:
            changes[key] = [from_folder(path) for path in value]
        elif kind == File or (kind == FileOrName and os.path.isfile(from_folder(value))):
            changes[key] = from_folder(value)
    return replace(settings, **changes)


def _apply(settings: Settings, values: Mapping[str, Any]) -> Settings:
    changes: dict[str, Any] = {}
    tuning = dict(settings.tuning)
    for key, value in values.items():
        if _is_blank(value) and (key in _SCHEMA or key in _TUNING_SCHEMA):
            if key in _SCHEMA and key != "tuning":
                changes[key] = getattr(Settings(), key)
        elif key in _TUNING_SCHEMA:
            tuning[""] = {**tuning.get("", {}), **_validate_tuning({key: value})}
        elif key == "tuning":
            if not isinstance(value, Mapping):
                raise InputError(f"tuning is {value!r}; give a table such as [tuning.auto]")
            tuning |= {method_name(name): _validate_tuning(own) for name, own in value.items()}
        elif key == "method":
            changes[key] = [method_name(name) for name in _as_list(value)]
        elif key in _SCHEMA:
            changes[key] = _validate(key, value, _SCHEMA[key])
        else:
            raise _unknown_setting(key, value)
    try:
        shlex.split(changes.get("moses_flags", ""))
    except ValueError as error:
        raise InputError(f"moses_flags: {error}; mend its quotes") from None
    return replace(settings, **changes, tuning=tuning)


def _is_blank(value: object) -> bool:
    return isinstance(value, str) and not value.strip()


def _unknown_setting(key: str, value: object) -> InputError:
    remedy = "`oovtranslit run --help` lists them"
    if near := difflib.get_close_matches(key, [*_SCHEMA, *_TUNING_SCHEMA], n=1, cutoff=0.8):
        remedy = f"did you mean {near[0]!r}?"
    elif isinstance(value, Mapping):
        remedy = f"settings stand at the top of the file, so delete the line [{key}]"
    return InputError(f"unknown setting {key!r}; {remedy}")


def _validate_tuning(values: object) -> dict[str, Any]:
    if isinstance(values, Mapping):
        values = {
            str(key).replace("-", "_"): value
            for key, value in values.items()
            if not _is_blank(value)
        }
    if not isinstance(values, Mapping) or not set(values) <= set(_TUNING_SCHEMA):
        raise InputError(
            f"a method's tuning can set only {', '.join(_TUNING_SCHEMA)}; "
            "other settings go above the first line in [ ]"
        )
    return {key: _validate(key, value, _TUNING_SCHEMA[key]) for key, value in values.items()}


def _validate(key: str, value: object, kind: Any) -> Any:
    plain = [_as_text(path) for path in _as_list(value)] if kind == Files else _as_text(value)
    try:
        # A number, true or false may stand in quotes.
        return msgspec.convert(plain, kind, strict=not isinstance(plain, str))
    except msgspec.ValidationError:
        (constraints,) = kind.__metadata__
        raise InputError(f"{key} is {value!r}; give {constraints.description}") from None


def _as_list(value: Any) -> list[Any]:
    values = value if isinstance(value, list | tuple) else [value]
    return [own for own in values if not _is_blank(own)]


def _as_text(value: object) -> object:
    return os.fspath(value) if isinstance(value, os.PathLike) else value
