"""Warns when the source's tokens are not the MT system's."""

from collections.abc import Iterable, Iterator
from itertools import islice

from oovtranslit.evaluation.mistakes.checks import mistakes_in_first_pass
from oovtranslit.evaluation.mistakes.mistake import Warner
from oovtranslit.evaluation.mistakes.source_tokens import (
    LINES_TO_JUDGE_BY,
    WORDS_WITH_HAMZAS,
    WordCounts,
)
from oovtranslit.files.reading import STANDARD_INPUT, display_name
from oovtranslit.files.testsets.copies import Copy
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.runs.folder import RunFolder
from oovtranslit.runs.inputs import Inputs
from oovtranslit.runs.manifest import Manifest
from oovtranslit.runs.result_files import output_files
from oovtranslit.runs.settings import Settings


def keeps_hamzas(resources: Resources) -> bool:
    if resources.known is None:
        return False
    words = [resources.scheme.system_form(word) for word in WORDS_WITH_HAMZAS]
    return 2 * len(resources.known.translations(words)) >= len(words)


def check_first_pass(folder: RunFolder, inputs: Inputs, manifest: Manifest) -> None:
    source = Copy(inputs.source.name, folder.inputs / "source.txt")
    baseline, scheme = output_files(folder, "baseline"), manifest.scheme
    inputs.warner.warn(
        mistakes_in_first_pass(source, baseline, scheme, keeps_hamzas=manifest.system_keeps_hamzas)
    )


def with_token_check(
    sentences: Iterable[Sentence], settings: Settings, resources: Resources
) -> Iterator[Sentence]:
    """Passes on a stream of sentences whose unknown words are noted."""
    name = display_name(settings.source or STANDARD_INPUT)
    counts = WordCounts(name, resources.scheme, keeps_hamzas=keeps_hamzas(resources))
    remaining = iter(sentences)
    for sentence in islice(remaining, LINES_TO_JUDGE_BY):
        words = [token.raw for token in sentence.tokens]
        counts.add(words, (words[at] for at in sentence.unknown))
        yield sentence
    Warner().warn(counts.mistakes())
    yield from remaining
