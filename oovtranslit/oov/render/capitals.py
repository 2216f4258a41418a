"""Gives the output its capitals."""

import re
from collections.abc import Sequence

from oovtranslit.oov.decisions import Decision, Option
from oovtranslit.oov.render.output_word import OutputWord, find_word
from oovtranslit.text.case.truecaser import Truecaser

_SENTENCE_ENDS = (".", "!", "?")
_SHORTEST_ACRONYM = 4  # shorter ones, such as ISA and ADA, are given names too
_WORD_START = re.compile(r"[^\W_]")


def restore_names(
    words: Sequence[OutputWord], decisions: Sequence[Decision], truecaser: Truecaser | None
) -> None:
    """A name is written as the transliterator or the glossary spelled it."""
    for decision in decisions:
        if chosen := decision.chosen:
            spelled = chosen.text if chosen.kind == "other" else chosen.name
            for part in spelled.split():
                if word := find_word(words, decision.span.start, part):
                    word.text = _as_english_writes_it(part, chosen, truecaser)
                    word.is_settled = True


def cased_option(option: Option, truecaser: Truecaser | None) -> str:
    """An option's text where no sentence of ours stands around it."""
    if truecaser is None or option.kind in ("other", "glossary"):
        return option.text
    words, name = option.text.split(), option.name.split()
    words = [_as_english_writes_it(word, option, truecaser) for word in words]
    settled = [word in name or not word.islower() for word in words]
    return " ".join(truecaser.recase(words, settled))


def truecase(words: Sequence[OutputWord], truecaser: Truecaser) -> None:
    visible = [word for word in words if not word.is_tag]
    forms = truecaser.recase([w.text for w in visible], [w.is_settled for w in visible])
    for word, form in zip(visible, forms, strict=True):
        word.text = form


def _as_english_writes_it(word: str, option: Option, truecaser: Truecaser | None) -> str:
    """A transliterator hears Nato, Youtube and Logistics. A whole name is left as it is."""
    if truecaser is None or option.kind != "name" or word != option.name or not word.istitle():
        return word
    if truecaser.is_never_a_name(word):
        return word.lower()
    form = truecaser.form(word)
    has_inner_capital = form[1:] != form[1:].lower()
    return form if word.isalpha() and len(word) >= _SHORTEST_ACRONYM and has_inner_capital else word


def capitalize_sentences(words: Sequence[OutputWord]) -> None:
    """Also a quotation after a colon, which is a sentence of its own. `iPhone` stays."""
    at_start, previous = True, ""
    for word in (word for word in words if not word.is_tag):
        text = word.text
        is_plain = text[0].isalpha() and re.split("[- ]", text)[0].islower()
        if (text == "i" or (at_start and is_plain)) and not word.is_copy:
            word.text = text[0].upper() + text[1:]
        starts_a_quotation = previous == ":" and text == '"'
        at_start = at_start and not _WORD_START.search(text)
        at_start = at_start or text in _SENTENCE_ENDS or starts_a_quotation
        at_start = at_start and not text == previous == "."  # an ellipsis ends no sentence
        previous = text
