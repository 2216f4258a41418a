"""The XML of the NEWS shared tasks, for corpora and for results."""

from collections.abc import Iterator, Mapping, Sequence
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from oovtranslit.errors import InputError

MOST_CANDIDATES = 10

_ID_WIDTH = 9  # padded with zeros, IDs sort as numbers do


def is_news_xml(lines: Sequence[str]) -> bool:
    first_line = next((line for line in lines if line.strip()), "")
    return first_line.lstrip().startswith(("<?xml", "<Transl"))


def read_news_xml(name: str, lines: Sequence[str]) -> dict[str, list[str]]:
    """Each source's spellings, in the order of their IDs."""
    try:
        root = ElementTree.fromstring("\n".join(lines).lstrip())
    except ElementTree.ParseError as error:
        raise InputError(f"{name}: not valid XML ({error}); mend it, or use a TSV file") from None
    spellings: dict[str, list[str]] = {}
    for entry in root.iter("Name"):
        ranked = sorted(
            entry.iter("TargetName"), key=lambda target: target.get("ID", "").zfill(_ID_WIDTH)
        )
        source = _unquote(entry.findtext("SourceName"))
        spellings.setdefault(source, []).extend(_unquote(target.text) for target in ranked)
    return spellings


def results_xml(spellings: Mapping[str, Sequence[str]]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<TransliterationTaskResults GroupID="oovtranslit" RunID="1" RunType="Standard">'
    for number, (source, targets) in enumerate(spellings.items(), 1):
        yield from (f'  <Name ID="{number}">', f"    <SourceName>{escape(source)}</SourceName>")
        for rank, target in enumerate(targets[:MOST_CANDIDATES], 1):
            yield f'    <TargetName ID="{rank}">{escape(target)}</TargetName>'
        yield "  </Name>"
    yield "</TransliterationTaskResults>"


def _unquote(text: str | None) -> str:
    return (text or "").strip().strip('"')
