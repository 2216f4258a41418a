"""Tells a test set in SGML or XML from plain text, which may well hold tags."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from oovtranslit.files.testsets.structure import Format
from oovtranslit.files.testsets.tags import COMMENT, DECLARATION, FLAGS, TAG

_LINES_TO_JUDGE_BY = 200
_SETS = ("mteval", "srcset", "refset", "tstset")
_MAY_OPEN = re.compile(r"\s*<(?:[?!]|(?:mteval|srcset|refset|tstset|dataset|doc|seg)\b)", FLAGS)
_ROOT = re.compile(rf"(?P<prologue>(?:\s|{COMMENT}|{DECLARATION})*+){TAG}\s*(?P<next>.?)", FLAGS)
_SEGMENT = re.compile(r"<seg[\s>]", FLAGS)
_SEGMENT_ALONE = re.compile(r"\s*(?:<seg[\s>].*</seg>\s*)?", FLAGS)


def recognise(lines: Iterator[str]) -> tuple[Format | None, Iterator[str]]:
    """The format, or None for plain text, and all the lines again.

    Plain text is seldom read beyond its first line, so a pipe keeps flowing.
    """
    head: list[str] = []
    for line in lines:
        head.append(line)
        if line.strip() or len(head) == _LINES_TO_JUDGE_BY:
            break
    if not (head and _MAY_OPEN.match(head[-1])):
        return None, chain(head, lines)
    head += islice(lines, _LINES_TO_JUDGE_BY)
    return _format_of(head), chain(head, lines)


def _format_of(head: list[str]) -> Format | None:
    text = "\n".join(head)
    root = _ROOT.match(text)
    if root is None or root["closing"]:
        return None
    name = root["name"].lower()
    if name == "seg":  # as `grep '<seg'` leaves a test set
        return Format.NIST_SGML if all(map(_SEGMENT_ALONE.fullmatch, head)) else None
    if root["next"] != "<":
        return None
    if name == "dataset" and _SEGMENT.search(text):
        return Format.WMT_XML
    if name in _SETS or (name == "doc" and _SEGMENT.search(text)):
        is_xml = name == "mteval" or "<?xml" in root["prologue"].lower()
        return Format.MTEVAL_XML if is_xml else Format.NIST_SGML
    return None
