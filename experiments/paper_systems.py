"""The five papers' transliterators on the same data: python -m experiments.paper_systems DATA"""

import math
import random
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from experiments.accuracy import EPOCHS
from experiments.harness import arguments, compute_once, print_table
from experiments.name_sets import format_accuracy, spell_names, split
from experiments.peer import Phonetisaurus
from oovtranslit.evaluation.names.list_accuracy import Scorecard, sign_test
from oovtranslit.files.cache import digest
from oovtranslit.files.writing import write_lines
from oovtranslit.transliterators.registry import ALWAYS_REVERSED, SYSTEMS, train_model
from oovtranslit.transliterators.training.word_pairs import sample_by_source

Run = tuple[str, dict[str, Any]]

_MOST_TEST_NAMES = 3000
_CURVE = (50, 100, 200, 500, 1000, 2000, 5000, 12877)
_LEFT, _BOTTOM, _PIXELS_PER_DECADE, _PIXELS_PER_PERCENT = 30, 200, 175, 3
_OTHER_SCRIPTS = ("wikidata-russian", "wikidata-chinese")
_PAPER_SYSTEMS = [name for name in SYSTEMS if name not in ("default", "fast")]
_LEE = "spontaneous-vowels"
_CLAIMS: list[tuple[str, Run, Run]] = [
    ("Two phases beat one", ("two-phase", {}), ("single-hmm", {})),
    ("The dictionary lifts top 1", ("three-phase", {}), ("two-phase", {})),
    ("The MT variant, against three phases", ("three-phase", {"mt": True}), ("three-phase", {})),
    ("Selected n-grams beat unigrams", ("selected-ngram", {}), ("selected-ngram", {"ngrams": 0})),
    (
        "selected-ngram: tuned, against the paper's product",
        ("selected-ngram", {}),
        ("selected-ngram", {"tune": False}),
    ),
    (
        "substring: tuned, against the paper's product",
        ("substring", {}),
        ("substring", {"tune": False}),
    ),
    (
        "Spontaneous vowels help (systems 3 and 1)",
        (_LEE, {"alignment": "ibm4"}),
        (_LEE, {"alignment": "ibm4", "spontaneous": False}),
    ),
    ("System 4 beats system 2", (_LEE, {}), (_LEE, {"alignment": "hmm", "spontaneous": False})),
    ("All features beat two", (_LEE, {}), (_LEE, {"all_features": False})),
    ("Spelling beats phonetic", ("spelling", {}), ("phonetic", {})),
    ("The misspelling model helps", ("spelling", {}), ("spelling", {"misspellings": False})),
    ("Count filtering helps", ("spelling", {}), ("spelling", {"filter": False})),
]


class Outcome(NamedTuple):
    """Times are CPU seconds."""

    scorecard: Scorecard
    training_seconds: float
    names_per_second: float


class Bench:
    def __init__(self, data: Path, work: Path) -> None:
        self._data, self._work = data, work

    def run(
        self, name: str, system: str, settings: dict[str, Any], size: int | None = None
    ) -> Outcome:
        """Train on the list `name`, or on `size` of its pairs, and spell its test split."""
        reverse = system in ALWAYS_REVERSED or name in _OTHER_SCRIPTS
        test = split(self._data, name, "test", reverse=reverse)
        references = sample_by_source(test, _MOST_TEST_NAMES)

        def compute() -> list[Any]:
            train, dev = (
                split(self._data, name, part, reverse=reverse) for part in ("train", "dev")
            )
            if system == "Phonetisaurus":
                peer = Phonetisaurus(self._work / f"phonetisaurus-{name}", train)
                candidates, usage = peer.decode(references)
                return [candidates, peer.training_seconds, usage.cpu_seconds]
            start = time.process_time()
            model = train_model(
                system, random.Random(0).sample(train, size) if size else train, dev, settings
            )
            trained = time.process_time()
            return [spell_names(model, references), trained - start, time.process_time() - trained]

        path = self._work / f"paper-{name}-{system}-{digest(settings, size)[:8]}.json"
        candidates, training, decoding = compute_once(path, compute)
        return Outcome(Scorecard(references, candidates), training, len(references) / decoding)


def curve_svg(points: Sequence[tuple[int, float]]) -> list[str]:
    def place(size: int, accuracy: float) -> tuple[int, int]:
        x = _LEFT + _PIXELS_PER_DECADE * math.log10(size / _CURVE[0])
        return round(x), round(_BOTTOM - _PIXELS_PER_PERCENT * accuracy)

    line = " ".join("{},{}".format(*place(*point)) for point in points)
    shapes = [f'<polyline points="{line}" fill="none" stroke="#2563a8" stroke-width="2"/>']
    for size, accuracy in points:
        x, y = place(size, accuracy)
        shapes.append(f'<circle cx="{x}" cy="{y}" r="3" fill="#2563a8"/>')
        shapes.append(
            f'<text x="{x}" y="{y - 9}">{accuracy:.1f}</text><text x="{x}" y="216">{size}</text>'
        )
    return [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 490 240" width="490"',
        ' font-family="sans-serif" font-size="12" text-anchor="middle">',
        '<rect width="490" height="240" fill="#fff"/><path d="M15 200H475" stroke="#888"/>',
        '<text x="245" y="16">selected-ngram on google: top 1, percent</text>',
        '<text x="245" y="234">training pairs</text>',
        *shapes,
        "</svg>",
    ]


def main() -> None:
    options = arguments(__doc__)
    bench = Bench(options.data, options.work)
    rows: list[list[object]] = []
    for system in (*_PAPER_SYSTEMS, "Phonetisaurus", "fast", "default"):
        rows.append([system])
        for name in ("google", "wikidata"):
            scorecard, training, speed = bench.run(
                name, system, {"epochs": EPOCHS[name]} if system == "default" else {}
            )
            rows[-1] += [format_accuracy(scorecard), round(training), round(speed)]
    header = [text for name in ("google", "wikidata") for text in (name, "Training, s", "Names/s")]
    print_table("Top 1 / 5 / 20", ["System", *header], rows)

    rows = []
    for claim, *runs in _CLAIMS:
        first, second = (bench.run("google", *run).scorecard for run in runs)
        rows.append([claim, first.accuracy(), second.accuracy(), f"{sign_test(first, second):.2g}"])
    print_table("Claims on google, top 1", ["Claim", "With", "Without", "Sign test, p"], rows)

    rows = [
        [name, format_accuracy(bench.run(name, "substring", {}).scorecard)]
        for name in _OTHER_SCRIPTS
    ]
    print_table("substring from English", ["List", "Top 1 / 5 / 20"], rows)

    points = [
        (size, bench.run("google", "selected-ngram", {}, size).scorecard.accuracy())
        for size in _CURVE
    ]
    write_lines(options.work / "learning-curve.svg", curve_svg(points))
    print_table("Learning curve, also in learning-curve.svg", ["Pairs", "Top 1"], points)


if __name__ == "__main__":
    main()
