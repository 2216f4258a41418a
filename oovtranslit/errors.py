"""The exceptions that the package raises. Each message is one line: cause, then remedy."""


class OovTranslitError(Exception):
    """A failure that the user can act on. The command line exits with status 1."""


class InputError(OovTranslitError):
    """A wrong argument, or a file that cannot be used. The command line exits with status 2."""


class DecoderError(OovTranslitError):
    """The decoder died, hung, logged an error or lost a sentence."""
