"""What the experiments share: arguments, stored results, timing of whole processes, and tables."""

import argparse
import json
import logging
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from itertools import islice
from pathlib import Path
from types import TracebackType
from typing import Any, NamedTuple

from experiments.write_results import END, START
from oovtranslit.errors import InputError
from oovtranslit.evaluation.report.exports import markdown_table
from oovtranslit.evaluation.report.tables import Table
from oovtranslit.files.cache import digest, file_digest
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_json, write_lines
from oovtranslit.runs.installation import package_digest

OOVTRANSLIT = [sys.executable, "-m", "oovtranslit"]

_SECONDS_BETWEEN_SAMPLES = 0.2


class Usage(NamedTuple):
    cpu_seconds: float
    wall_seconds: float
    megabytes: float
    """The peak of the largest process, with the pages that it has mapped from files."""
    own_megabytes: float = 0.0
    """The first process's peak without those pages, as sampled on Linux."""


def arguments(
    description: str | None,
    *,
    moses: bool = False,
    moses2: bool = False,
    binary_config: bool = False,
    splits: bool = False,
    sentences: bool = False,
    most: bool = False,
) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument(
        "--work", type=Path, default=Path(__file__).with_name("work"), help="keeps finished steps"
    )
    if moses:
        parser.add_argument("--moses", help="the Moses program")
    if moses2:
        parser.add_argument("--moses2", help="the Moses2 program")
        parser.add_argument(
            "--moses2-config", type=Path, help="mt/system with a ProbingPT and a binary KenLM"
        )
    if binary_config:
        parser.add_argument(
            "--binary-config", type=Path, required=True, help="mt/system with binary models"
        )
    if sentences:
        parser.add_argument("--sentences", type=int, help="use only so many, for a quick try")
    if most:
        parser.add_argument("--most", type=int, help="use only so many names, for a quick try")
    if splits:
        parser.add_argument("--split", choices=("dev", "test"))
    parser.set_defaults(split="test")
    options = parser.parse_args()
    if not options.data.is_dir():
        parser.error(
            f"{options.data} is no folder; `python -m experiments.download_data` makes one"
        )
    if moses2 and bool(options.moses2) != bool(options.moses2_config):
        parser.error("give --moses2 and --moses2-config together")
    options.work /= _version(options.data)
    options.work.mkdir(parents=True, exist_ok=True)
    sys.excepthook = _explain_missing_data
    logging.basicConfig(format="%(asctime)s %(message)s")
    logging.getLogger("oovtranslit").setLevel(logging.INFO)
    return options


def _explain_missing_data(
    kind: type[BaseException], error: BaseException, traceback: TracebackType | None
) -> None:
    if isinstance(error, InputError | FileNotFoundError):
        print(f"{error} (docs/experiments.md says what each script needs)", file=sys.stderr)
    else:
        sys.__excepthook__(kind, error, traceback)


def _version(data: Path) -> str:
    """A hash of the package, its bundled models, these scripts and the sizes of the data."""
    folder = Path(__file__).parent
    own = [path for path in folder.rglob("*") if _is_source(path.relative_to(folder))]
    sizes = sorted(path.stat().st_size for path in data.glob("*/**/*") if path.is_file())
    return digest(package_digest(), sizes, [file_digest(path) for path in sorted(own)])[:12]


def _is_source(path: Path) -> bool:
    return path.suffix in (".py", ".tsv", ".txt") and path.parts[0] != "work"


def compute_once(path: Path, compute: Callable[[], Any]) -> Any:
    """A step's JSON result, computed once. Each version of the code has its own work folder."""
    if not path.exists():
        write_json(path, compute())
    return json.loads(path.read_bytes())


def first_lines(path: Path, options: argparse.Namespace, most: int | None = None) -> Path:
    """A copy in the work folder, cut to `most` lines or to --sentences."""
    copy: Path = options.work.absolute() / path.name
    write_lines(copy, islice(read_lines(path), most or options.sentences))
    return copy


def measure(
    command: Sequence[object],
    output: Path | None = None,
    env: Mapping[str, str] | None = None,
    folder: Path | None = None,
    *,
    quiet: bool = False,
) -> Usage:
    """Run a command to its end. The figures include the children that it waited for."""
    start = time.monotonic()
    with open(output or os.devnull, "wb") as stream:
        child = subprocess.Popen(
            [*map(str, command)],
            stdin=subprocess.DEVNULL,
            stdout=stream,
            stderr=subprocess.DEVNULL if quiet else None,
            env=env,
            cwd=folder,
        )
        with ThreadPoolExecutor(1) as pool:
            ending, own_peak = pool.submit(os.wait4, child.pid, 0), 0.0
            while wait([ending], _SECONDS_BETWEEN_SAMPLES).not_done:
                own_peak = max(own_peak, _own_megabytes(child.pid))
        _, status, usage = ending.result()
    child.returncode = status
    if status:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Usage(cpu_seconds, time.monotonic() - start, usage.ru_maxrss / 1024, own_peak)


def _own_megabytes(pid: int) -> float:
    with suppress(OSError):
        if found := re.search(r"RssAnon:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
            return int(found[1]) / 1024
    return 0.0


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """In Markdown, between the marks by which `write_results` finds its place in the docs."""
    cells = [
        [f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in row] for row in rows
    ]
    lines = markdown_table(Table(title, list(header), cells))
    print(START.format(title), "", *lines, "", END, "", sep="\n", flush=True)
