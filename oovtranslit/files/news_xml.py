"""The XML of the NEWS shared tasks, for corpora and for results."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from xml.etree import ElementTree
from xml.parsers import expat

from oovtranslit.errors import InputError
from oovtranslit.files.xml_entities import check_entity

MOST_CANDIDATES = 10

_ID_WIDTH = 9  # padded with zeros, IDs sort as numbers do


def is_news_xml(lines: Sequence[str]) -> bool:
    first_line = next((line for line in lines if line.strip()), "")
    return first_line.lstrip().startswith(("<?xml", "<Transl"))


def read_news_xml(name: str, lines: Sequence[str]) -> dict[str, list[str]]:
    """Each source's spellings, in the order of their IDs."""
    try:
        root = _parse(name, "\n".join(lines).lstrip())
    except expat.ExpatError as error:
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
        yield from (
            f'  <Name ID="{number}">',
            f"    <SourceName>{escape(source, quote=False)}</SourceName>",
        )
        for rank, target in enumerate(targets[:MOST_CANDIDATES], 1):
            yield f'    <TargetName ID="{rank}">{escape(target, quote=False)}</TargetName>'
        yield "  </Name>"
    yield "</TransliterationTaskResults>"


def _parse(name: str, text: str) -> ElementTree.Element:
    """ElementTree's own parser would expand whatever the file declares."""

    def on_declaration(entity: str, is_parameter: bool, value: str | None, *_: object) -> None:
        check_entity(name, entity, None if is_parameter else value)

    builder, parser = ElementTree.TreeBuilder(), expat.ParserCreate()
    parser.specified_attributes = True  # a declared default would be copied into every element
    parser.EntityDeclHandler = on_declaration
    parser.SkippedEntityHandler = lambda entity, _: check_entity(name, entity, None)
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    parser.Parse(text, True)
    return builder.close()


def _unquote(text: str | None) -> str:
    return (text or "").strip().strip('"')
