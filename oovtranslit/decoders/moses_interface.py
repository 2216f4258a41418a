"""The embedded decoder behind Moses' flags and output formats."""

import logging
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from oovtranslit.decoders.base import NbestEntry, Translation
from oovtranslit.decoders.embedded import Decoded, EmbeddedDecoder
from oovtranslit.errors import InputError
from oovtranslit.files.reading import STANDARD_INPUT, at_line, read_lines
from oovtranslit.files.writing import atomic_path
from oovtranslit.limits import MOST_TRANSLATIONS
from oovtranslit.parallel import ordered_map
from oovtranslit.progress import log, track
from oovtranslit.smt.decoder_input import sentences
from oovtranslit.smt.moses_ini import MosesConfig, parse_flags, read_config


def decode_like_moses(arguments: Sequence[str]) -> Iterator[str]:
    """Yields the lines of standard output, and writes the n-best and unknown-word files."""
    flags = parse_flags(arguments)
    if len(flags.get("config", [])) != 1:
        raise InputError("no configuration; give -f moses.ini")
    is_quiet = flags.pop("quiet", None) is not None
    config = read_config(Path(flags["config"][0]), flags)
    if is_quiet or config.values("verbose") == ["0"]:
        log.setLevel(logging.WARNING)
    use_all = config.values("threads") == ["all"]
    threads = (os.cpu_count() or 1) if use_all else int(config.number("threads", 1, 1, 1024))
    nbest_file, size, distinct = _nbest_request(config)
    source = (config.values("input-file") or [STANDARD_INPUT])[0]
    decoder = EmbeddedDecoder(config)

    def decode(entry: tuple[int, str]) -> Decoded:
        with at_line(source, entry[0]):
            return decoder.decode(entry[1], size, distinct)

    with ExitStack() as files:
        write_nbest = _writer(files, nbest_file)
        write_unknown = _writer(files, (config.values("output-unknowns") or [""])[0])
        decoded = ordered_map(decode, sentences(read_lines(source), decoder.input_type), threads)
        for number, (derivations, unknown_words) in enumerate(track(decoded, "Sentences")):
            entries = (
                [_nbest_line(number, *entry, config) for entry in derivations] if nbest_file else []
            )
            for entry in entries:
                write_nbest(entry)
            write_unknown("".join(f"{word} " for word in unknown_words))
            yield from entries if nbest_file == "-" else [_output_line(derivations[0][0], config)]


def _nbest_request(config: MosesConfig) -> tuple[str, int, bool]:
    values = " ".join(config.sections.get("n-best-list", [])).split()
    values = config.flags.get("n-best-list", values)
    if config.values("n-best-list") is None:
        return "", 1, False
    size = int(values[1]) if len(values) > 1 and values[1].isdecimal() and len(values[1]) < 9 else 0
    if not 0 < size <= MOST_TRANSLATIONS or values[2:] not in ([], ["distinct"]):
        raise InputError(
            f"write -n-best-list FILE N [distinct], with N from 1 to {MOST_TRANSLATIONS}"
        )
    return values[0], size, len(values) == 3


def _writer(files: ExitStack, name: str) -> Callable[[str], object]:
    if name in ("", "-"):
        return lambda line: None
    path = Path(name)
    is_stream = name.startswith("/dev/") or (path.exists() and not path.is_file())
    target = path if is_stream else files.enter_context(atomic_path(path))
    stream = files.enter_context(target.open("a", encoding="utf-8"))
    return lambda line: stream.write(f"{line}\n")


def _words(translation: Translation, config: MosesConfig) -> str:
    """With Moses' space after each word."""
    marks = ("", "")
    if config.is_on("mark-unknown"):
        marks = (
            (config.values("unknown-word-prefix") or ["UNK"])[0],
            "".join(config.values("unknown-word-suffix") or []),
        )
    text = ""
    for start, end, words, unknown in translation.segments:
        text += "".join(f"{word.join(marks) if unknown else word} " for word in words)
        text += f"|{start}-{end - 1}| " * (bool(words) and config.is_on("report-segmentation"))
    return text


def _output_line(translation: Translation, config: MosesConfig) -> str:
    line = _words(translation, config)
    if config.is_on("print-alignment-info"):
        line += "||| " + "".join(f"{source}-{target} " for source, target in translation.links)
    return line


def _nbest_line(
    number: int, translation: Translation, scored: NbestEntry, config: MosesConfig
) -> str:
    features = (
        f"{name}= {' '.join(f'{v + 0:g}' for v in vs)}" for name, vs in scored.features.items()
    )
    return (
        f"{number} ||| {_words(translation, config)} ||| {' '.join(features)} ||| {scored.score:g}"
    )
