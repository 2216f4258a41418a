"""Converts the `moses.ini` format from before 2013, as Moses does when it loads one.

That format has a section for each kind of model, and one flat list of weights for each kind.
"""

import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.smt.moses_flags import Sections

_TABLES = {
    "0": "PhraseDictionaryMemory",
    "1": "PhraseDictionaryBinary",
    "2": "PhraseDictionaryOnDisk",
    "6": "PhraseDictionaryMemory",
    "12": "PhraseDictionaryCompact",
}
_LANGUAGE_MODELS = {"0": "SRILM", "1": "IRSTLM", "8": "KENLM", "9": "KENLM"}
_LAZY_KENLM = "9"
_DEFAULT_TABLE_LIMIT = "20"
_FIELDS_OF_UNTYPED_TABLE = 4
_CONVERTED = {
    *("ttable-file", "ttable-limit", "lmodel-file", "lmodel-dub", "lmodel-oov-feature"),
    *("distortion-file", "generation-file", "input-scores", "link-param-count"),
    *("weight-t", "weight-l", "weight-d", "weight-lr", "weight-w", "weight-u", "weight-p"),
    *("weight-i", "weight-generation"),
}
# Their meaning changed with the format, so Moses leaves them to be rewritten by hand.
_NOT_CONVERTED = {
    *("slmodel-file", "dlm-model", "global-lexical-file", "glm-feature", "phrase-pair-feature"),
    *("phrase-boundary-source-feature", "phrase-boundary-target-feature", "phrase-length-feature"),
    *("target-word-insertion-feature", "source-word-deletion-feature", "word-translation-feature"),
}


class _Model(NamedTuple):
    kind: str
    arguments: str
    weights: list[float]


def is_old_setting(name: str) -> bool:
    return name in _CONVERTED


def convert_old_format(path: Path, sections: Sections) -> Sections:
    """The same system with [feature] and [weight] sections, under the names that Moses gives."""
    if unconvertible := _NOT_CONVERTED & set(sections):
        raise InputError(
            f"{path}: Moses no longer reads [{min(unconvertible)}]; write the file with "
            "a [feature] section, as Moses' convert-moses-ini-to-v2.perl does"
        )
    tables = [_with_table_type(row) for row in sections.get("ttable-file", [])]
    sections = {**sections, "ttable-file": tables}
    converted = {name: rows for name, rows in sections.items() if name not in _CONVERTED}
    converted["feature"], converted["weight"] = [], []
    count: Counter[str] = Counter()
    for kind, arguments, weights in _OldFile(path, sections).models():
        converted["feature"].append(f"{kind} {arguments}".strip())
        numbers = " ".join(f"{weight:.6g}" for weight in weights)
        converted["weight"] += [f"{kind}{count[kind]}= {numbers}"] if weights else []
        count[kind] += 1
    converted["weight"] += sections.get("weight", [])  # where mert-moses.pl puts its results
    return converted


def _with_table_type(row: str) -> str:
    """Before 2010 a table's line had no type, and the table was text."""
    return f"0 {row}" if len(row.split()) == _FIELDS_OF_UNTYPED_TABLE else row


class _OldFile:
    """Hands each model the next weights of its kind's list."""

    def __init__(self, path: Path, sections: Sections) -> None:
        self._path = path
        self._sections = sections
        self._unused_weights = {
            name: " ".join(rows).split()
            for name, rows in sections.items()
            if name.startswith("weight-") and name in _CONVERTED
        }
        is_chart = sections.get("search-algorithm", ["0"])[0] not in ("0", "1")
        self._is_phrase_based = not is_chart
        # The old chart decoder scored words and language models in base 10.
        self._word_scale = 1 / math.log(10) if is_chart else 1.0

    def models(self) -> Iterator[_Model]:
        yield from self._language_models()
        yield from self._generation_tables()
        yield from self._reordering_models()
        if "weight-p" in self._sections:
            yield _Model("PhrasePenalty", "", self._take("weight-p", "1"))
        yield _Model("WordPenalty", "", self._take("weight-w", "1", self._word_scale))
        has_own_weight = "weight-u" in self._sections
        unknown_weights = self._take("weight-u", "1") if has_own_weight else [1.0]
        yield _Model("UnknownWordPenalty", "", unknown_weights)
        yield from self._phrase_tables()
        if self._sections.get("inputtype", ["0"])[0] in ("1", "2"):
            count = len(self._unused_weights.get("weight-i", [])) or 1
            arguments = f"num-features={count} num-input-features=1 real-word-count={count - 1}"
            yield _Model("InputFeature", arguments, self._take("weight-i", str(count)))

    def _language_models(self) -> Iterator[_Model]:
        counts_unknown = self._sections.get("lmodel-oov-feature", [])
        bounds = self._sections.get("lmodel-dub", [])
        for at, fields in enumerate(self._rows("lmodel-file", "type factor order path")):
            number, factor, order, path = fields
            kind = self._kind("lmodel-file", number, _LANGUAGE_MODELS)
            width = "2" if counts_unknown[at : at + 1] == ["1"] else "1"
            arguments = [f"factor={factor} order={order} num-features={width}"]
            arguments += ["load=lazy"] if number == _LAZY_KENLM else []
            arguments += ["oov-feature=1"] if width == "2" else []
            arguments += [f"dub={bounds[at]}"] if kind == "IRSTLM" and at < len(bounds) else []
            weights = self._take("weight-l", width, self._word_scale)
            yield _Model(kind, " ".join([*arguments, f"path={path}"]), weights)

    def _generation_tables(self) -> Iterator[_Model]:
        for source, target, width, path in self._rows("generation-file", "from to scores path"):
            arguments = f"input-factor={source} output-factor={target} num-features={width}"
            weights = self._take("weight-generation", width)
            yield _Model("Generation", f"{arguments} path={path}", weights)

    def _reordering_models(self) -> Iterator[_Model]:
        if not self._is_phrase_based or "weight-d" not in self._sections:
            return
        yield _Model("Distortion", "", self._take("weight-d", "1"))
        for factors, kind, width, path in self._rows("distortion-file", "factors type scores path"):
            source, _, target = factors.partition("-")
            arguments = f"type={kind} input-factor={source} output-factor={target or 0}"
            weights = self._take(
                "weight-lr" if "weight-lr" in self._sections else "weight-d", width
            )
            yield _Model(
                "LexicalReordering", f"{arguments} num-features={width} path={path}", weights
            )

    def _phrase_tables(self) -> Iterator[_Model]:
        limits = " ".join(self._sections.get("ttable-limit", [_DEFAULT_TABLE_LIMIT])).split()
        for at, fields in enumerate(self._rows("ttable-file", "type from to scores path")):
            number, source, target, width, path = fields
            limit = limits[min(at, len(limits) - 1)]
            arguments = f"input-factor={source} output-factor={target} path={path}"
            yield _Model(
                self._kind("ttable-file", number, _TABLES),
                f"{arguments} num-features={width} table-limit={limit}",
                self._take("weight-t", width),
            )

    def _rows(self, section: str, layout: str) -> Iterator[list[str]]:
        wanted = len(layout.split())
        for row in self._sections.get(section, []):
            if len(fields := row.split()) < wanted:
                raise InputError(f"{self._path}: {row!r} under [{section}]; write `{layout}`")
            yield fields[:wanted]

    def _kind(self, section: str, number: str, kinds: dict[str, str]) -> str:
        if number not in kinds:
            raise InputError(
                f"{self._path}: type {number} under [{section}] is no longer in Moses; "
                f"convert the model to one of the types {', '.join(kinds)}"
            )
        return kinds[number]

    def _take(self, section: str, count: str, scale: float = 1.0) -> list[float]:
        unused = self._unused_weights.get(section, [])
        try:
            return [scale * float(unused.pop(0)) for _ in range(int(count))]
        except (IndexError, ValueError):
            raise InputError(
                f"{self._path}: [{section}] lacks a number for one of the models' scores; "
                "give one weight for each score, one on each line"
            ) from None
