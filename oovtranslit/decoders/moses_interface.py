"""The embedded decoder behind Moses' flags and output formats."""

import logging
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from io import TextIOWrapper
from pathlib import Path
from typing import NamedTuple, TextIO

from oovtranslit.bursts import in_bursts
from oovtranslit.decoders.embedded import Decoded, EmbeddedDecoder
from oovtranslit.decoders.embedded_model import feature_weights
from oovtranslit.decoders.embedded_settings import (
    NeedsMosesError,
    search_settings,
    unwritten_outputs,
)
from oovtranslit.decoders.moses_formats import NbestFormat, translation_line, weight_lines
from oovtranslit.errors import InputError
from oovtranslit.files.destinations import is_stream, open_in_place
from oovtranslit.files.reading import STANDARD_INPUT, at_line, is_live, read_lines
from oovtranslit.files.writing import atomic_path
from oovtranslit.limits import MOST_THREADS, MOST_TRANSLATIONS
from oovtranslit.parallel import allowed_cores, ordered_map
from oovtranslit.progress import log, track
from oovtranslit.smt.decoder_input import split_sentences
from oovtranslit.smt.moses_flags import parse_flags
from oovtranslit.smt.moses_ini import MosesConfig, read_config, warn_of_ignored_sections

_STANDARD_OUTPUT = "-"
_MOST_DIGITS = 8


class _NbestRequest(NamedTuple):
    file: str = ""
    size: int = 1
    distinct: bool = False


def decode_like_moses(arguments: Sequence[str]) -> Iterator[str]:
    """The lines of standard output. Reading them also writes the n-best and unknown-word files."""
    flags = parse_flags(arguments)
    if len(flags.get("config", [])) != 1:
        raise InputError("no configuration; give -f moses.ini")
    is_quiet = flags.pop("quiet", None) is not None
    config = read_config(Path(flags["config"][0]), flags)
    if is_quiet or config.values("verbose") == ["0"]:
        log.setLevel(logging.WARNING)
    warn_of_ignored_sections(config)
    _check_outputs(config)
    if config.is_on("show-weights"):
        search_settings(config)  # a tuning run should stop now if it cannot decode later
        return weight_lines(config, feature_weights(config))
    return _decode(config)


def _check_outputs(config: MosesConfig) -> None:
    """A flag asks for its output now. A section may be left over from some other use."""
    for name in unwritten_outputs(config):
        if name in config.flags:
            raise NeedsMosesError(config, f"the setting {name}")
        log.warning("%s: [%s] is ignored, since only Moses writes that output", config.path, name)


def _decode(config: MosesConfig) -> Iterator[str]:
    threads = _thread_count(config)
    nbest = _nbest_request(config)
    source = config.first_value("input-file", STANDARD_INPUT)
    decoder = EmbeddedDecoder(config)
    nbest_format = NbestFormat(config, feature_weights(config))

    def decode(numbered_sentence: tuple[int, str]) -> Decoded:
        line_number, sentence = numbered_sentence
        with at_line(source, line_number):
            return decoder.decode(sentence, nbest.size, nbest.distinct)

    with ExitStack() as files:
        write_nbest = _writer(files, nbest.file)
        write_unknown = _writer(files, config.first_value("output-unknowns", ""))
        sentences = split_sentences(read_lines(source, mend=False), decoder.input_type)
        decode_all = partial(ordered_map, decode, threads=threads)
        decoded = in_bursts(decode_all, sentences, is_live=is_live(source))
        if source != STANDARD_INPUT or not sys.stdin.isatty():  # a bar would wipe what is typed
            decoded = track(decoded, "Sentences")
        for number, (derivations, unknown_words) in enumerate(decoded):
            entries = []
            if nbest.file:
                entries = [nbest_format.line(number, *derivation) for derivation in derivations]
            for entry in entries:
                write_nbest(entry)
            write_unknown("".join(f"{word} " for word in unknown_words))
            if nbest.file == _STANDARD_OUTPUT:
                yield from entries
            else:
                best, _ = derivations[0]
                yield translation_line(best, config)


def _thread_count(config: MosesConfig) -> int:
    if config.values("threads") == ["all"]:
        return allowed_cores()
    return int(config.number("threads", 1, least=1, most=MOST_THREADS))


def _nbest_request(config: MosesConfig) -> _NbestRequest:
    if config.values("n-best-list") is None:
        return _NbestRequest()
    in_file = " ".join(config.sections.get("n-best-list", [])).split()
    match config.flags.get("n-best-list", in_file):
        case [file, size, *rest] if _is_list_size(size) and rest in ([], ["distinct"]):
            return _NbestRequest(file, int(size), distinct=bool(rest))
    raise InputError(f"write -n-best-list FILE N [distinct], with N from 1 to {MOST_TRANSLATIONS}")


def _is_list_size(text: str) -> bool:
    return text.isdecimal() and len(text) <= _MOST_DIGITS and 0 < int(text) <= MOST_TRANSLATIONS


def _writer(files: ExitStack, name: str) -> Callable[[str], object]:
    if name in ("", _STANDARD_OUTPUT):
        return lambda line: None
    path = Path(name)
    stream: TextIO
    if is_stream(path):
        raw = open_in_place(path)
        stream = files.enter_context(TextIOWrapper(raw, encoding="utf-8", line_buffering=True))
    else:
        staged = files.enter_context(atomic_path(path))
        stream = files.enter_context(staged.open("w", encoding="utf-8"))
    return lambda line: stream.write(f"{line}\n")
