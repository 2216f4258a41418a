"""What the campaigns' own scorers make of a test set: sacrebleu of WMT's, and mteval of NIST's."""

import re
from collections.abc import Iterator, Sequence

from oovtranslit.files.testsets.structure import Format, Key, MarkedUpFile, Version
from oovtranslit.files.testsets.tags import read_attributes

_OTHER_ENTITY = re.compile(r"&(?!(?:quot|amp|lt|gt);)#?[\w.-]+;")


def skipped_by_sacrebleu(file: MarkedUpFile, references: Sequence[Version]) -> set[Key]:
    """The segments of test suites, and those whose references are all empty."""
    if file.format is not Format.WMT_XML:
        return set()
    suites = {
        document.id
        for version in references
        for document in version.documents.values()
        if "testsuite" in read_attributes(document.attributes)
    }
    texts = [pair for version in references for pair in version.texts.items()]
    scored = {key for key, text in texts if text and key.document not in suites}
    return {key for key, _ in texts} - scored


def entities_unknown_to_mteval(file: MarkedUpFile, versions: Sequence[Version]) -> Iterator[str]:
    """A notice, if the SGML has any. mteval scores them as words, which no reader would."""
    if file.format is not Format.NIST_SGML:
        return
    resolved = [
        entity
        for version in versions
        for document in version.documents.values()
        for segment in document.segments
        for entity in _OTHER_ENTITY.findall(file.text, segment.start, segment.end)
        if entity not in segment.text
    ]
    if resolved:
        yield (
            f"{file.name} has {len(resolved)} entities such as {resolved[0]}, which are scored as "
            "their characters. mteval resolves only &quot; &amp; &lt; and &gt;, so its score will "
            "differ; write the characters themselves to make the two agree"
        )
