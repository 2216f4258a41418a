"""Starts a Moses program on a copy of the user's configuration."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

from oovtranslit.decoders.moses.program import Program
from oovtranslit.errors import InputError
from oovtranslit.files.reading import open_bytes
from oovtranslit.files.writing import scratch_folder, write_lines
from oovtranslit.line_process import LineProcess
from oovtranslit.progress import log
from oovtranslit.smt.moses_flags import SIDE_FILES, Sections
from oovtranslit.smt.moses_ini import Feature, MosesConfig

# They change where Moses reads, or what it prints. Each caller sets the ones that it needs.
_INPUT_AND_OUTPUT = {
    *("config", "input-file", "threads", "verbose", "show-weights", "server", "daemon"),
    *("xml-brackets", "start-translation-id", "output-factors", "report-all-factors"),
    *("report-segmentation", "report-segmentation-enriched", "print-alignment-info"),
    *("mark-unknown", "unknown-word-prefix", "unknown-word-suffix", "print-id"),
    *("output-hypo-score", "recover-input-path", "print-passthrough", "print-all-derivations"),
    *("n-best-list", "n-best-list-file", "n-best-list-size", "labeled-n-best-list"),
    *("report-all-factors-in-n-best", "print-passthrough-in-n-best"),
}
_OTHER_ARPA_READERS = ("SRILM", "IRSTLM")
_KENLM_ARGUMENTS = ("factor", "order", "path", "num-features", "oov-feature", "tuneable")
_BYTES_TO_SNIFF = 4096


def fit_to_program(config: MosesConfig, program: Program) -> MosesConfig:
    """The configuration with KenLM for the ARPA readers that the program lacks, or an error."""
    missing = [feature for feature in config.features if not program.has_feature(feature.kind)]
    if not missing:
        return config
    replacements = {feature.name: _as_kenlm(feature, config, program) for feature in missing}
    return config.with_features([replacements.get(own.name, own) for own in config.features])


@contextmanager
def start(
    program: Program, config: MosesConfig, own_flags: Sections, timeout: float
) -> Iterator[LineProcess]:
    """Side files are written only if a flag asks for them, and never beside the models."""
    own_flags = {"verbose": ["0"], **own_flags}
    left_out = {*_INPUT_AND_OUTPUT, *own_flags}
    flags = {
        name: _from_anywhere(name, values)
        for name, values in config.flags.items()
        if name not in left_out
    }
    flags |= {name: values for name, values in own_flags.items() if program.has_setting(name)}
    sections = {
        name: rows
        for name, rows in config.sections.items()
        if name not in left_out and name not in SIDE_FILES
    }
    with scratch_folder() as folder:
        ini = Path(folder, "moses.ini")
        write_lines(ini, replace(config, sections=sections).lines())
        command = [str(program.path), "-f", str(ini)]
        for name, values in flags.items():
            command += [f"-{name}", *values]
        # Moses resolves relative paths against its working directory.
        with closing(LineProcess(program.name, command, config.folder, timeout)) as process:
            yield process


def _as_kenlm(feature: Feature, config: MosesConfig, program: Program) -> Feature:
    if feature.kind not in _OTHER_ARPA_READERS or not _is_arpa(config.model_files(feature)[0]):
        raise InputError(
            f"{config.path} needs the feature {feature.kind}, which {program.path} lacks; "
            "give --moses a build that has it"
        )
    log.info("This %s has no %s, so KenLM reads %s", program.name, feature.kind, feature.name)
    arguments = {key: value for key, value in feature.arguments.items() if key in _KENLM_ARGUMENTS}
    return Feature("KENLM", feature.name, arguments)


def _is_arpa(path: Path) -> bool:
    with open_bytes(path) as stream:
        return b"\\data\\" in stream.peek(_BYTES_TO_SNIFF)


def _from_anywhere(name: str, values: list[str]) -> list[str]:
    """A flag's values, with the paths made absolute, since they start at the user's folder."""
    if name in SIDE_FILES and values:
        return [os.path.abspath(values[0]), *values[1:]]
    return [os.path.abspath(value) if _names_file(value) else value for value in values]


def _names_file(value: str) -> bool:
    return os.path.isfile(value) and not value.isdigit()
