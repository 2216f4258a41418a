"""People's names inside sentences.

python -m experiments.benchmarks.translation.names_in_sentences DATA [--split dev] [--most N]

Each of a sample of people is set into a model-written news sentence. The name is right if the
translation has it whole and in one piece, ignoring case, accents and hyphens.
"""

import random
import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

from experiments.harness import arguments, print_table
from oovtranslit import Transliterator, run
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.text.latin import fold_accents

_FRAMES = Path(__file__).with_name("name_frames.txt")
_PEOPLE = 600  # of each kind


def translate(lines: Sequence[str], data: Path) -> list[str]:
    with TemporaryDirectory() as folder:
        source, out = Path(folder, "source.ar"), Path(folder, "out")
        write_lines(source, lines)
        run(data / "mt/system/moses.ini", source, out, embedded=True)
        return list(read_lines(out / "translation.txt"))


def sample_people(path: Path, most: int) -> dict[str, list[str]]:
    """Each Arabic name with its right spellings."""
    people = defaultdict(list)
    for line in read_lines(path):
        arabic, english, *_ = line.split("\t")
        people[arabic].append(english)
    names = random.Random(0).sample(sorted(people), min(most, len(people)))
    return {name: people[name] for name in names}


def score_people(people: dict[str, list[str]], data: Path) -> list[object]:
    lines = [frame.format(name) for name, frame in zip(people, cycle(_without_comments(_FRAMES)))]
    transliterator = Transliterator()
    alone = inside = same = 0
    for (name, right), translated in zip(people.items(), translate(lines, data), strict=True):
        spelling = _plain(transliterator.transliterate(name, 1)[0].text)
        text, references = _plain(translated), [*map(_plain, right)]
        alone += spelling in references
        inside += any(reference in text for reference in references)
        same += spelling in text
    shares = (100 * count / len(people) for count in (alone, inside, same))
    return [len(people), *shares, 100 * inside / max(alone, 1)]


def _without_comments(path: Path) -> list[str]:
    return [line for line in read_lines(path) if not line.startswith("#")]


def _plain(text: str) -> str:
    """Its words, with a space on each side of each."""
    return f" {' '.join(re.findall(r'[a-z0-9]+', fold_accents(text)))} "


def main() -> None:
    options = arguments(__doc__, splits=True, most=True)
    most = options.most or _PEOPLE
    rows = []
    for label, kind in (("Arab", "arab-people"), ("Foreign", "foreign-people")):
        path = options.data / "whole-names" / kind / f"{options.split}.tsv"
        rows.append([label, *score_people(sample_people(path, most), options.data)])
    header = ["People", "Number", "Right alone", "Right in a sentence", "Spelled as alone"]
    print_table(f"People in sentences, {options.split}", [*header, "Share kept"], rows)


if __name__ == "__main__":
    main()
