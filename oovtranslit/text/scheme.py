"""How a source line becomes the tokens that an MT system knows."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from oovtranslit.errors import InputError
from oovtranslit.extras import import_extra
from oovtranslit.text.arabic import Token, compose, has_arabic, split_tokens, tokenize
from oovtranslit.text.escaping import escape, escape_unsafe


@dataclass(frozen=True)
class Scheme:
    """`buckwalter` says which text uses Buckwalter transliteration: input, system or both.

    In it, `<`, `>` and `|` are letters, and must be escaped for the decoder.
    """

    tokenized: bool = False
    buckwalter: str | None = None
    factors: int = 1
    """How many the system reads in each source token, such as 2 in `word|tag`."""
    factor_delimiter: str = "|"

    @property
    def system_uses_buckwalter(self) -> bool:
        return self.buckwalter in ("system", "both")

    def tokens(self, line: str) -> list[Token]:
        if self.factors > 1:
            return [self._factored_token(word) for word in re.findall(r"[^ \t]+", line)]
        if self.tokenized:
            return [self._own_token(token) for token in split_tokens(line)]
        tokens = tokenize(self._to_arabic(line))
        if self.system_uses_buckwalter:
            return [token._replace(text=self.system_form(token.text)) for token in tokens]
        return tokens

    def _factored_token(self, typed: str) -> Token:
        word, *others = parts = typed.split(self.factor_delimiter)
        if not self.tokenized or len(parts) < self.factors or not all(parts[: self.factors]):
            example = self.factor_delimiter.join(["word"] + ["factor"] * (self.factors - 1))
            raise InputError(
                f"the system's [input-factors] asks for {self.factors} factors in a token such as "
                f"{typed!r}; give --tokenized, and tokens like {example}"
            )
        factors = "".join(f"|{escape_unsafe(other)}" for other in others[: self.factors - 1])
        return self._own_token(split_tokens(word)[0])._replace(factors=factors)

    def _own_token(self, token: Token) -> Token:
        raw = self._to_arabic(token.raw)
        if self.buckwalter == "input":
            return Token(escape(raw), raw, typed=f"{raw} ")
        text = self.system_form(token.text) if self.buckwalter == "system" else token.text
        return Token(text, compose(raw) if has_arabic(raw) else raw, typed=f"{raw} ")

    def _to_arabic(self, text: str) -> str:
        return str(_mapper("bw2ar")(text)) if self.buckwalter in ("input", "both") else text

    def system_form(self, text: str) -> str:
        """A normalised word as the phrase table has it."""
        if self.system_uses_buckwalter and has_arabic(text):
            return escape(_mapper("ar2bw")(text))
        return text


@cache
def _mapper(name: str) -> Any:
    module = import_extra("camel_tools.utils.charmap", "camel", "Buckwalter text")
    return module.CharMapper.builtin_mapper(name)
