"""Runs shards on Dask workers.

They need the same installation, and the model files at the same paths. The scheduler needs only
this package.
"""

import asyncio
import logging
import math
import pkgutil
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

import msgspec

from oovtranslit import __version__
from oovtranslit.decoders.moses.decoder import MosesDecoder
from oovtranslit.errors import OovTranslitError
from oovtranslit.extras import import_extra
from oovtranslit.files.name_list import ListedName
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.render.text import Style
from oovtranslit.oov.stages import Context, Survey
from oovtranslit.progress import log
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.installation import Installation
from oovtranslit.runs.lines import Line
from oovtranslit.runs.settings import Settings, start_paths_at
from oovtranslit.runs.shards import Shard, ShardStore, translate_shards
from oovtranslit.runs.style import style_of

_TASKS_PER_THREAD = 2
_MOST_SHARDS_PER_TASK = 50
_SECONDS_TO_CONNECT = 10
_worker = threading.local()


@dataclass(frozen=True)
class _Job:
    """All that a worker needs to build the same engine."""

    settings: Settings
    needed: Installation
    method: str
    fingerprint: str
    gold_names: Mapping[int, Sequence[ListedName]]
    survey: Survey


class _Task:
    """A plain class, so that Dask does not search it for keys and collections."""

    def __init__(self, job: _Job, shards: list[Shard]) -> None:
        self.job = job
        self.shards = shards


def run_on_cluster(
    settings: Settings,
    needed: Installation,
    method: str,
    context: Context,
    store: ShardStore,
    missing: list[int],
    shards: Iterable[Shard],
) -> Iterator[int]:
    """Like `run_locally`. Dask runs a lost worker's shards again elsewhere."""
    distributed = import_extra("distributed", "cluster", "--scheduler")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    job = _Job(
        _for_workers(settings, context),
        needed,
        method,
        store.key,
        context.gold_names,
        context.survey,
    )
    try:
        with distributed.Client(
            settings.scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False
        ) as client:
            if not client.nthreads():
                log.info("Waiting for a worker at %s", settings.scheduler)
                client.wait_for_workers(1, timeout=settings.timeout)
            _check_installed(client, settings.scheduler)
            _check_workers(client, job)
            running = distributed.as_completed(loop=client.loop)
            for index, lines in _translate_remotely(client, running, job, missing, shards):
                store.write(index, lines)
                yield len(lines)
    except (distributed.KilledWorker, distributed.CancelledError, OSError, ValueError) as error:
        if getattr(error, "filename", None):  # a local file, such as a shard on a full disk
            raise
        raise OovTranslitError(
            f"the cluster at {settings.scheduler} failed ({' '.join(str(error).split())[:200]}); "
            "check the scheduler and its workers, then run again to resume"
        ) from error


def _check_installed(client: Any, address: str) -> None:
    """Without this package, a scheduler fails obscurely and a worker never answers."""
    # A function of the standard library can be sent to any machine.
    question = (pkgutil.resolve_name, f"{__name__}:__version__")
    asking: dict[str, Callable[[], set[str]]] = {
        "the scheduler": lambda: {client.run_on_scheduler(*question)},
        "a worker": lambda: set(client.run(*question).values()),
    }
    for machine, versions in asking.items():
        try:
            if not (others := versions() - {__version__}):
                continue
            fault = f"has oovtranslit {min(others)}, not {__version__}"
        except AttributeError:
            fault = f"has an oovtranslit older than {__version__}"
        except ImportError as error:
            fault = f"cannot import oovtranslit ({error})"
        raise OovTranslitError(
            f"{machine} of the cluster at {address} {fault}; "
            "install the same version of oovtranslit on the scheduler and on every worker"
        )


def _check_workers(client: Any, job: _Job) -> None:
    try:
        client.run(pkgutil.resolve_name, f"{__name__}:{_difference_from.__name__}")
        differences = client.run(_difference_from, job.needed).values()
    except AttributeError:
        differences = ["has an older oovtranslit"]
    _refuse(filter(None, differences), job)


async def _difference_from(needed: Installation) -> str | None:
    """In a thread, since a worker must go on answering while it hashes large models."""
    return await asyncio.to_thread(next, needed.differences(), None)


def _refuse(differences: Iterable[str], job: _Job) -> None:
    for difference in differences:
        raise OovTranslitError(
            f"a worker of the cluster at {job.settings.scheduler} {difference}, so its results "
            "would differ; give every worker the same packages and files as this machine"
        )


def _for_workers(settings: Settings, context: Context) -> Settings:
    """Workers have their own PATH and working directory, so nothing may depend on those."""
    settings = start_paths_at(settings, Path.cwd())
    settings = replace(settings, cased=context.resources.cased)
    decoder = context.resources.decoder
    if isinstance(decoder, MosesDecoder):
        return replace(settings, moses=str(decoder.program.path))
    return replace(settings, embedded=True)


def _translate_remotely(
    client: Any, running: Any, job: _Job, indices: list[int], shards: Iterable[Shard]
) -> Iterator[tuple[int, list[Line]]]:
    """Each shard as it finishes. Only a few tasks are out at once, so the source streams."""
    most_tasks = _TASKS_PER_THREAD * max(sum(client.nthreads().values()), 1)
    shards_per_task = 1
    if job.settings.moses:  # it loads its models for each task, so tasks are as large as can be
        shards_per_task = min(math.ceil(len(indices) / most_tasks), _MOST_SHARDS_PER_TASK)
    waiting = zip(indices, shards, strict=True)
    indices_of: dict[Any, list[int]] = {}
    while True:
        while len(indices_of) < most_tasks and (taken := dict(islice(waiting, shards_per_task))):
            future = client.submit(_run_task, _Task(job, list(taken.values())), pure=False)
            indices_of[future] = list(taken)
            running.add(future)
        if not indices_of:
            return
        future = next(running)
        results = msgspec.json.decode(future.result(), type=list[list[Line]])
        yield from zip(indices_of.pop(future), results, strict=True)


def _run_task(task: _Task) -> bytes:
    engine, style = _models_for(task.job)
    lines = iter(list(translate_shards(engine, task.shards, style)))
    return msgspec.json.encode([list(islice(lines, len(shard))) for shard in task.shards])


def _models_for(job: _Job) -> tuple[Engine, Style]:
    """Each worker thread keeps its models loaded for as long as the pass lasts."""
    if getattr(_worker, "fingerprint", None) != job.fingerprint:
        _refuse(job.needed.differences(), job)  # it may have joined after the first check
        tuning = job.settings.tuning_of(job.method)
        context = Context(resources_of(job.settings), tuning, job.gold_names, job.survey)
        _worker.engine = Engine(TABLE[job.method], context)
        _worker.style = style_of(job.settings, cased=context.resources.cased)
        _worker.fingerprint = job.fingerprint
    return _worker.engine, _worker.style
