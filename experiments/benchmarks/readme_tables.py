"""The two tables of the README, and the signatures of their figures.

python -m experiments.benchmarks.readme_tables DATA

It shares its stored steps with `whole_names`, `methods` and `running_text`.
"""

from argparse import Namespace
from collections.abc import Iterator, Sequence

from experiments.benchmarks.names import whole_names
from experiments.benchmarks.names.sets import SETS
from experiments.benchmarks.translation import running_text
from experiments.benchmarks.translation.news import news_report
from experiments.harness import arguments, print_table
from oovtranslit.evaluation.report.schema import MethodReport, Report
from oovtranslit.evaluation.report.tables import MISSING

_BEFORE_AND_AFTER = ("baseline", "auto")
_UN_LABELS = {"Benchmark": "UN text, the same system", "Stronger": "UN text, a stronger system"}


def name_rows(options: Namespace) -> Iterator[list[object]]:
    for name, label in SETS.items():
        peers, ours = whole_names.peer_scores(options, name), whole_names.own_scores(options, name)
        seen, unseen = (MISSING if own is None else own for own in (ours.seen, ours.unseen))
        share = f"{ours.seen_names / ours.names:.0%}"
        yield [label, max(peers.values()), ours.top_1, seen, unseen, share]


def translation_rows(options: Namespace) -> Iterator[list[object]]:
    news = news_report(options)
    names = (news.methods[method].names for method in _BEFORE_AND_AFTER)
    exact = [own.exact if own else MISSING for own in names]
    yield ["Western news, a weak system (OOV names)", *_bleu_cells(news), *exact]
    for system, label in _UN_LABELS.items():
        report, scores = running_text.un_results(options, system)
        yield [label, *_bleu_cells(report), *(scores[own].exact for own in _BEFORE_AND_AFTER)]
    for label, cues in running_text.CUES.items():
        shares = running_text.village_results(options, cues)
        row = [MISSING] * 3 + [shares[method] for method in _BEFORE_AND_AFTER]
        yield [f"Arab villages {label}, the weak system (recognisable)", *row]


def _bleu_cells(report: Report) -> list[str]:
    before, after = (report.methods[method] for method in _BEFORE_AND_AFTER)
    return [f"{before.standard_bleu:.2f}", f"{after.standard_bleu:.2f}", gain_split(after)]


def gain_split(method: MethodReport) -> str:
    """The shares of the gain that come from unknown words, known ones and other changes."""
    gain, effects = method.bleu.against["baseline"].gain, method.effects
    if gain <= 0 or effects is None:
        return MISSING
    unknown, known = (round(100 * own.gain / gain) for own in (effects.unknown, effects.known))
    return f"{unknown} / {known} / {100 - unknown - known}"


def signature_rows(options: Namespace) -> Iterator[Sequence[object]]:
    news = news_report(options)
    assert news.standard_bleu is not None
    yield ["BLEU", news.signatures["bleu"]]
    yield ["Standard BLEU", news.standard_bleu.signature]
    yield ["Names in the news", news.names_signature]
    yield ["Names in UN text", running_text.un_signature(options.data, options.split)]
    yield from ([label, whole_names.signature(options, name)] for name, label in SETS.items())


def main() -> None:
    options = arguments(__doc__)
    header = ["Names", "Strongest peer", "oovtranslit", "Seen names", "Unseen names"]
    print_table("Names spelled right", [*header, "Share that is seen"], name_rows(options))
    header = ["Text and system", "BLEU before", "After", "% of gain: OOV / known / rest"]
    rows = translation_rows(options)
    print_table("Translation before and after", [*header, "Names before", "After"], rows)
    print_table("Signatures", ["Figure", "Signature"], signature_rows(options))


if __name__ == "__main__":
    main()
