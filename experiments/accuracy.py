"""Accuracy of the default transliterator, step by step: python -m experiments.accuracy DATA"""

import copy
import re
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from experiments.bundled_data import bundled_pairs
from experiments.harness import arguments, compute_once, print_table
from experiments.name_sets import spelled, split, top
from experiments.peer import Phonetisaurus
from oovtranslit.evaluation.names.answers import model_answers
from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.files.pairs import Pair
from oovtranslit.text.arabic import normalize
from oovtranslit.transliterators.base import Stored, WordModel
from oovtranslit.transliterators.joint.model import FAST, THOROUGH, Effort, JointModel
from oovtranslit.transliterators.joint.training import fit_reranker
from oovtranslit.transliterators.model_file import read_model, write_model
from oovtranslit.transliterators.registry import train_model
from oovtranslit.transliterators.training.word_pairs import by_source, with_dev, word_pairs
from oovtranslit.transliterators.transliterator import Transliterator, bundled_path

EPOCHS = {"google": 14, "wikidata": 10, "anetac": 5}
_WITHOUT_NETWORK = THOROUGH._replace(most_rescored=0)
_DEV_WORDS = 3000
# A rule, not a label: letters that only Arabic words use, or the usual starts of Arab names.
_ARAB = re.compile("[حعصضظقة]|^(ال|ابو).* (al|el|abu)")


def own_model(data: Path, work: Path, name: str, *, reverse: bool = False) -> Stored:
    """The default system, trained on one list's own training split."""
    path = work / f"{name}{'-reverse' * reverse}.model"
    if not path.exists():
        train, dev = (split(data, name, part, reverse=reverse) for part in ("train", "dev"))
        write_model(path, train_model("default", train, dev, {"epochs": EPOCHS[name]}).stored)
    return read_model(path)


def steps(stored: Stored, dev: Sequence[Pair]) -> Iterator[tuple[str, WordModel]]:
    bare = Stored({**copy.deepcopy(stored.values), "word_list": False}, stored.arrays)
    fit_reranker(with_dev([], word_pairs(dev), _DEV_WORDS)[1], bare)
    plain = Stored(copy.deepcopy(bare.values), bare.arrays)
    plain.values["weights"] = dict.fromkeys(plain.values["weights"], 0.0) | {"joint": 1.0}
    yield "Joint n-gram model", JointModel(plain, _WITHOUT_NETWORK)
    yield "+ reranker with word lists", JointModel(stored, Effort(100, 0, THOROUGH.width))
    yield "+ search inside the lists", JointModel(stored, _WITHOUT_NETWORK)
    yield "+ network (default)", JointModel(stored, THOROUGH)
    yield "fast", JointModel(stored, FAST)
    yield "default without word lists", JointModel(bare, THOROUGH)


def column(data: Path, work: Path, name: str, reverse: bool) -> dict[str, Any]:
    """Each step's accuracy on the test split, and its top 1 on the dev split."""
    bundled = name == "news"
    if bundled:
        train = [
            p
            for own in ("wikidata", "google")
            for part in ("train", "dev")
            for p in split(data, own, part)
        ]
        stored, dev = read_model(bundled_path("arabic")), bundled_pairs(data)[1]
    else:
        train, dev = (split(data, name, part, reverse=reverse) for part in ("train", "dev"))
        stored = own_model(data, work, name, reverse=reverse)
    test = by_source(split(data, name, "test", reverse=reverse))
    tuning = with_dev([], split(data, name, "dev", reverse=reverse), 1500)[1]
    peer = Phonetisaurus(work / f"phonetisaurus-{name}{'-reverse' * reverse}", train)
    results: dict[str, Any] = {
        "test": {"Phonetisaurus": top(Scorecard(test, peer.decode(test)[0]))},
        "dev": {},
    }
    for label, model in steps(stored, dev):
        judged = Scorecard(test, spelled(model, test, bundled=bundled))
        results["test"][label] = top(judged)
        results["dev"][label] = Scorecard(
            tuning, spelled(model, tuning, bundled=bundled)
        ).accuracy()
        if label.endswith("(default)") and not reverse:
            arab = {s for s, t in test.items() if _ARAB.search(f"{normalize(s)} {t[0]}")}
            groups = (arab, set(test) - arab)
            results["origin"] = [
                f"{judged.accuracy(1, g):.1f} ({len(g)})" if g else "–" for g in groups
            ]
    return results


def bundled_details(data: Path) -> list[list[object]]:
    """Calibration, seen and unseen names, and what cleaning and mining add."""
    train, dev = bundled_pairs(data)
    test, held_out = by_source(split(data, "news", "test")), by_source(dev)
    seen = {normalize(pair.source) for pair in train} & set(test)
    rows: list[list[object]] = []
    for name in ("default", "fast"):
        candidates, probabilities = model_answers(Transliterator(name), list(test))
        judged = Scorecard(test, candidates)
        rows.append([f"{name}: calibration error", judged.calibration_error(probabilities or {})])
        for label, among in (("seen", seen), ("unseen", set(test) - seen)):
            rows.append([f"{name}: top 1 on {len(among)} {label} names", judged.accuracy(1, among)])
    listed = bundled_pairs(data, mined=False)[0]
    for label, pairs, clean in (
        ("all pairs", train, True),
        ("uncleaned", train, False),
        ("unmined", listed, True),
    ):
        model = train_model("fast", pairs, dev, {"clean": clean})
        scores = (
            f"{Scorecard(part, spelled(model, part)).accuracy():.1f}" for part in (held_out, test)
        )
        rows.append([f"fast, {label}: top 1 on held-out pairs / news", " / ".join(scores)])
    return rows


def main() -> None:
    options = arguments(__doc__)
    sets = [(name, False) for name in ("news", *EPOCHS)] + [("wikidata", True), ("anetac", True)]
    details = compute_once(
        options.work / "accuracy-bundled.json", partial(bundled_details, options.data)
    )
    columns = {
        f"{name}{' to Arabic' * reverse}": compute_once(
            options.work / f"accuracy-{name}{'-reverse' * reverse}.json",
            partial(column, options.data, options.work, name, reverse),
        )
        for name, reverse in sets
    }
    for part, title in (("test", "Test splits, top 1 / 5 / 20"), ("dev", "Dev splits, top 1")):
        rows = (
            [label, *(own[part][label] for own in columns.values())]
            for label in columns["news"][part]
        )
        print_table(title, ["System", *columns], rows)
    origins = ([name, *own["origin"]] for name, own in columns.items() if "origin" in own)
    print_table("Top 1 by origin (names)", ["Test", "Arab", "Other"], origins)
    print_table("The bundled model on news", ["Measure", "Percent"], details)


if __name__ == "__main__":
    main()
