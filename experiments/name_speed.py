"""Transliteration speed beside Phonetisaurus: python -m experiments.name_speed DATA"""

from itertools import islice
from pathlib import Path

from experiments.harness import OOVTRANSLIT, Usage, arguments, measured, print_table
from experiments.name_sets import split
from experiments.peer import Phonetisaurus
from oovtranslit.files.writing import write_lines
from oovtranslit.transliterators.transliterator import BUNDLED


def main() -> None:
    options = arguments(__doc__)
    source: Path = options.work / "speed-names.txt"

    def ours(model: str, names: list[str]) -> Usage:
        write_lines(source, names)
        return measured(
            [
                *OOVTRANSLIT,
                "transliterate",
                source,
                "--model",
                model,
                "--nbest",
                20,
                "--format",
                "tsv",
            ]
        )

    names = list(dict.fromkeys(pair.source for pair in split(options.data, "wikidata", "test")))
    ours("default", names[:1])  # warms the cache
    peer = Phonetisaurus(
        options.work / "phonetisaurus-wikidata", split(options.data, "wikidata", "train")
    )
    usages = {
        "Phonetisaurus": peer.decode(names)[1],
        **{model: ours(model, names) for model in BUNDLED},
    }
    rows = [
        [
            name,
            round(len(names) / own.cpu_seconds),
            usages["Phonetisaurus"].cpu_seconds / own.cpu_seconds,
        ]
        for name, own in usages.items()
    ]
    print_table(f"{len(names)} names at 20-best", ["System", "Names per CPU second", "Ratio"], rows)

    lists = ("anetac", "wikidata", "google")
    many = dict.fromkeys(
        pair.source for name in lists for pair in split(options.data, name, "train")
    )
    rows = []
    for model in BUNDLED:
        for count in (1, 10_000, 100_000):
            picked = list(islice(many, count))
            usage = ours(model, picked)
            rows.append([model, len(picked), f"{usage.wall_seconds:.2f}", round(usage.megabytes)])
    print_table("Scale", ["Model", "Names", "Seconds", "Peak MB"], rows)


if __name__ == "__main__":
    main()
