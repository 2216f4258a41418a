"""A run's inputs: checked, copied into its folder as clean UTF-8, and hashed."""

import shutil
from dataclasses import dataclass, replace
from pathlib import Path

from oovtranslit.errors import InputError
from oovtranslit.evaluation.mistakes.checks import mistakes_in_inputs
from oovtranslit.evaluation.mistakes.mistake import Warner
from oovtranslit.files.cache import file_digest
from oovtranslit.files.name_list import ListedName, gold_lines, read_gold_names, read_tags
from oovtranslit.files.testsets.copies import copy_references, copy_source
from oovtranslit.files.testsets.source import Source
from oovtranslit.files.writing import write_lines
from oovtranslit.methods.engine import in_batches
from oovtranslit.runs.assembly import scheme_of
from oovtranslit.runs.folder import RunFolder
from oovtranslit.runs.origins import write_origins
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.source import source_of, source_sentences
from oovtranslit.text.arabic import normalize

SHARD_SIZE = 200


@dataclass(frozen=True)
class Inputs:
    """The copies wait in `staged` until the run is sure to start. Shards part no document."""

    staged: Path
    shard_sizes: list[int]
    gold_names: list[ListedName] | None
    hashes: dict[str, str]
    source: Source
    """For its format. Its lines are in the copy."""
    language: str
    """How the references name English, if they do."""
    reference_count: int
    warner: Warner

    def install(self, folder: RunFolder) -> None:
        shutil.rmtree(folder.inputs, ignore_errors=True)
        self.staged.rename(folder.inputs)


def stage_inputs(settings: Settings, staged: Path) -> Inputs:
    """Each file is read once, so pipes work, and a later edit cannot reach the run."""
    encoding = settings.encoding or None
    staged.mkdir()
    source = source_of(settings)
    source_copy, order = copy_source(source, staged)
    references = copy_references(settings.reference, encoding, order, staged)
    gold_names = read_gold_names(Path(settings.names), encoding) if settings.names else None
    # Each listed name and its file, until the name is found on its line.
    misplaced = {(name.line, name.token): settings.names for name in gold_names or []}
    if settings.tagger != "bundled" and Path(settings.tagger).is_file():
        tags = read_tags(Path(settings.tagger), encoding)
        misplaced |= {(tag.line, tag.token): settings.tagger for tag in tags}
    shard_sizes, documents = [], []
    sentences = source_sentences(settings, replace(source, lines=source_copy), paragraphs=True)
    for shard in in_batches(sentences, SHARD_SIZE):
        shard_sizes.append(len(shard))
        documents += [sentence.document for sentence in shard if sentence.document]
        if misplaced:
            for sentence in shard:
                for token in sentence.tokens:
                    misplaced.pop((sentence.number, normalize(token.raw)), None)
    if misplaced:
        (line, word), path = next(iter(misplaced.items()))
        raise InputError(
            f"{path}: {word} is not on line {line} of {settings.source}; "
            "give the names of this source, with lines counted from 1"
        )
    if documents:
        write_lines(staged / "documents.txt", documents)
    if gold_names is not None:
        write_lines(staged / "names.tsv", gold_lines(gold_names))
    write_origins(staged, source.format.suffix if source.format else "", order.keys, references)
    warner = Warner()
    warner.warn(mistakes_in_inputs(source_copy, references, order, scheme_of(settings)))
    language = next((copy.language for copy in references if copy.language), "")
    hashes = {path.name: file_digest(path) for path in sorted(staged.iterdir())}
    return Inputs(
        staged, shard_sizes, gold_names, hashes, source, language, len(references), warner
    )
