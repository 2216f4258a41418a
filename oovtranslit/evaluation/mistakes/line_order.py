"""Which of an experiment's files slips against the source, in words."""

from oovtranslit.evaluation.mistakes.likeness import Profile, across_languages, both, within_english
from oovtranslit.evaluation.mistakes.mistake import Mistake
from oovtranslit.evaluation.mistakes.slips import Slip, find_slips, is_supported
from oovtranslit.files.testsets.translations import Order

_NEAR_THE_END = 3


def first_slip(
    text: Profile, source: Profile, witness: Profile | None = None, *, is_sure: bool = False
) -> Slip | None:
    """`witness` is another translation, whose words tell far more than the source does.

    Unless it `is_sure` to follow the source, it may be the one that slips.
    """
    size = len(source.letters)
    if not size:
        return None
    by_source = across_languages(text, source)
    if witness is None:
        return next(find_slips(by_source, size), None)
    slips = find_slips(both(by_source, within_english(text, witness)), size)
    if is_sure:
        return next(slips, None)
    own = (slip for slip in slips if is_supported(slip, by_source, size))
    return next(own, None) or next(find_slips(by_source, size), None)


def slip_mistake(slip: Slip, role: str, name: str, order: Order) -> Mistake:
    """`role` is what the file was given as."""
    line = slip.start + 1
    until = "the end" if slip.end + _NEAR_THE_END >= order.size else f"about line {slip.end}"
    if slip.shift is None:
        text = (
            f"the {role} {name} does not seem to translate {order.source_name} from about "
            f"{order.place(line)} to {until}; check that they have the same sentences in one order"
        )
    else:
        own, theirs = line + max(-slip.shift, 0), line + max(slip.shift, 0)
        text = (
            f"the {role} {name} slips against {order.source_name} at about {order.place(line)}: "
            f"its line {own} translates line {theirs}, and the two stay apart until {until}; "
            "look there for lines that are lost, added or split"
        )
    return Mistake("slip", name, text, line)
