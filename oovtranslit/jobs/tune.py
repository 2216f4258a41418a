"""Tunes the methods' settings, and the decoder's weights, for BLEU on dev data."""

import json
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from oovtranslit.decoders.base import Decoder
from oovtranslit.errors import InputError
from oovtranslit.evaluation.translation.scores import Scorer
from oovtranslit.files.reading import check_same_length, read_lines
from oovtranslit.files.writing import check_writable, write_lines
from oovtranslit.methods.baseline import Baseline
from oovtranslit.methods.names import BEST_METHOD, method_class
from oovtranslit.oov.resources import Resources
from oovtranslit.oov.sentence import Sentence
from oovtranslit.oov.tuning import Tuning
from oovtranslit.progress import log, track
from oovtranslit.runs.assembly import resources_of
from oovtranslit.runs.settings import FORMAT_VERSION, Settings
from oovtranslit.runs.source import checked_sentences
from oovtranslit.smt.mert import NbestPool
from oovtranslit.text.english import as_tokens

_GRID: dict[str, tuple[float, ...]] = {
    "alpha": (0.2, 1.0, 2.5, 5.0, 10.0, 20.0),
    "top_probability": (1e-20, 1e-10, 1e-4, 0.1, 1.0),
    "nbest": (1, 5, 10, 20),
    "table_weight": (0.2, 0.5, 1.0, 2.0),
    "name_threshold": (0.03, 0.1, 0.3, 0.5, 0.8, 0.95),
}
# Smaller gains on a dev set are noise, and do not justify leaving the default.
_LEAST_GAIN = 0.02
_NBEST = 100


def tune(settings: Settings, out: Path, weight_rounds: int = 0) -> None:
    """One sweep over each setting in turn. Writes a settings file for `run`."""
    settings.require("config", "source", "reference")
    check_writable(out)
    sentences = list(checked_sentences(settings))
    references = []
    for path in settings.reference:
        lines = list(read_lines(path, settings.encoding or None))
        check_same_length((settings.source, len(sentences)), (path, len(lines)))
        references.append(as_tokens(lines, expected=settings.tokenized))
    if not any(sentence.tokens for sentence in sentences):
        raise InputError(f"{settings.source} is empty; give dev data to tune on")
    scorer = Scorer("bleu", references)
    resources = resources_of(settings)
    log.info("Decoding with %s", resources.decoder.description)
    if weight_rounds:
        settings = replace(
            settings, weights=_tuned_weights(resources.decoder, sentences, scorer, weight_rounds)
        )
        resources = resources_of(settings)
    for outcome, sentence in zip(Baseline(resources).translate(sentences), sentences, strict=True):
        sentence.first_pass = outcome.translation
    tuned = {
        name: _tuned_method(name, settings.tuning_of(name), resources, sentences, scorer)
        for name in settings.method or ["markup", BEST_METHOD]
        if method_class(name).tunable
    }
    write_lines(out, _settings_file(tuned, settings.weights))


def _tuned_method(
    name: str, best: Tuning, resources: Resources, sentences: list[Sentence], scorer: Scorer
) -> Tuning:
    def bleu(tuning: Tuning) -> float:
        method = method_class(name)(resources, tuning)
        method.surveyed = method.survey(sentences)
        outcomes = track(method.translate(sentences), name, len(sentences))
        score = scorer.score(
            scorer.statistics([" ".join(o.translation.words) for o in outcomes]).sum(0)
        )
        values = ", ".join(f"{field} {getattr(tuning, field):g}" for field in method.tunable)
        log.info("%s with %s: %.2f BLEU", name, values, score)
        return score

    best_score = bleu(best)
    for field in method_class(name).tunable:
        trials = [Tuning(**{**asdict(best), field: value}) for value in _GRID[field]]
        score, trial = max(((bleu(t), t) for t in trials if t != best), key=lambda entry: entry[0])
        if score > best_score + _LEAST_GAIN:
            best_score, best = score, trial
    return best


def _tuned_weights(
    decoder: Decoder, sentences: list[Sentence], scorer: Scorer, rounds: int
) -> dict[str, list[float]]:
    """Minimum error rate training. The weights that decoded best are kept, the first ones too."""
    rows = [
        row for row, sentence in enumerate(sentences) if sentence.tokens and not sentence.skipped
    ]
    pool = NbestPool(len(rows))
    best_score, best, weights = -1.0, decoder.config.weights, decoder.config.weights
    for done in range(rounds + 1):
        tuned = decoder.with_config(decoder.config.with_weights(weights))
        lists = list(
            track(
                tuned.nbest((sentences[row].text for row in rows), _NBEST),
                "n-best lists",
                len(rows),
            )
        )
        names = [name for name in lists[0][0].features if name in weights]
        vector = np.concatenate([weights[name] for name in names])
        totals = []
        for at, (row, entries) in enumerate(zip(rows, lists, strict=True)):
            features = np.array(
                [[v for name in names for v in entry.features[name]] for entry in entries]
            )
            statistics = scorer.statistics(
                [" ".join(entry.words) for entry in entries], [row] * len(entries)
            )
            # What the listed features leave of the total is the unknown-word penalty, which stays.
            pool.add(
                at,
                features,
                statistics,
                np.array([entry.score for entry in entries]) - features @ vector,
            )
            totals.append(statistics[0])
        score = scorer.score(np.sum(totals, 0))
        log.info("weights after %d round(s): %.2f BLEU", done, score)
        if score > best_score:
            best_score, best = score, weights
        values = iter(pool.optimise(vector, scorer.score).tolist() if done < rounds else vector)
        weights = weights | {
            name: [round(next(values), 6) for _ in weights[name]] for name in names
        }
    return best


def _settings_file(tuned: dict[str, Tuning], weights: dict[str, list[float]]) -> Iterator[str]:
    yield from ("# Use with: oovtranslit run --settings FILE", f"version = {FORMAT_VERSION}")
    for name, tuning in tuned.items():
        yield from ("", f"[tuning.{name}]")
        yield from (f"{field} = {getattr(tuning, field)!r}" for field in method_class(name).tunable)
    if weights:
        yield from (
            "",
            "[weights]",
            *(f"{json.dumps(name)} = {values}" for name, values in weights.items()),
        )
