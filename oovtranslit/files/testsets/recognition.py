"""Tells a test set in SGML or XML from plain text, which may well hold tags."""

import re
from collections.abc import Iterator
from itertools import chain

from oovtranslit.bursts import in_bursts
from oovtranslit.errors import InputError
from oovtranslit.files.testsets.structure import Format
from oovtranslit.files.testsets.tags import COMMENT, DECLARATION, FLAGS, TAG

_LINES_TO_JUDGE_BY = 200
_SETS = ("mteval", "srcset", "refset", "tstset")
_OPENING = r"<(?:[?!]|(?:mteval|srcset|refset|tstset|dataset|doc|seg)\b)"
_MAY_OPEN = re.compile(rf"\s*{_OPENING}", FLAGS)
_OTHER_ROOT = re.compile(rf"(?:\s|{COMMENT}|{DECLARATION})*+(?!{_OPENING}).", FLAGS)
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
    for _ in range(_LINES_TO_JUDGE_BY):
        if _OTHER_ROOT.match("\n".join(head)) or (following := next(lines, None)) is None:
            break
        head.append(following)
    return _format_of(head), chain(head, lines)


def recognise_live(lines: Iterator[str], name: str) -> tuple[Format | None, Iterator[str]]:
    """As `recognise`, but a writer who pauses after blank lines is waiting for their answers."""
    arrivals = in_bursts(lambda burst: [list(burst)], _up_to_text(lines), is_live=True)
    head = next(arrivals, [])
    if any(map(str.strip, head)):
        return recognise(chain(head, *arrivals, lines))
    return None, chain(head, _no_test_set(chain(chain.from_iterable(arrivals), lines), name))


def _up_to_text(lines: Iterator[str]) -> Iterator[str]:
    for line in lines:
        yield line
        if line.strip():
            return


def _no_test_set(lines: Iterator[str], name: str) -> Iterator[str]:
    for line in lines:
        if line.strip():
            format, lines = recognise(chain([line], lines))
            if format:
                raise InputError(
                    f"{name}: a test set follows blank lines that were taken for plain text; "
                    "leave them out, or give the test set as a file"
                )
            break
        yield line
    yield from lines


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
