"""Moses' command line, and the short names of its settings."""

import re
from collections.abc import Sequence

from oovtranslit.errors import InputError

Sections = dict[str, list[str]]
"""Settings by their full names: the lines of a file's sections, or the values of flags."""

ABBREVIATIONS = {
    "aws": "alternate-weight-setting",
    "b": "beam-threshold",
    "cbd": "cube-pruning-diversity",
    "cbds": "cube-pruning-deterministic-search",
    "cbls": "cube-pruning-lazy-scoring",
    "cbp": "cube-pruning-pop-limit",
    "con": "consensus-decoding",
    "d": "weight-d",
    "dl": "distortion-limit",
    "dpb": "decoding-graph-backoff",
    "du": "drop-unknown",
    "edc": "early-distortion-cost",
    "edt": "early-discarding-threshold",
    "f": "config",
    "fd": "factor-delimiter",
    "g": "weight-generation",
    "i": "input-file",
    "I": "weight-i",
    "lm": "weight-l",
    "lmbr": "lminimum-bayes-risk",
    "lr": "weight-lr",
    "mbr": "minimum-bayes-risk",
    "mp": "monotone-at-punctuation",
    "mu": "mark-unknown",
    "osg": "output-search-graph",
    "osgx": "output-search-graph-extended",
    "owg": "output-word-graph",
    "pb": "output-search-graph-pb",
    "r": "recover-input-path",
    "s": "stack",
    "sd": "stack-diversity",
    "slf": "output-search-graph-slf",
    "t": "report-segmentation",
    "T": "translation-details",
    "Tall": "translation-all-details",
    "th": "threads",
    "tm": "weight-t",
    "tot": "translation-option-threshold",
    "tt": "report-segmentation-enriched",
    "Ttree": "tree-translation-details",
    "u": "weight-u",
    "v": "verbose",
    "w": "weight-w",
    "wf": "weight-file",
    "xb": "xml-brackets",
    "xi": "xml-input",
}
SIDE_FILES = {
    *("output-unknowns", "alignment-output-file", "lattice-samples", "output-word-graph"),
    *("translation-details", "translation-all-details", "tree-translation-details"),
    *("output-search-graph", "output-search-graph-extended", "output-search-graph-slf"),
    *("output-search-graph-pb", "output-search-graph-hypergraph", "server-log"),
    *("n-best-list", "n-best-list-file"),
}
"""The settings that name a file for Moses to write."""

_FLAG = re.compile(r"--?([A-Za-z][\w-]*)")


def parse_flags(arguments: Sequence[str]) -> Sections:
    """Each `-name`, with the values that follow it."""
    flags: Sections = {}
    current = None
    for argument in arguments:
        if flag := _FLAG.fullmatch(argument):
            current = flags[ABBREVIATIONS.get(flag[1], flag[1])] = []
        elif current is None:
            raise InputError(f"{argument!r} follows no flag; write Moses flags like `-stack 100`")
        else:
            current.append(argument)
    return flags
