"""Accuracy of the default transliterator, step by step.

python -m experiments.benchmarks.names.accuracy DATA
"""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from experiments.benchmarks.names.peer import Phonetisaurus
from experiments.harness import arguments, compute_once, print_table
from experiments.sources.name_sets import format_accuracy, spell_names, split
from experiments.training.bundled_data import bundled_pairs
from oovtranslit.evaluation.names.list_accuracy import Scorecard
from oovtranslit.files.pairs import Pair
from oovtranslit.text.arabic import normalize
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
_FITTED_DEV_WORDS, _SCORED_DEV_WORDS = 3000, 1500
# A rule, not a label: letters that only Arabic words use, or the usual starts of Arab names.
_ARAB = re.compile("[حعصضظقة]|^(ال|ابو).* (al|el|abu)")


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


def column(data: Path, work: Path, name: str, reverse: bool) -> dict[str, Any]:
    """Each step's accuracy on the test split, and its top 1 on the dev split."""
    train, dev = (split(data, name, part, reverse=reverse) for part in ("train", "dev"))
    stored = own_model(data, work, name, reverse=reverse)
    test = by_source(split(data, name, "test", reverse=reverse))
    tuning = sample_by_source(split(data, name, "dev", reverse=reverse), _SCORED_DEV_WORDS)
    peer = Phonetisaurus(work / f"phonetisaurus-{file_stem(name, reverse)}", train)
    results: dict[str, Any] = {
        "test": {"Phonetisaurus": format_accuracy(Scorecard(test, peer.decode(test)[0]))},
        "dev": {},
    }
    for label, model in steps(stored, dev):
        scorecard = Scorecard(test, spell_names(model, test))
        results["test"][label] = format_accuracy(scorecard)
        results["dev"][label] = Scorecard(tuning, spell_names(model, tuning)).accuracy()
        if label.endswith("(default)") and not reverse:
            arab = {s for s, t in test.items() if _ARAB.search(f"{normalize(s)} {t[0]}")}
            groups = (arab, set(test) - arab)
            results["origin"] = [
                f"{scorecard.accuracy(1, g):.1f} ({len(g)})" if g else "–" for g in groups
            ]
    return results


def bundled_details(data: Path) -> list[list[object]]:
    """What cleaning and mining add to the general word model."""
    train, dev = bundled_pairs(data)
    test, held_out = by_source(split(data, "news", "test")), by_source(dev)
    rows: list[list[object]] = []
    listed = bundled_pairs(data, mined=False)[0]
    for label, pairs, clean in (
        ("All", train, True),
        ("Uncleaned", train, False),
        ("Without the mined ones", listed, True),
    ):
        model = train_model("fast", pairs, dev, {"clean": clean})
        cards = (Scorecard(part, spell_names(model, part)) for part in (held_out, test))
        rows.append([label, *(card.accuracy() for card in cards)])
    return rows


def main() -> None:
    options = arguments(__doc__)
    sets = [(name, False) for name in EPOCHS] + [("wikidata", True), ("anetac", True)]
    details = compute_once(
        options.work / "accuracy-bundled.json", partial(bundled_details, options.data)
    )
    columns = {
        (f"{name} to Arabic" if reverse else name): compute_once(
            options.work / f"accuracy-{file_stem(name, reverse)}.json",
            partial(column, options.data, options.work, name, reverse),
        )
        for name, reverse in sets
    }
    for part, title in (("test", "Single words, test"), ("dev", "Single words, dev")):
        rows = (
            [label, *(own[part][label] for own in columns.values())]
            for label in columns["google"][part]
        )
        print_table(title, ["System", *columns], rows)
    origins = ([name, *own["origin"]] for name, own in columns.items() if "origin" in own)
    print_table("Single words by origin", ["Test", "Arab", "Other"], origins)
    print_table("Cleaning and mining", ["Training pairs", "Held-out pairs", "news"], details)


if __name__ == "__main__":
    main()
