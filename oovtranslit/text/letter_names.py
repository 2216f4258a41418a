"""The Latin letters as Arabic spells their names, for initials and acronyms."""

from oovtranslit.text.arabic import clean

ARABIC_NAMES = {
    **{"a": "إيه", "b": "بي", "c": "سي", "d": "دي", "e": "إي", "f": "إف", "g": "جي", "h": "إتش"},
    **{"i": "آي", "j": "جيه", "k": "كيه", "l": "إل", "m": "إم", "n": "إن", "o": "أو", "p": "بي"},
    **{"q": "كيو", "r": "آر", "s": "إس", "t": "تي", "u": "يو", "v": "في", "w": "دبليو"},
    **{"x": "إكس", "y": "واي", "z": "زد"},
}

# The letters that each word can name, the likeliest first. Hamzas are often left out.
_ONLY_LETTERS = {
    **{"إيه": "a", "ايه": "a", "أيه": "a", "إف": "f", "اف": "f", "أف": "f", "إتش": "h"},
    **{"اتش": "h", "أتش": "h", "إيتش": "h", "ايتش": "h", "جيه": "j", "كيه": "k", "إم": "m"},
    **{"إن": "n", "كيو": "q", "آر": "r", "ار": "r", "أر": "r", "إس": "s", "اس": "s", "أس": "s"},
    **{"دبليو": "w", "دابليو": "w", "إكس": "x", "اكس": "x", "أكس": "x", "زد": "z"},
}
_LETTERS_OR_WORDS = {
    **{"بي": "bp", "پي": "p", "سي": "c", "دي": "d", "إي": "ea", "أي": "aie", "اي": "iae"},
    **{"آي": "i", "جي": "gj", "جاي": "j", "كي": "k", "كاي": "k", "إل": "l", "أل": "l", "ال": "l"},
    **{"ام": "m", "أم": "m", "ان": "n", "أن": "n", "أو": "o", "او": "o", "تي": "t", "يو": "u"},
    **{"في": "v", "ڤي": "v", "واي": "y", "زي": "z"},
}
# An initial may also be written as the Arabic letter of its sound: ج. ك. رولينغ.
_SOUNDS = {
    **{"ا": "ae", "أ": "aoe", "إ": "eia", "آ": "a", "ب": "bp", "پ": "p", "ت": "t", "ث": "t"},
    **{"ج": "jg", "ح": "h", "خ": "k", "د": "d", "ذ": "d", "ر": "r", "ز": "z", "س": "sc"},
    **{"ش": "sc", "ص": "s", "ض": "d", "ط": "t", "ظ": "z", "ع": "ao", "غ": "g", "ف": "fv"},
    **{"ڤ": "v", "ق": "qk", "ك": "kc", "ل": "l", "م": "m", "ن": "n", "ه": "h", "و": "w", "ي": "yj"},
}


def letters_named(word: str) -> str:
    """The lower-case letters that `word` can stand for; empty if none."""
    word = clean(word)
    return _ONLY_LETTERS.get(word) or _LETTERS_OR_WORDS.get(word) or _SOUNDS.get(word, "")


def is_only_a_letter(word: str) -> bool:
    """إف can be nothing but F, while دي is also "de"."""
    return clean(word) in _ONLY_LETTERS or clean(word) in _SOUNDS
