"""Systems' outputs by name, where one file may hold several."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from oovtranslit.errors import InputError
from oovtranslit.files.testsets.copies import Copy, copy_translations, without_reference
from oovtranslit.files.testsets.opening import split_off_name
from oovtranslit.files.testsets.sides import listed
from oovtranslit.files.testsets.structure import Side
from oovtranslit.files.testsets.translations import Order, Translations, open_translations


class GivenOutput(NamedTuple):
    """Without a `name`, the file's name or the names inside it serve."""

    name: str | None
    file: str


def copy_outputs(
    given: Sequence[GivenOutput],
    encoding: str | None,
    order: Order,
    references: Sequence[Copy],
    folder: Path,
) -> dict[str, Copy]:
    """The first is named baseline, unless another is. Each must have all the scored lines."""
    outputs: list[tuple[str, Copy]] = []
    unscored = without_reference(references)
    for number, output in enumerate(given):
        found = open_translations(output.file, encoding, Side.OUTPUT, order)
        paths = [folder / f"output-{number}-{at}.txt" for at in range(len(found.labels))]
        named = list(zip(_names(output, found), copy_translations(found, paths), strict=True))
        outputs += named if output.name is None else [_pick(output, output.name, named)]
    for _, copy in outputs:
        if missing := copy.absent - unscored:
            raise InputError(
                f"{copy.name} has no translation of {order.place(min(missing))}; "
                "add it, or pick the whole systems as FILE#NAME"
            )
    names = [name for name, _ in outputs]
    if "baseline" not in names:
        names[0] = "baseline"
    if len(set(names)) < len(names):
        raise InputError("two outputs have the same name; write each as --output NAME=FILE")
    return {name: copy for name, (_, copy) in zip(names, outputs, strict=True)}


def _names(output: GivenOutput, found: Translations) -> list[str]:
    file, picked = split_off_name(output.file)
    stem = Path(file).stem
    if picked is None and len(found.labels) == 1:
        return [stem]
    return [
        label if label and not label.isdecimal() else f"{stem}#{label or number}"
        for number, label in enumerate(found.labels, 1)
    ]


def _pick(output: GivenOutput, name: str, named: list[tuple[str, Copy]]) -> tuple[str, Copy]:
    meant = [copy for own, copy in named if own == name or len(named) == 1]
    if not meant:
        raise InputError(
            f"{output.file} holds several systems ({listed([own for own, _ in named])}); "
            f"pick one as {name}=FILE#SYSTEM, or leave out {name}= to compare them all"
        )
    return name, meant[0]
