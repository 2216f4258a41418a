"""Trains a system for a trial and spells the trial's names, once for each version of the code."""

import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple, Self

from experiments.benchmarks.names.paper_claims.name_files import write_name_files
from experiments.benchmarks.names.paper_claims.trials import (
    Names,
    References,
    Trial,
    draw_names,
    sample,
)
from experiments.harness import compute_once
from experiments.sources.name_sets import spell_names
from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.files.cache import digest
from oovtranslit.transliterators.registry import train_model

PEER = "Phonetisaurus"


class Run(NamedTuple):
    """`pairs` limits the training pairs. The setting `names` is a file of `name_files`."""

    system: str
    settings: Mapping[str, Any] = {}
    pairs: int | None = None

    def but(self, **changes: Any) -> Self:
        return self._replace(settings={**self.settings, **changes})


class Outcome(NamedTuple):
    """Times are CPU seconds."""

    trial: Trial
    candidates: dict[str, list[str]]
    training_seconds: float
    names_per_second: float

    def on(self, references: References) -> Scorecard:
        return Scorecard(references, self.candidates, self.trial.fold)


class Bench:
    def __init__(self, data: Path, work: Path, split: str, most: int | None) -> None:
        self._data, self._work, self._split, self._most = data, work, split, most
        self._names: dict[Trial, Names] = {}
        write_name_files(data / "english-names", work)

    def names(self, trial: Trial) -> Names:
        if trial not in self._names:
            self._names[trial] = draw_names(trial, self._data, self._split, self._most)
        return self._names[trial]

    def run(self, trial: Trial, run: Run) -> Outcome:
        names = self.names(trial)
        sources = [*names.seen, *names.unseen]
        key = digest(repr(trial), sorted(run.settings.items()), run.pairs, self._split, self._most)
        path = self._work / f"paper-{run.system}-{key[:12]}.json"

        def compute() -> list[Any]:
            if run.system == PEER:
                return _run_peer(path.with_suffix(""), names, sources)
            return self._run_system(run, names, sources)

        candidates, training, spelling = compute_once(path, compute)
        return Outcome(trial, candidates, training, len(sources) / spelling)

    def _run_system(self, run: Run, names: Names, sources: list[str]) -> list[Any]:
        settings = dict(run.settings)
        if "names" in settings:
            settings["names"] = str(self._work / settings["names"])
        start = time.process_time()
        model = train_model(run.system, sample(names.train, run.pairs), names.dev, settings)
        trained = time.process_time()
        return [spell_names(model, sources), trained - start, time.process_time() - trained]


def _run_peer(folder: Path, names: Names, sources: list[str]) -> list[Any]:
    from experiments.benchmarks.names.peer import (
        Phonetisaurus,  # only this needs the `phonetisaurus` package
    )

    peer = Phonetisaurus(folder, names.train)
    candidates, usage = peer.decode(sources)
    return [candidates, peer.training_seconds, usage.cpu_seconds]
