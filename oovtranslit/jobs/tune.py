"""Tunes the methods' settings, and the decoder's weights, for BLEU on dev data."""

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from oovtranslit.errors import InputError
from oovtranslit.evaluation.mistakes.checks import mistakes_in_inputs
from oovtranslit.evaluation.mistakes.mistake import Warner
from oovtranslit.evaluation.translation.bleu_chrf import Scorer
from oovtranslit.files.testsets.copies import Copy, copy_references, copy_source, without_reference
from oovtranslit.files.writing import check_writable, scratch_folder, write_lines
from oovtranslit.jobs.tune_weights import Weights, tune_weights
from oovtranslit.methods.engine import Engine
from oovtranslit.methods.method import Method
from oovtranslit.methods.names import BEST_METHOD
from oovtranslit.methods.table import TABLE
from oovtranslit.oov.select.tagged import tag
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.stages import Context
from oovtranslit.oov.tuning import Tuning
from oovtranslit.progress import log, track
from oovtranslit.runs.assembly import possible_methods, resources_of, scheme_of
from oovtranslit.runs.settings import Settings
from oovtranslit.runs.settings_file import FORMAT_VERSION
from oovtranslit.runs.source import source_of, source_sentences
from oovtranslit.runs.token_check import with_token_check
from oovtranslit.runs.unknown_words import decode_first_pass
from oovtranslit.text.english import tokenizer_for

_GRID: dict[str, tuple[Any, ...]] = {
    "alpha": (0.2, 1.0, 2.5, 5.0, 10.0, 20.0),
    "top_probability": (1e-20, 1e-10, 1e-4, 0.1, 1.0),
    "nbest": (1, 5, 10, 20),
    "table_weight": (0.2, 0.5, 1.0, 2.0),
    "name_threshold": (0.03, 0.1, 0.3, 0.5, 0.8, 0.95),
}
# Smaller gains on a dev set are noise, and do not justify leaving the default.
_LEAST_GAIN = 0.02


def tune(settings: Settings, out: Path, weight_rounds: int = 0) -> None:
    """Writes a settings file for `run`."""
    settings.require("config", "source", "reference")
    check_writable(out)
    sentences, scorer = _read_dev_data(settings)
    if not any(sentence.tokens for sentence in sentences):
        raise InputError(f"{settings.source} is empty; give dev data to tune on")
    resources = resources_of(settings)
    log.info("Decoding with %s", resources.decoder.description)
    methods = possible_methods(settings.method or ["markup", BEST_METHOD], resources.decoder)
    for name in methods:
        if not TABLE[name].tunable:
            log.warning("the method %s has no settings to tune", name)
    if weight_rounds:
        weights = tune_weights(resources.decoder, sentences, scorer, weight_rounds)
        settings = replace(settings, weights=weights)
        resources = resources_of(settings)
    sentences = list(with_token_check(decode_first_pass(sentences, resources), settings, resources))
    tuned = {
        name: _tune_method(name, Context(resources, settings.tuning_of(name)), sentences, scorer)
        for name in methods
        if TABLE[name].tunable
    }
    write_lines(out, _settings_file(tuned, settings.weights))


def _read_dev_data(settings: Settings) -> tuple[list[Sentence], Scorer]:
    """The sentences that have a reference."""
    source = source_of(settings)
    with scratch_folder() as scratch:
        copy, order = copy_source(source, scratch)
        references = copy_references(settings.reference, settings.encoding or None, order, scratch)
        Warner().warn(mistakes_in_inputs(copy, references, order, scheme_of(settings)))
        unscored = without_reference(references)
        sentences = source_sentences(settings, replace(source, lines=copy))
        scored = [sentence for sentence in sentences if sentence.number not in unscored]
        tokens = [_as_tokens(own, unscored, tokenized=settings.tokenized) for own in references]
    typed = ["".join(token.typed for token in sentence.tokens) for sentence in scored]
    return scored, Scorer("bleu", tokens, typed)


def _as_tokens(reference: Copy, unscored: frozenset[int], *, tokenized: bool) -> list[str | None]:
    split = tokenizer_for(reference.without_gaps(), expected=tokenized)
    lines = enumerate(reference.with_gaps(), 1)
    return [line and split(line) for number, line in lines if number not in unscored]


def _tune_method(name: str, context: Context, text: list[Sentence], scorer: Scorer) -> Tuning:
    """One sweep: each setting in turn tries its grid, while the others keep their best values."""
    method = TABLE[name]
    if "name_threshold" in method.tunable:  # the tags serve every trial
        text = [sentence if sentence.skipped else tag(sentence, context) for sentence in text]

    def bleu(tuning: Tuning, method: Method = method) -> float:
        engine = Engine.for_text(method, replace(context, tuning=tuning), text)
        outcomes = track(engine.translate(text), name, len(text))
        lines = [" ".join(outcome.translation.words) for outcome in outcomes]
        score = scorer.score(scorer.statistics(lines).sum(axis=0))
        values = ", ".join(f"{field} {getattr(tuning, field):g}" for field in method.tunable)
        log.info("%s with %s: %.2f BLEU", name, values, score)
        return score

    # The first trial stays in this process, so that all later ones find its words looked up.
    best, best_score = context.tuning, bleu(context.tuning, replace(method, uses_processes=False))
    for field in method.tunable:
        trials = (replace(best, **{field: value}) for value in _GRID[field])
        scores = {trial: bleu(trial) for trial in trials if trial != best}
        leader = max(scores, key=scores.__getitem__)
        if scores[leader] > best_score + _LEAST_GAIN:
            best, best_score = leader, scores[leader]
    return best


def _settings_file(tuned: dict[str, Tuning], weights: Weights) -> Iterator[str]:
    yield "# Use with: oovtranslit run --settings FILE"
    yield f"version = {FORMAT_VERSION}"
    for name, tuning in tuned.items():
        yield from ("", f"[tuning.{name}]")
        yield from (f"{field} = {getattr(tuning, field)!r}" for field in TABLE[name].tunable)
    if weights:
        yield from ("", "[weights]")
        yield from (f"{json.dumps(name)} = {values}" for name, values in weights.items())
