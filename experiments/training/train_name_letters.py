"""Counts the letter trigrams of names.

python -m experiments.training.train_name_letters DATA
"""

import json
import re

from experiments.harness import arguments
from oovtranslit.files.reading import read_lines
from oovtranslit.files.writing import write_lines
from oovtranslit.oov.analyze.name_letters import COUNTS_FILE, count_trigrams
from oovtranslit.text.arabic import normalize

_LISTS = ("names/wikidata", "names/google", "whole-names/arab-people", "whole-names/places")
_WORD = re.compile("[\u0621-\u064a]{2,}")


def main() -> None:
    data = arguments(__doc__).data
    rows = (row for name in _LISTS for row in read_lines(data / name / "train.tsv"))
    names = {word for row in rows for word in _WORD.findall(normalize(row.split("\t")[0]))}
    counts = json.dumps(count_trigrams(names), ensure_ascii=False, sort_keys=True)
    write_lines(COUNTS_FILE, [counts])


if __name__ == "__main__":
    main()
