"""Accuracy of the default transliterator, step by step.

python -m experiments.benchmarks.names.accuracy DATA
"""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from experiments.benchmarks.names.peer import Phonetisaurus
from experiments.harness import arguments, compute_once, print_table
from experiments.sources.name_sets import format_accuracy, spell_names, split
from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.files.pairs import Pair
from oovtranslit.transliterators.base import WordModel
from oovtranslit.transliterators.joint.model import JointModel
from oovtranslit.transliterators.joint.parameters import JointParameters
from oovtranslit.transliterators.joint.ranking import FAST, THOROUGH, Effort
from oovtranslit.transliterators.joint.training import DefaultSettings
from oovtranslit.transliterators.joint.weight_training import fit_reranker
from oovtranslit.transliterators.model_file import Stored, read_model, write_model
from oovtranslit.transliterators.registry import train_model
from oovtranslit.transliterators.training.word_pairs import by_source, sample_by_source, word_pairs

EPOCHS = {"google": 14, "wikidata": 10, "anetac": 5}
_WITHOUT_NETWORK = THOROUGH._replace(most_rescored=0)
_ONLY_FREE_SEARCH = Effort(free_beam=100, listed_beam=0, width=THOROUGH.width)
_FITTED_DEV_WORDS = 3000


def file_stem(name: str, reverse: bool) -> str:
    return f"{name}-reverse" if reverse else name


def own_model(data: Path, work: Path, name: str, *, reverse: bool = False) -> Stored:
    """The default system, trained on one list's own training split."""
    path = work / f"{file_stem(name, reverse)}.model"
    if not path.exists():
        train, dev = (split(data, name, part, reverse=reverse) for part in ("train", "dev"))
        write_model(path, train_model("default", train, dev, {"epochs": EPOCHS[name]}).stored)
    return read_model(path)


def steps(stored: Stored, dev: Sequence[Pair]) -> Iterator[tuple[str, WordModel]]:
    """The model with its parts added one by one, then two variants."""
    pack = partial(Stored.pack, stored.system, stored.settings(DefaultSettings))
    bare = fit_reranker(
        replace(stored.parameters(JointParameters), word_list=False),
        sample_by_source(word_pairs(dev), _FITTED_DEV_WORDS),
    )
    plain = replace(bare, weights=dict.fromkeys(bare.weights, 0.0) | {"joint": 1.0})
    yield "Joint n-gram model", JointModel(pack(plain), _WITHOUT_NETWORK)
    yield "+ reranker with word lists", JointModel(stored, _ONLY_FREE_SEARCH)
    yield "+ search inside the lists", JointModel(stored, _WITHOUT_NETWORK)
    yield "+ network (default)", JointModel(stored, THOROUGH)
    yield "fast", JointModel(stored, FAST)
    yield "default without word lists", JointModel(pack(bare), THOROUGH)


def column(data: Path, work: Path, name: str, reverse: bool) -> dict[str, str]:
    """Each step's accuracy on the test split."""
    train, dev = (split(data, name, part, reverse=reverse) for part in ("train", "dev"))
    stored = own_model(data, work, name, reverse=reverse)
    test = by_source(split(data, name, "test", reverse=reverse))
    peer = Phonetisaurus(work / f"phonetisaurus-{file_stem(name, reverse)}", train)
    results = {"Phonetisaurus": format_accuracy(Scorecard(test, peer.decode(test)[0]))}
    for label, model in steps(stored, dev):
        results[label] = format_accuracy(Scorecard(test, spell_names(model, test)))
    return results


def main() -> None:
    options = arguments(__doc__)
    sets = [(name, False) for name in EPOCHS] + [("wikidata", True), ("anetac", True)]
    columns = {
        (f"{name} to Arabic" if reverse else name): compute_once(
            options.work / f"accuracy-{file_stem(name, reverse)}.json",
            partial(column, options.data, options.work, name, reverse),
        )
        for name, reverse in sets
    }
    rows = ([label, *(own[label] for own in columns.values())] for label in columns["google"])
    print_table("Single words", ["System", *columns], rows)


if __name__ == "__main__":
    main()
