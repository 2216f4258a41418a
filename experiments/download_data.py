"""Builds the data folder from public sources.

python -m experiments.download_data DATA [--only PREFIX]...

A file that sources/data.sha256 lists is the one behind the published figures, and is written only
if it has that hash. Any other is as near to its namesake as a rule gets; see docs/experiments.md.
No file that exists is replaced.
"""

import argparse
import hashlib
import sys
from collections.abc import Callable
from functools import partial
from http.client import HTTPException
from pathlib import Path
from zipfile import BadZipFile

from experiments.sources import (
    english_names,
    scored_texts,
    tagged_texts,
    training_text,
    whole_names,
    word_lists,
)
from experiments.sources.derived import DERIVED
from experiments.sources.fetching import SERVER, Sources
from oovtranslit.errors import InputError
from oovtranslit.files.reading import open_bytes
from oovtranslit.files.writing import write_lines
from oovtranslit.jobs.parallel_text import ParallelText
from oovtranslit.jobs.train_mt import train_system
from oovtranslit.text.scheme import Scheme

HASHES = Path(__file__).parent / "sources/data.sha256"
RECIPES = {
    name: recipe
    for module in (
        word_lists,
        english_names,
        whole_names,
        scored_texts,
        tagged_texts,
        training_text,
    )
    for name, recipe in module.RECIPES.items()
}

_SYSTEM = "mt/system/moses.ini"
# A source that is out of reach, or that is not what its recipe expects.
_FAILURES = (OSError, HTTPException, ValueError, LookupError, SyntaxError, BadZipFile, InputError)


def hash_of(path: Path) -> str:
    """Of the text, also where the file is compressed."""
    with open_bytes(path) as stream:
        return hashlib.sha256(stream.read()).hexdigest()


def read_hashes(path: Path) -> dict[str, str]:
    return {name: wanted for wanted, name in map(str.split, path.read_text().splitlines())}


def _write(path: Path, make: Callable[[], list[str]], wanted: str | None) -> None:
    lines = make()
    found = hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()
    if wanted not in (None, found):
        raise ValueError("the result has another hash")
    path.parent.mkdir(parents=True, exist_ok=True)
    write_lines(path, lines)


def _train(mt: Path) -> None:
    source, target, links = (mt / f"train.{own}.gz" for own in ("tok.ar", "tok.en", "align"))
    train_system(ParallelText(source, target, links, Scheme(tokenized=True)), mt / "system")


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder to fill")
    parser.add_argument(
        "--only", action="append", metavar="PREFIX", help="build only such files, as names/google"
    )
    parser.add_argument("--server", default=SERVER, help="a mirror of GitHub, with the same paths")
    parser.add_argument("--hashes", type=Path, default=HASHES, help="another list of hashes")
    return parser.parse_args()


def main() -> None:
    options = _arguments()
    data, sources, hashes = options.data, Sources(options.server), read_hashes(options.hashes)
    makers = {name: partial(recipe, sources) for name, recipe in RECIPES.items()}
    makers |= {name: partial(recipe, data) for name, recipe in DERIVED.items()}
    names = [name for name in (*makers, _SYSTEM) if name.startswith(tuple(options.only or [""]))]
    if not names:
        sys.exit("--only matches no file; give the start of a path, such as names/google")
    failures = 0
    for name in names:
        path, wanted = data / name, hashes.get(name)
        try:
            if path.exists():
                if wanted and hash_of(path) != wanted:
                    raise ValueError("the file there has another hash; delete it")
                continue
            if name == _SYSTEM:
                _train(data / "mt")
            else:
                _write(path, makers[name], wanted)
            print(f"{path}: {'exact' if wanted else 'nearest'}", flush=True)
        except _FAILURES as error:
            print(f"{name}: {error}", file=sys.stderr)
            failures += 1
    if failures:
        sys.exit(f"{failures} file(s) were not built; run again, or give --server a mirror")


if __name__ == "__main__":
    main()
