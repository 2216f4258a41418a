"""Which of a file's texts are meant when it is given as a source, a reference or an output."""

from collections.abc import Sequence

from oovtranslit.errors import InputError
from oovtranslit.files.testsets.structure import MarkedUpFile, Side, Version
from oovtranslit.progress import log
from oovtranslit.text.arabic import is_mostly_arabic

_MOST_NAMES_TO_LIST = 8


def choose_versions(file: MarkedUpFile, wanted: Side, name: str | None = None) -> list[Version]:
    """The versions called `name`, or else those of the wanted side, or all if there is one side.

    In a test set made for translating into Arabic, the source and the reference change places.
    """
    if name is not None:
        named = [version for version in file.versions if version.name == name]
        if not named:
            raise no_such_name(file.name, name, [version.name for version in file.versions])
        return _of_side(named, wanted) or named
    if len({version.side for version in file.versions}) == 1:
        return file.versions
    sources, references = (_of_side(file.versions, side) for side in (Side.SOURCE, Side.REFERENCE))
    is_reversed = sources and not _is_arabic(sources) and _is_arabic(references)
    if is_reversed and wanted is not Side.OUTPUT:
        log.info("%s is for translating into Arabic, so its two sides change places", file.name)
        return references if wanted is Side.SOURCE else sources
    if found := _of_side(file.versions, wanted):
        return found
    raise InputError(
        f"{file.name} holds no {wanted}; give another file, or pick one of its texts as FILE#NAME"
    )


def no_such_name(file_name: str, name: str, names: Sequence[str]) -> InputError:
    if not any(names):
        return InputError(f"{file_name} holds no named texts; leave out #{name}")
    return InputError(f"{file_name} holds no text called {name}; pick from {listed(names)}")


def listed(names: Sequence[str]) -> str:
    distinct = [name for name in dict.fromkeys(names) if name]
    more = ", …" if len(distinct) > _MOST_NAMES_TO_LIST else ""
    return ", ".join(distinct[:_MOST_NAMES_TO_LIST]) + more


def _of_side(versions: list[Version], side: Side) -> list[Version]:
    return [version for version in versions if version.side is side]


def _is_arabic(versions: list[Version]) -> bool:
    return bool(versions) and is_mostly_arabic(" ".join(versions[0].texts.values()))
