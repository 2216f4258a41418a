"""Transliteration speed beside Phonetisaurus: python -m experiments.name_speed DATA"""

from pathlib import Path

from experiments.harness import OOVTRANSLIT, Usage, arguments, measure, print_table
from experiments.name_sets import split
from experiments.peer import Phonetisaurus
from oovtranslit.files.writing import write_lines
from oovtranslit.transliterators.transliterator import BUNDLED


def main() -> None:
    options = arguments(__doc__)
    source: Path = options.work / "speed-names.txt"

    def time_model(model: str, names: list[str]) -> Usage:
        write_lines(source, names)
        flags = ["--model", model, "--nbest", 20, "--format", "tsv"]
        return measure([*OOVTRANSLIT, "transliterate", source, *flags])

    names = list(dict.fromkeys(pair.source for pair in split(options.data, "wikidata", "test")))
    time_model("default", names[:1])  # warms the cache
    peer = Phonetisaurus(
        options.work / "phonetisaurus-wikidata", split(options.data, "wikidata", "train")
    )
    _, peer_usage = peer.decode(names)
    usages = {"Phonetisaurus": peer_usage} | {model: time_model(model, names) for model in BUNDLED}
    rows = [
        [name, round(len(names) / usage.cpu_seconds), peer_usage.cpu_seconds / usage.cpu_seconds]
        for name, usage in usages.items()
    ]
    print_table(f"{len(names)} names at 20-best", ["System", "Names per CPU second", "Ratio"], rows)

    rows = []
    for model in BUNDLED:
        for count in (1, 10_000):
            usage = time_model(model, names[:count])
            rows.append([model, count, f"{usage.wall_seconds:.2f}", round(usage.megabytes)])
    print_table("Scale", ["Model", "Names", "Seconds", "Peak MB"], rows)


if __name__ == "__main__":
    main()
