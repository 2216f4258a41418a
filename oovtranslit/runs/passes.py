"""A run's passes over its source: one for each method, resumed where an earlier run stopped."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from oovtranslit.evaluation.translation.gold_names import derive_names
from oovtranslit.files.name_list import ListedName
from oovtranslit.files.reading import read_lines
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.names import ORACLES
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.layout.paragraphs import split_paragraphs
from oovtranslit.oov.render.text import Style
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.stages import Context
from oovtranslit.progress import log, track
from oovtranslit.runs.cluster import run_on_cluster
from oovtranslit.runs.fingerprint import Fingerprint
from oovtranslit.runs.folder import RunFolder
from oovtranslit.runs.inputs import Inputs
from oovtranslit.runs.installation import Installation
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.shards import Shard, ShardStore, read_shards, run_locally
from oovtranslit.text.arabic import normalize


@dataclass(frozen=True)
class Passes:
    settings: Settings
    resources: Resources
    folder: RunFolder
    inputs: Inputs
    fingerprint: Fingerprint
    style: Style

    def complete(self, method: str) -> ShardStore:
        """Translates the shards that are missing. The baseline's pass must come first."""
        store = self._store(method)
        missing = store.missing()
        if finished := len(store.sizes) - len(missing):
            log.info("%s: %d of %d shards are finished already", method, finished, len(store.sizes))
        if missing:
            sizes = self._translate(method, store, missing)
            lines = (line for size in sizes for line in range(size))
            for _ in track(lines, f"{method}, sentences", sum(store.sizes[at] for at in missing)):
                pass
        return store

    def _translate(self, method: str, store: ShardStore, missing: list[int]) -> Iterator[int]:
        gold_names = self._gold_names_by_line() if method in ORACLES else {}
        context = Context(self.resources, self.settings.tuning_of(method), gold_names)
        all_shards = self._shards(method, range(len(store.sizes)))
        whole_text = split_paragraphs(line for shard in all_shards for line in shard)
        engine = Engine.for_text(TABLE[method], context, whole_text)
        shards = self._shards(method, missing)
        if self.settings.scheduler:
            needed = Installation.here(self.settings, self.fingerprint.model_hashes)
            return run_on_cluster(
                self.settings, needed, method, engine.context, store, missing, shards
            )
        return run_locally(engine, store, missing, shards, self.style)

    def _store(self, method: str) -> ShardStore:
        return ShardStore(self.folder.work / self.fingerprint.of(method), self.inputs.shard_sizes)

    def _shards(self, method: str, wanted: Iterable[int]) -> Iterator[Shard]:
        first_pass = None if method == "baseline" else self._store("baseline")
        sizes = self.inputs.shard_sizes
        return read_shards(self.folder.inputs, self.resources.scheme, sizes, first_pass, wanted)

    def _gold_names_by_line(self) -> dict[int, list[ListedName]]:
        names = self.inputs.gold_names
        by_line = defaultdict(list)
        for name in self._derive_gold_names() if names is None else names:
            by_line[name.line].append(name)
        return by_line

    def _derive_gold_names(self) -> list[ListedName]:
        unknown = [
            [normalize(record["word"]) for record in line.decisions]
            for line in self._store("baseline").lines()
        ]
        paths = self.folder.reference_files(self.inputs.reference_count)
        return derive_names(unknown, [list(read_lines(path, mend=False)) for path in paths])
