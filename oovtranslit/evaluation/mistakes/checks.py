"""All the checks, for the files that a run is given and for those that a report scores."""

from collections.abc import Iterator
from itertools import islice

from oovtranslit.evaluation.mistakes.likeness import Profile
from oovtranslit.evaluation.mistakes.line_order import first_slip, slip_mistake
from oovtranslit.evaluation.mistakes.mistake import Mistake
from oovtranslit.evaluation.mistakes.references import empty_lines, not_as_written, tokenized_apart
from oovtranslit.evaluation.mistakes.source_tokens import LINES_TO_JUDGE_BY, WordCounts, prepared
from oovtranslit.evaluation.mistakes.swaps import wrong_output, wrong_reference, wrong_source
from oovtranslit.evaluation.translation.results import OutputFiles, Results
from oovtranslit.evaluation.translation.scored_lines import read_outputs, unknown_words
from oovtranslit.files.testsets.copies import Copy
from oovtranslit.files.testsets.translations import Order
from oovtranslit.text.scheme import Scheme


def mistakes_in_inputs(
    source: Copy,
    references: list[Copy],
    order: Order,
    scheme: Scheme,
    witness: Profile | None = None,
    *,
    is_sure: bool = False,
) -> Iterator[Mistake]:
    """Needs no decoding, but finds shorter slips given a `witness`; see `first_slip`."""
    if swapped := wrong_source(source, references, scheme):
        yield swapped
        return
    if mistake := prepared(source, scheme):
        yield mistake
    source_profile = Profile(source)
    for reference in references:
        if swapped := wrong_reference(reference):
            yield swapped
            continue
        if slip := first_slip(Profile(reference), source_profile, witness, is_sure=is_sure):
            yield slip_mistake(slip, "reference", reference.name, order)
        empty = empty_lines(reference, source, order)
        yield from filter(None, (empty, not_as_written(reference, tokenized=scheme.tokenized)))


def mistakes_in_first_pass(
    source: Copy, baseline: OutputFiles, scheme: Scheme, *, keeps_hamzas: bool
) -> list[Mistake]:
    counts = WordCounts(source.name, scheme, keeps_hamzas=keeps_hamzas)
    outputs = read_outputs(baseline, tokenized=scheme.tokenized)
    for line, output in islice(zip(source, outputs, strict=True), LINES_TO_JUDGE_BY):
        counts.add((token.raw for token in scheme.tokens(line)), unknown_words(output))
    return counts.mistakes()


def mistakes_in_results(results: Results) -> list[Mistake]:
    source, baseline, is_run = results.source, results.outputs["baseline"], bool(results.decoder)
    witness = Profile(baseline.text)
    found = list(
        mistakes_in_inputs(
            source, results.references, results.order, results.scheme, witness, is_sure=is_run
        )
    )
    if any(mistake.kind == "swapped" and mistake.file == source.name for mistake in found):
        return found  # all else follows from that
    if is_run:
        keeps_hamzas = results.system_keeps_hamzas
        found += mistakes_in_first_pass(source, baseline, results.scheme, keeps_hamzas=keeps_hamzas)
    else:
        found += _mistakes_in_outputs(results, [mistake.kind for mistake in found])
    scored = (
        {"the system's output": baseline.tokens}
        if baseline.tokens
        else {f"the output {files.text.name}": files.text for files in results.outputs.values()}
    )
    for name, output in scored.items():
        apart = (tokenized_apart(reference, output, name) for reference in results.references)
        found += islice(filter(None, apart), 1)
    return list(dict.fromkeys(found))


def _mistakes_in_outputs(results: Results, kinds_found: list[str]) -> Iterator[Mistake]:
    source, witness = Profile(results.source), Profile(results.references[0])
    # A reference that is known to be amiss says nothing of the outputs.
    references = [] if {"swapped", "slip"} & set(kinds_found) else results.references
    for output in (files.text for files in results.outputs.values()):
        if slip := first_slip(Profile(output), source, witness):
            yield slip_mistake(slip, "output", output.name, results.order)
        elif swapped := wrong_output(output, results.source, references):
            yield swapped
