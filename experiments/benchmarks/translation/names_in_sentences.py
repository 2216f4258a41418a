"""People's names inside sentences.

python -m experiments.benchmarks.translation.names_in_sentences DATA [--split dev]

Each person of a split is set into a model-written news sentence. The name is right if the
translation has it whole and in one piece, ignoring case, accents and hyphens. A second table
judges words that are both a name and an ordinary word.
"""

import argparse
import random
import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

from experiments.benchmarks.translation import ambiguous_words
from experiments.harness import print_table
from oovtranslit import Transliterator, run
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.text.latin import fold_accents

_FRAMES = Path(__file__).with_name("name_frames.txt")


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
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--split", choices=("dev", "test"), default="test")
    parser.add_argument("--most", type=int, default=10_000, help="people of each kind")
    options = parser.parse_args()
    rows = []
    for label, kind in (("Arab", "arab-people"), ("Foreign", "foreign-people")):
        path = options.data / "whole-names" / kind / f"{options.split}.tsv"
        rows.append([label, *score_people(sample_people(path, options.most), options.data)])
    header = ["People", "Number", "Right alone", "Right in a sentence", "Spelled as alone"]
    print_table(f"People in sentences, {options.split}", [*header, "Share kept"], rows)
    verdicts = ambiguous_words.judge(translate(ambiguous_words.sentences(), options.data))
    print_table("Words that are also names", ambiguous_words.HEADER, [list(verdicts)])


if __name__ == "__main__":
    main()
