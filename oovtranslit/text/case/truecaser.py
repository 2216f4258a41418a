"""Gives each English word the case that it has inside a sentence."""

from collections.abc import Callable, Iterable, Sequence

ANY_NAME = "*"
"""In an entry, this stands for any word with a capital."""
LONGEST_PHRASE = 4

LookUp = Callable[[str], str | None]
"""From a text in lower case to its entry."""


class Truecaser:
    """A list of entries, each a word or a phrase as it is written.

    `FBI` is a word's usual form. `New York` and `may be` overrule their words' forms.
    `President *` and `* Street` apply beside any word with a capital.
    `fallback` speaks for the words and phrases that have no entry.
    """

    def __init__(
        self, entries: Iterable[str] | LookUp, fallback: "Truecaser | None" = None
    ) -> None:
        self._own_entry = entries if callable(entries) else by_lower_case(entries).get
        self._fallback = fallback

    def recase(self, words: Sequence[str], settled: Sequence[bool] = ()) -> list[str]:
        """The `settled` words keep their case, and are context for the others."""
        settled = settled or [False] * len(words)
        usual = [
            word if is_settled else self.form(word)
            for word, is_settled in zip(words, settled, strict=True)
        ]
        cased = self._beside_names(self._in_phrases(usual))
        return [
            word if is_settled else new
            for word, new, is_settled in zip(words, cased, settled, strict=True)
        ]

    def form(self, word: str) -> str:
        """The word's usual form. The parts of an unlisted `anti-nato` each have their own."""
        if listed := self._entry(word):
            return listed
        if "-" in word.strip("-"):
            return "-".join(self._in_phrases([self.form(part) for part in word.split("-")]))
        return word

    def is_never_a_name(self, word: str) -> bool:
        """Only the bundled model, the last fallback, lists a word in lower case to say so."""
        if self._fallback:
            return self.form(word).islower() and self._fallback.is_never_a_name(word)
        return self._own_entry(word.lower()) == word.lower()

    def _entry(self, text: str) -> str | None:
        own = self._own_entry(text.lower())
        return own or (self._fallback._entry(text) if self._fallback else None)

    def _beside_names(self, words: Sequence[str]) -> list[str]:
        """Forwards for `* Street`, then backwards for `President *`, so that titles chain."""
        cased = list(words)
        for at in range(1, len(cased)):
            if _is_name(cased[at - 1]) and (entry := self._entry(f"{ANY_NAME} {cased[at]}")):
                cased[at] = entry.split()[1]
        for at in reversed(range(len(cased) - 1)):
            if _is_name(cased[at + 1]) and (entry := self._entry(f"{cased[at]} {ANY_NAME}")):
                ends_a_phrase = at > 0 and self._entry(f"{cased[at - 1]} {cased[at]}")
                cased[at] = cased[at] if ends_a_phrase else entry.split()[0]
        return cased

    def _in_phrases(self, words: Sequence[str]) -> list[str]:
        """Longer phrases overrule shorter ones. Among equals, a capital wins."""
        cased = list(words)
        for size in range(2, LONGEST_PHRASE + 1):
            has_capital: set[int] = set()
            for start in range(len(words) - size + 1):
                phrase = words[start : start + size]
                entry = None if ANY_NAME in phrase else self._entry(" ".join(phrase))
                for at, form in enumerate(entry.split() if entry else [], start):
                    if at not in has_capital and " " not in words[at]:
                        cased[at] = self._own_form(form)
                    if not form.islower():
                        has_capital.add(at)
        return cased

    def _own_form(self, form: str) -> str:
        """A form such as `NATO` in this model overrules `Nato` in a phrase of the fallback."""
        own = self._own_entry(form.lower()) or form
        return own if self._fallback and not own.islower() and not form.islower() else form


def by_lower_case(entries: Iterable[str]) -> dict[str, str]:
    return {entry.lower(): entry for entry in entries}


def _is_name(word: str) -> bool:
    return word[:1].isupper() and word != "I"
