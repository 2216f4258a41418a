"""Runs shards on Dask workers. They need this package and the model files at the same paths."""

import json
import logging
import threading
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from oovtranslit.errors import OovTranslitError
from oovtranslit.evaluation.translation.results import Record
from oovtranslit.extras import import_extra
from oovtranslit.files.name_list import ListedName
from oovtranslit.methods.base import Method
from oovtranslit.methods.names import method_class
from oovtranslit.progress import log
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import Settings, anchored
from oovtranslit.runs.shards import Shard, ShardStore, translated_records

_TASKS_PER_WORKER = 2
_MOST_SHARDS_PER_TASK = 50
_worker = threading.local()


def run_on_cluster(
    settings: Settings,
    name: str,
    method: Method,
    store: ShardStore,
    missing: list[int],
    shards: Iterable[Shard],
) -> Iterator[int]:
    """Like `run_locally`. Dask runs a lost worker's shards again elsewhere."""
    distributed = import_extra("distributed", "cluster", "--scheduler")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    resources = method.resources
    remote = anchored(settings, Path.cwd())
    if program := getattr(resources.decoder, "program", None):
        remote = replace(remote, moses=str(program))
    else:
        remote = replace(remote, embedded=True)
    job = (remote, name, store.key, resources.gold_names, method.surveyed)
    try:
        with distributed.Client(settings.scheduler, timeout=10, set_as_default=False) as client:
            if not client.nthreads():
                log.info("Waiting for a worker at %s", settings.scheduler)
                client.wait_for_workers(1, timeout=settings.timeout)
            slots = _TASKS_PER_WORKER * max(sum(client.nthreads().values()), 1)
            # Moses loads its models for each task, so its tasks are as large as balance allows.
            per_task = min(-(-len(missing) // slots), _MOST_SHARDS_PER_TASK) if program else 1
            waiting = zip(missing, shards, strict=True)
            running = distributed.as_completed(loop=client.loop)
            indices: dict[Any, list[int]] = {}
            while True:
                while len(indices) < slots and (task := dict(islice(waiting, per_task))):
                    future = client.submit(
                        _translate_shards, _Opaque((*job, list(task.values()))), pure=False
                    )
                    indices[future] = list(task)
                    running.add(future)
                if not indices:
                    return
                future = next(running)
                for index, records in zip(
                    indices.pop(future), json.loads(future.result()), strict=True
                ):
                    store.write(index, records)
                    yield len(records)
    except (distributed.KilledWorker, distributed.CancelledError, OSError, ValueError) as error:
        if getattr(error, "filename", None):
            raise
        raise OovTranslitError(
            f"the cluster at {settings.scheduler} failed ({' '.join(str(error).split())[:200]}); "
            "check the scheduler and its workers, then run again to resume"
        ) from error


class _Opaque:
    """Keeps Dask from searching a task's arguments for keys and collections."""

    def __init__(self, content: tuple[Any, ...]) -> None:
        self.content = content


def _translate_shards(task: _Opaque) -> str:
    settings, name, key, gold_names, surveyed, shards = task.content
    method = _method(settings, name, key, gold_names)
    method.surveyed = surveyed
    records = iter(list(translated_records(method, (s for shard in shards for s in shard))))
    grouped: list[list[Record]] = [list(islice(records, len(shard))) for shard in shards]
    return json.dumps(grouped)


def _method(settings: Settings, name: str, key: str, gold_names: list[ListedName]) -> Method:
    """Each worker thread keeps its models loaded for as long as the pass lasts."""
    if getattr(_worker, "key", None) != key:
        _worker.method = method_class(name)(
            resources_of(settings, gold_names), settings.tuning_of(name)
        )
        _worker.key = key
    method: Method = _worker.method
    return method
