"""Scores transliterators, given as models or as files of results, on a name list."""

from collections.abc import Sequence
from pathlib import Path

from oovtranslit.evaluation.names.answers import file_answers, model_answers
from oovtranslit.evaluation.names.comparison import Comparison, compare_transliterators
from oovtranslit.evaluation.names.matching import whole_name_key
from oovtranslit.files.news_xml import results_xml
from oovtranslit.files.pairs import read_pairs
from oovtranslit.files.writing import check_writable, write_lines
from oovtranslit.text import latin
from oovtranslit.transliterators.training.word_pairs import by_source
from oovtranslit.transliterators.transliterator import Transliterator


def evaluate(
    test_file: str,
    *,
    models: Sequence[str],
    result_files: Sequence[str],
    training_files: Sequence[str],
    reverse: bool,
    fold_accents: bool,
    whole_names: bool,
    country: str | None,
    places: bool,
    xml_file: Path | None,
    encoding: str | None,
    threads: int,
) -> Comparison:
    """With no system given, scores the default model. `xml_file` gets the first one's results."""
    if xml_file:
        check_writable(xml_file)
    references = by_source(read_pairs(test_file, encoding, reverse=reverse))
    sources = list(references)
    training = []
    for path in training_files:
        training += read_pairs(path, encoding, reverse=reverse)
    if not models and not result_files:
        models = ["default"]
    systems = {
        name: model_answers(
            Transliterator(name, country=country, places=places, mend=False), sources, threads
        )
        for name in models
    }
    for path in result_files:
        systems[path] = file_answers(Path(path), sources, encoding)
    if xml_file:
        first = next(iter(systems.values()))
        write_lines(xml_file, results_xml(first.candidates))
    same = whole_name_key if whole_names else latin.fold_accents if fold_accents else str.lower
    return compare_transliterators(references, systems, training, same)
