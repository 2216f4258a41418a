"""Systems from `train-mt`.

python -m experiments.benchmarks.translation.trained_systems DATA
"""

from functools import partial
from pathlib import Path

from experiments.benchmarks.translation import ambiguous_words
from experiments.benchmarks.translation.methods import run_on
from experiments.harness import OOVTRANSLIT, Usage, arguments, compute_once, measure, print_table
from oovtranslit import run
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines

_LEE = ["baseline", "replace", "name-class", "confusion"]


def tuned_settings(mt: Path, config: Path) -> Path:
    if not (path := config.with_name("tuned.toml")).exists():
        dev = ["--source", mt / "dev.ar", "--reference", mt / "dev.en", "--config", config]
        methods = ["--method", "name-class", "--method", "confusion"]
        measure([*OOVTRANSLIT, "tune", *dev, *methods, "--embedded", "--out", path])
    return path


def ambiguous_verdicts(config: Path, tuned: Path | None) -> dict[str, ambiguous_words.Verdicts]:
    source = config.with_name("ambiguous.ar")
    write_lines(source, ambiguous_words.sentences())
    out = config.with_name("ambiguous")
    result = run(config, source, out, method=_LEE, embedded=True, settings=tuned)
    return {name: ambiguous_words.judge(read_lines(path)) for name, path in result.texts.items()}


def main() -> None:
    options = arguments(__doc__)
    mt, work = options.data / "mt", options.work
    corpus = ["--source", mt / "train.ar.gz", "--target", mt / "train.en.gz"]
    corpus += ["--lm-text", mt / "news.en.gz"]
    training, scores = [], []
    for label, flags in (("plain", []), ("classed", ["--name-class"])):
        config = work / f"system-{label}" / "moses.ini"
        command = [*OOVTRANSLIT, "train-mt", *corpus, *flags, "--out", config.parent]
        usage = Usage(*compute_once(work / f"system-{label}.json", partial(measure, command)))
        training.append([label, round(usage.cpu_seconds), round(usage.megabytes)])
        tuned = tuned_settings(mt, config) if flags else None  # the defaults suit a plain system
        # The gold names are unknown to `system/`, and nearly all to these systems too.
        out = work / f"run-{label}"
        report = run_on(mt, "test", config, out, method=_LEE, settings=tuned, embedded=True)
        verdicts = ambiguous_verdicts(config, tuned)
        for method, entry in report.methods.items():
            assert entry.names is not None
            bleus = f"{entry.bleu.score:.2f}", f"{entry.names.normalized_bleu:.2f}"
            scores.append([label, method, *bleus, *verdicts[method]])
    print_table("Training a system", ["System", "CPU seconds", "Peak MB"], training)
    header = ["System", "Method", "BLEU", "Normalised BLEU", *ambiguous_words.HEADER]
    print_table("Trained systems", header, scores)


if __name__ == "__main__":
    main()
