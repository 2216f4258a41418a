"""When two spellings of a whole name count as the same."""

from oovtranslit.text.arabic import normalize
from oovtranslit.text.latin import fold_accents


def whole_name_key(name: str) -> str:
    """Ignores case, accents and hyphens; and in Arabic, hamzas and the dots of a last letter."""
    letters = normalize(fold_accents(name)).replace("ة", "ه")
    return " ".join(letters.replace("-", " ").split())
