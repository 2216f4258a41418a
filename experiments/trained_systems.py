"""Systems from `train-mt`: python -m experiments.trained_systems DATA [--moses PATH]"""

from functools import partial
from pathlib import Path
from typing import Any

from experiments.harness import OOVTRANSLIT, Usage, arguments, compute_once, measure, print_table
from experiments.methods import run_on
from oovtranslit import run
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.text.spelling_variants import are_variants

AMBIGUOUS = Path(__file__).with_name("ambiguous_names.tsv")

_LEE = ["baseline", "replace", "name-class", "confusion"]


def tuned_settings(mt: Path, config: Path) -> Path:
    if not (path := config.with_name("tuned.toml")).exists():
        dev = ["--source", mt / "dev.ar", "--reference", mt / "dev.en", "--config", config]
        methods = ["--method", "name-class", "--method", "confusion"]
        measure([*OOVTRANSLIT, "tune", *dev, *methods, "--embedded", "--out", path])
    return path


def ambiguous_rows(label: str, config: Path, tuned: Path | None, work: Path) -> list[list[object]]:
    """How often a word that is also a name comes out as one, in each of its readings."""
    _, *cases = (line.split("\t") for line in read_lines(AMBIGUOUS) if not line.startswith("#"))
    write_lines(work / "ambiguous.ar", (sentence for _, _, sentence in cases))
    methods = [*_LEE, "tagged-markup"]
    result = run(
        config,
        work / "ambiguous.ar",
        work / f"ambiguous-{label}",
        method=methods,
        embedded=True,
        settings=tuned,
    )
    rows: list[list[object]] = []
    for method in methods:
        lines = read_lines(result.folder / f"{method}.tok")
        named = [
            (reading, any(are_variants(word, name) for word in line.split()))
            for (name, reading, _), line in zip(cases, lines, strict=True)
        ]
        rows.append([label, method, named.count(("name", True)), named.count(("word", False))])
    return rows


def main() -> None:
    options = arguments(__doc__, moses=True)
    mt, work = options.data / "mt", options.work
    corpus = ["--source", mt / "train.ar.gz", "--target", mt / "train.en.gz"]
    corpus += ["--lm-text", mt / "news.en.gz"]
    training, scores, ambiguous = [], [], []
    for label, flags in (("plain", []), ("classed", ["--name-class"])):
        config = work / f"system-{label}" / "moses.ini"
        command = [*OOVTRANSLIT, "train-mt", *corpus, *flags, "--out", config.parent]
        usage = Usage(*compute_once(work / f"system-{label}.json", partial(measure, command)))
        training.append([label, round(usage.cpu_seconds), round(usage.megabytes)])
        tuned = tuned_settings(mt, config) if flags else None  # the defaults suit a plain system
        runs: dict[str, tuple[list[str], dict[str, Any]]] = {"embedded": (_LEE, {"embedded": True})}
        if options.moses:
            with_moses = ["baseline", "confusion"] if flags else ["baseline"]
            runs["Moses"] = (with_moses, {"moses": options.moses})
        for decoder, (methods, choice) in runs.items():
            # The gold names are unknown to `system/`, and nearly all to these systems too.
            out = work / f"run-{label}-{decoder}"
            report = run_on(mt, "test", config, out, method=methods, settings=tuned, **choice)
            for method, entry in report.methods.items():
                assert entry.names is not None
                bleus = f"{entry.bleu.score:.2f}", f"{entry.names.normalized_bleu:.2f}"
                scores.append([label, decoder, method, *bleus, entry.names.exact])
        ambiguous += ambiguous_rows(label, config, tuned, work)
    print_table("Training", ["System", "CPU seconds", "Peak MB"], training)
    print_table(
        "Test set",
        ["System", "Decoder", "Method", "BLEU", "Normalised BLEU", "Names right"],
        scores,
    )
    print_table(
        "Ambiguous words, right of 30", ["System", "Method", "As a name", "As a word"], ambiguous
    )


if __name__ == "__main__":
    main()
