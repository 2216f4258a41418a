"""What the experiments share: arguments, stored results, timing of whole processes, and tables."""

import argparse
import json
import logging
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from oovtranslit.evaluation.report.exports import markdown_table
from oovtranslit.evaluation.report.tables import Table
from oovtranslit.files.writing import write_json

OOVTRANSLIT = [sys.executable, "-m", "oovtranslit"]


class Usage(NamedTuple):
    cpu_seconds: float
    wall_seconds: float
    megabytes: float


def arguments(
    description: str | None, *, moses: bool = False, splits: bool = False
) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument(
        "--work", type=Path, default=Path(__file__).with_name("work"), help="keeps finished steps"
    )
    if moses:
        parser.add_argument("--moses", help="the Moses program")
    if splits:
        parser.add_argument("--split", choices=("dev", "test"), default="test")
    options = parser.parse_args()
    if not options.data.is_dir():
        parser.error(
            f"{options.data} is no folder; `python -m experiments.download_data` makes one"
        )
    options.work.mkdir(parents=True, exist_ok=True)
    logging.basicConfig(format="%(asctime)s %(message)s")
    logging.getLogger("oovtranslit").setLevel(logging.INFO)
    return options


def compute_once(path: Path, compute: Callable[[], Any]) -> Any:
    """A step's JSON result, computed once. Delete the work folder to measure again."""
    if not path.exists():
        write_json(path, compute())
    return json.loads(path.read_bytes())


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
        _, status, usage = os.wait4(child.pid, 0)
    child.returncode = status
    if status:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    return Usage(usage.ru_utime + usage.ru_stime, time.monotonic() - start, usage.ru_maxrss / 1024)


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    cells = [
        [f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in row] for row in rows
    ]
    print(title, "", *markdown_table(Table(title, list(header), cells)), "", sep="\n", flush=True)
